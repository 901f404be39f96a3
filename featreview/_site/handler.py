"""Django's way in, guarded against a header on which it fails before any middleware runs."""

from typing import Any

from django.core.exceptions import SuspiciousOperation
from django.core.handlers.wsgi import WSGIHandler, WSGIRequest


class Handler(WSGIHandler):
    def __call__(self, environ: Any, start_response: Any) -> Any:
        if ";" in environ.get("CONTENT_TYPE", "") and not _is_readable(environ):
            start_response("400 Bad Request", [("Content-Type", "text/plain; charset=utf-8")])
            return [b"The request cannot be read with the charset that its Content-Type names."]
        return super().__call__(environ, start_response)


def _is_readable(environ: Any) -> bool:
    """Django takes any of Python's codecs for a charset, even "hex", and decodes the query."""
    try:
        b"\xff".decode(WSGIRequest(dict(environ)).encoding or "utf-8", errors="replace")
    except (LookupError, ValueError, SuspiciousOperation):
        return False
    return True
