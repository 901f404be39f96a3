"""Showing on a page why a service refused."""

from collections.abc import Iterator
from contextlib import contextmanager

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin
from django.utils.http import url_has_allowed_host_and_scheme

from featreview._corpora.access import Refused


class RefusalMiddleware(MiddlewareMixin):
    """After a button that carries no typed text, going back with a message loses nothing."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, Refused):
            return None
        messages.error(request, str(error))
        return back(request)


@contextmanager
def shown_on(form: forms.BaseForm) -> Iterator[None]:
    """Make a refusal an error of the form, which keeps what was typed."""
    try:
        yield
    except Refused as refusal:
        form.add_error(None, str(refusal))


def field_errors(form: forms.BaseForm) -> str:
    """On one line, for a form that is not shown again."""
    return " ".join(f"{field.label}: {field.errors[0]}" for field in form if field.errors)


def back(request: HttpRequest, fallback: str = "") -> HttpResponse:
    """To the page that a form was sent from."""
    origin = request.headers.get("Referer", "")
    is_ours = url_has_allowed_host_and_scheme(origin, {request.get_host()})
    return HttpResponseRedirect(origin if is_ours else fallback or reverse("home"))
