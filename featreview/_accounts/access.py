from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from featreview._accounts.models import User

View = Callable[..., HttpResponseBase]


class SignedInRequest(HttpRequest):
    user: User


def account_view(view: View) -> View:
    """Not for guests: a link lets its holder into one corpus, and no further."""

    @wraps(view)
    def checked(request: SignedInRequest, **arguments: Any) -> HttpResponseBase:
        if request.user.is_guest:
            raise PermissionDenied
        return view(request, **arguments)

    return checked
