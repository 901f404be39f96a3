"""The OpenAPI description, laid out for the reference page."""

from collections import defaultdict
from typing import Any, NamedTuple

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from featreview._database.fields import LARGEST_KEY

_Schema = dict[str, Any]
_FACTS = {"minimum": "from", "maximum": "up to", "maxLength": "length up to", "default": "default"}


class Field(NamedTuple):
    name: str
    type: str
    #: The name of the object that it holds, if it holds one.
    shape: str
    description: SafeString


def operations_by_tag(document: _Schema) -> dict[str, list[dict[str, Any]]]:
    found = defaultdict(list)
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            entry = _entry(operation, document["components"]["schemas"])
            found[operation["tags"][0]].append(entry | {"method": method.upper(), "path": path})
    return dict(found)


def shapes(document: _Schema) -> list[tuple[str, list[Field]]]:
    """The objects of the answers. Those of requests are shown with their operations."""
    return [
        (name, _fields(schema))
        for name, schema in document["components"]["schemas"].items()
        if not name.endswith(("Request", "Page"))
    ]


def _entry(operation: _Schema, components: _Schema) -> dict[str, Any]:
    status = min(operation["responses"])
    answer = operation["responses"][status].get("content", {}).get("application/json", {})
    gives = _shape(answer.get("schema", {}))
    entry = {
        "id": operation["operationId"],
        "summary": operation["summary"],
        "description": _with_code(operation.get("description", "")),
        "roles": operation.get("x-roles"),
        "parameters": [
            _field(each["name"], each["schema"] | {"description": each.get("description", "")})
            for each in operation.get("parameters", ())
            if each["in"] == "query" or "enum" in each["schema"]
        ],
        "status": status,
        "gives": gives.removesuffix("Page"),
        "is_paged": gives.endswith("Page"),
    }
    for media_type, body in operation.get("requestBody", {}).get("content", {}).items():
        fields = _fields(components[_shape(body["schema"])], marks_required=True)
        entry |= {"media_type": media_type, "body": fields}
    return entry


def _fields(schema: _Schema, *, marks_required: bool = False) -> list[Field]:
    required = schema.get("required", ()) if marks_required else ()
    return [_field(name, each, name in required) for name, each in schema["properties"].items()]


def _field(name: str, schema: _Schema, is_required: bool = False) -> Field:
    facts = [_type(schema), "or null" if schema.get("nullable") else ""]
    facts += [
        f"{words} {str(value).lower()}"
        for key, words in _FACTS.items()
        if (value := schema.get(key)) not in (None, "", [], LARGEST_KEY)
    ]
    facts += ["required" if is_required else ""]
    description = schema.get("description", "")
    return Field(name, ", ".join(filter(None, facts)), _shape(schema), _with_code(description))


def _type(schema: _Schema) -> str:
    if "enum" in schema:
        return " | ".join(filter(None, schema["enum"]))
    if schema.get("type") == "array":
        return f"list ({_type(schema['items'])})"
    words = {"binary": "file", "date-time": "time"}
    return words.get(schema.get("format", "")) or str(schema.get("type", "object"))


def _shape(schema: _Schema) -> str:
    inner = schema.get("items") or next(iter(schema.get("allOf", ())), None)
    return _shape(inner) if inner else str(schema.get("$ref", "")).rpartition("/")[2]


def _with_code(text: str) -> SafeString:
    parts = enumerate(text.split("`"))
    return format_html_join(
        "", "{}", ([format_html("<code>{}</code>", part) if n % 2 else part] for n, part in parts)
    )
