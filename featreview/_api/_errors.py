"""One shape for everything that goes wrong: `detail`, and for bad input `errors` by field."""

import json
from collections.abc import Iterator
from typing import Any

from django.core.exceptions import PermissionDenied, SuspiciousOperation
from django.http import Http404, HttpResponse
from rest_framework.exceptions import APIException, ValidationError

from featreview._corpora.access import Refused


def error_response(error: Exception) -> HttpResponse:
    """Raises again what is no fault of the request."""
    match error:
        case ValidationError():
            return _bad_input(dict(_causes(error.detail)))
        case Refused() if error.field:
            return _bad_input({error.field: [str(error)]})
        case Refused():
            return _response(409, detail=str(error))
        case Http404():
            return _response(404, detail="There is no such thing, or you are not in its corpus.")
        case PermissionDenied():
            return _response(403, detail="Your role in this corpus does not allow that.")
        case SuspiciousOperation():
            return _response(400, detail="The request has too many or too large parts.")
        case APIException():
            return _response(error.status_code, detail=error.detail)
    raise error


def _causes(detail: Any, path: str = "") -> Iterator[tuple[str, list[str]]]:
    """A list's third item is named `features.2`."""
    if isinstance(detail, dict):
        for key, inner in detail.items():
            yield from _causes(inner, f"{path}.{key}" if path else key)
    else:
        yield path, detail if isinstance(detail, list) else [detail]


def _bad_input(errors: dict[str, list[str]]) -> HttpResponse:
    detail = " ".join(f"{field}: {' '.join(causes)}" for field, causes in errors.items())
    return _response(400, detail=detail, errors=errors)


def _response(status: int, **content: object) -> HttpResponse:
    # A message may quote half of a surrogate pair, which only an escape can carry.
    data = json.dumps(content, ensure_ascii=False).encode(errors="backslashreplace")
    headers = {"WWW-Authenticate": "Bearer"} if status == 401 else {}
    return HttpResponse(data, "application/json", status, headers=headers)
