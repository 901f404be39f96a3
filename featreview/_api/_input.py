"""Reading a request's query and body."""

import json
from collections.abc import Mapping
from typing import IO, Any, NoReturn

from rest_framework import serializers
from rest_framework.exceptions import APIException, ParseError, ValidationError
from rest_framework.parsers import BaseParser

from featreview._database.fields import LARGEST_KEY
from featreview._formats.limits import MEGABYTE


class Input(serializers.Serializer[Any]):
    # A misspelt filter that was passed over would give a wrong answer that looks right.
    def to_internal_value(self, data: Any) -> Any:
        cause = f"Not known here. The fields are: {', '.join(self.fields) or 'none'}."
        unknown = {name: [cause] for name in data if name not in self.fields}
        try:
            values = super().to_internal_value(data)
        except ValidationError as error:
            raise ValidationError({**unknown, **serializers.as_serializer_error(error)}) from None
        if unknown:
            raise ValidationError(unknown)
        return values


class Key(serializers.IntegerField):
    """The number by which the database knows something."""

    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=LARGEST_KEY, **options)


def text(max_length: int, help_text: str | None = None) -> serializers.CharField:
    """Optional, and empty if it is left out."""
    return serializers.CharField(
        max_length=max_length, allow_blank=True, default="", help_text=help_text
    )


class _TooLarge(APIException):
    status_code = 413
    default_detail = "A JSON body may have 1 MB. Send a file as multipart/form-data."


class JSONObjectParser(BaseParser):
    """DRF's own parser lets a body of any shape in, and fails on one that is nested deeply."""

    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> dict[str, Any]:
        if len(data := stream.read(MEGABYTE + 1)) > MEGABYTE:
            raise _TooLarge
        try:
            body = json.loads(data, parse_constant=_refuse_constant)
        except (ValueError, RecursionError) as error:
            raise ParseError(f"The body is not JSON: {error}") from None
        if not isinstance(body, dict):
            raise ParseError("The body must be a JSON object.")
        return body


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not a number")
