from functools import wraps
from typing import Any

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils import translation

from featreview._accounts.access import View


def translated(view: View) -> View:
    """Answer in the reader's language. Only the pages that a judge can meet do so."""

    @wraps(view)
    def in_language(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        with translation.override(translation.get_language_from_request(request)):
            return view(request, **arguments)

    return in_language
