"""The steps that every request takes: token, membership, input, operation, output."""

from collections.abc import Callable
from typing import Any, cast

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.http.response import HttpResponseBase
from django.views.decorators.cache import never_cache
from rest_framework.exceptions import NotFound
from rest_framework.parsers import BaseParser, MultiPartParser
from rest_framework.renderers import BaseRenderer, JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from featreview._accounts.models import User
from featreview._api._errors import error_response
from featreview._api._input import Input, JSONObjectParser
from featreview._api._operations import Call, Operation, Pagination
from featreview._api._tokens import BearerAuthentication
from featreview._corpora.access import membership
from featreview._database.fields import LARGEST_KEY


class Resource(APIView):
    authentication_classes = [BearerAuthentication]
    renderer_classes = [JSONRenderer]
    pagination_class = Pagination
    #: By method, in lower case.
    operations: dict[str, Operation] = {}

    def initialize_request(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Request:
        self.operation = self.operations.get(str(request.method).lower())
        return super().initialize_request(request, *args, **kwargs)

    def get_parsers(self) -> list[BaseParser]:
        takes_files = self.operation and self.operation.takes_files
        return [MultiPartParser() if takes_files else JSONObjectParser()]

    def perform_content_negotiation(
        self, request: Request, force: bool = False
    ) -> tuple[BaseRenderer, str]:
        """Whatever is accepted: a download's path names its format, and all else is JSON."""
        return JSONRenderer(), "application/json"

    def handle_exception(self, exc: Exception) -> Any:
        return error_response(exc)

    def http_method_not_allowed(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if not self.operations:
            raise NotFound(
                "There is no such route. Keys are numbers, and all but files end in a slash."
            )
        return super().http_method_not_allowed(request, *args, **kwargs)

    def answer(self, request: Request, **keys: Any) -> HttpResponse:
        operation = cast(Operation, self.operation)
        if any(isinstance(key, int) and key > LARGEST_KEY for key in keys.values()):
            raise Http404
        call = Call(request, cast(User, request.user))
        if "corpus_id" in keys:
            call.member = membership(call.user, keys.pop("corpus_id"), operation.ability)
        call.query = _checked(operation.query, request.query_params)
        if operation.body:
            call.body = _checked(operation.body, request.data)
        result = operation.perform(call, **keys)
        if not operation.gives:
            return result or Response(status=operation.status)
        data = operation.gives(result, many=operation.is_paged, context={"call": call}).data
        if operation.is_paged:
            return call.pagination.get_paginated_response(data)
        return Response(data, operation.status)


def resource(**operations: Operation) -> Callable[..., HttpResponseBase]:
    """The view of one path: ``resource(get=list_runs, post=start_run)``."""
    members = {"operations": operations, "http_method_names": list(operations)}
    view = type("Resource", (Resource,), members | dict.fromkeys(operations, Resource.answer))
    return never_cache(cast(type[Resource], view).as_view())


def _checked(shape: type[Input], data: Any) -> dict[str, Any]:
    # In a QueryDict, DRF would take a missing flag for an unticked box.
    serializer = shape(data=data.dict() if isinstance(data, QueryDict) else data)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
