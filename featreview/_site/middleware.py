"""Answers to requests that cannot be served, where Django's own would be a bare server error."""

import logging
from urllib.parse import unquote

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from featreview._database.faults import FULL_DISK, is_full_disk

_logger = logging.getLogger(__name__)
_NUL = "An address cannot hold a NUL character."


class FaultMiddleware(MiddlewareMixin):
    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        """PostgreSQL's text cannot hold NUL. The API names a faulty parameter by itself."""
        if _is_api(request):
            return JsonResponse({"detail": _NUL}, status=400) if "\0" in request.path else None
        if "\0" in unquote(request.get_full_path()):
            raise BadRequest(_NUL)
        return None

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not is_full_disk(error):
            return None
        _logger.error(FULL_DISK)
        if _is_api(request):
            return JsonResponse({"detail": FULL_DISK}, status=507)
        return HttpResponse(render_to_string("507.html", {"reason": FULL_DISK}), status=507)


def _is_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/v1/")
