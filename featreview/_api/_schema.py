"""The OpenAPI description. Imported when it is first asked for, to keep the start quick."""

from functools import cache
from typing import Any, cast

from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse
from rest_framework import serializers

from featreview import __version__
from featreview._api._operations import Operation
from featreview._api._output import Output, Texts
from featreview._api._views import Resource
from featreview._corpora.models import Membership, Role

_FAILURES = {
    400: "Bad input.",
    401: "No token, or one that is not known.",
    403: "Your role in the corpus does not allow it.",
    404: "No such thing or page, or you are not in its corpus.",
    409: "Not possible as things stand.",
    413: "The body is too large.",
    415: "The body has another media type.",
}


class _Error(Output):
    detail = serializers.CharField()
    errors = serializers.DictField(child=Texts(), required=False, help_text="Causes, by field.")  # type: ignore[assignment]


class OperationSchema(AutoSchema):
    """Describes an operation from the same declaration that is enforced."""

    @property
    def _operation(self) -> Operation:
        view = cast(Resource, self.view)
        view.operation = view.operations[self.method.lower()]
        return view.operation

    def get_operation_id(self) -> str:
        return self._operation.perform.__name__

    def get_summary(self) -> str:
        return self.get_operation_id().replace("_", " ").capitalize()

    def get_description(self) -> str:  # type: ignore[override]
        return " ".join((self._operation.perform.__doc__ or "").split())

    def get_tags(self) -> list[str]:
        return [self._operation.perform.__module__.rpartition(".")[2].lstrip("_")]

    def get_auth(self) -> list[dict[str, Any]]:
        return [{"token": []}]

    def get_extensions(self) -> dict[str, Any]:
        if "{corpus_id}" not in self.path:
            return {}
        ability = self._operation.ability
        return {
            "x-roles": [r for r in Role.values if not ability or Membership(role=r).can(ability)]
        }

    def get_override_parameters(self) -> list[Any]:
        operation = self._operation
        parameters: list[Any] = [operation.query] if operation.query().fields else []
        if "{file_format}" in self.path:
            formats = operation.file_formats
            parameters.append(OpenApiParameter("file_format", str, "path", enum=formats))
        return parameters

    def get_request_serializer(self) -> Any:
        return self._operation.body

    def get_response_serializers(self) -> Any:
        operation = self._operation
        responses: dict[Any, Any] = {
            code: OpenApiResponse(_Error, t) for code, t in _FAILURES.items()
        }
        if not operation.body:
            del responses[413], responses[415]
        if "json" in operation.file_formats:
            responses[200, "application/json"] = OpenApiResponse(OpenApiTypes.OBJECT)
        if operation.file_formats:
            return {(200, "*/*"): OpenApiResponse(OpenApiTypes.BINARY, "The file."), **responses}
        gives = operation.gives and operation.gives(many=operation.is_paged)
        return {operation.status: OpenApiResponse(gives, "Success."), **responses}

    def get_serializer_name(self, serializer: Any, direction: Any) -> str:
        return type(serializer).__name__.lstrip("_")

    def get_paginated_name(self, serializer_name: str) -> str:
        return f"{serializer_name}Page"

    def _get_pagination_parameters(self) -> list[dict[str, Any]]:
        """They are among the fields of the query."""
        return []


@cache
def document() -> dict[str, Any]:
    schema: dict[str, Any] = SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]
    schema["info"] = {"title": "featreview", "version": __version__}
    schema["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    for name, component in schema["components"]["schemas"].items():
        if name.endswith("Request"):
            component["additionalProperties"] = False
    return schema
