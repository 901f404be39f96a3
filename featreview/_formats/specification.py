"""The feature specification as XML, with names as attributes or as child elements."""

from collections.abc import Iterator

from lxml import etree

from featreview._engine.specification import Feature, Role, Specification, Value
from featreview._formats.decoding import decode
from featreview._formats.files import check_size
from featreview._formats.limits import (
    MAX_NAME_LENGTH,
    MAX_SPECIFICATION_BYTES,
    MAX_VALUES,
)
from featreview._formats.problems import Report, quoted, refusal
from featreview._formats.spelling import as_name, name_key
from featreview._formats.xml_text import NOT_XML, declared_encoding, parse_xml

_PARTICIPANT_ROLES = "np-function"
_CLAUSE_ROLES = "c-function"
#: The features whose values are the roles.
ROLE_LISTS = (_PARTICIPANT_ROLES, _CLAUSE_ROLES)


_Element = etree._Element


def read_specification(data: bytes) -> Specification:
    """Raises `BadInput` with every problem and its line."""
    report = Report()
    features: list[Feature] = []
    roles: dict[str, Role] = {}
    elements = [element for element in _parse(data).iter() if _tag(element) == "feature"]
    for element, name in _named(elements, report):
        values = _values(element, report)
        if name_key(name) in ROLE_LISTS:
            is_clause = name_key(name) == _CLAUSE_ROLES
            for value in values:
                role = Role(value.name, value.label, value.note, is_clause)
                roles.setdefault(name_key(value.name), role)
            continue
        if not any(_tag(child) == "value" for child in element.iter()):
            report.error(f"The feature {quoted(name)} has no <value>.", _line(element))
        elif len(values) > MAX_VALUES:
            cause = f"The feature {quoted(name)} has more values than the limit of {MAX_VALUES}."
            report.error(cause, _line(element))
        default = _default(element, values, report)
        label, note = _field(element, "label"), _field(element, "note")
        features.append(Feature(name, values, label, note, default))
    if not elements:
        report.error("There is no <feature> element, so this is not a feature specification.")
    report.stop_at_errors()
    return Specification(tuple(features), tuple(roles.values()))


def write_specification(specification: Specification) -> bytes:
    root = etree.Element("feature-specification")
    role_lists: dict[str, dict[str, Role | Value]] = {name: {} for name in ROLE_LISTS}
    for role in specification.roles:
        role_lists[_CLAUSE_ROLES if role.is_clause else _PARTICIPANT_ROLES][role.name] = role
    for feature in specification.features:
        if (listed := role_lists.get(name_key(feature.name))) is not None:
            # The CMU tools' structures state a participant's role as a feature too.
            listed |= {value.name: value for value in feature.values if value.name not in listed}
            continue
        element = _add(root, "feature", feature)
        if feature.default:
            element.set("default", feature.default)
        for value in feature.values:
            _add(element, "value", value)
    for name, members in role_lists.items():
        if members:
            element = etree.SubElement(root, "feature", name=name)
            for member in members.values():
                _add(element, "value", member)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _add(parent: _Element, tag: str, item: Feature | Value | Role) -> _Element:
    element = etree.SubElement(parent, tag, name=NOT_XML.sub("\ufffd", item.name))
    if item.label:
        element.set("label", NOT_XML.sub(" ", item.label))
    if item.note:
        etree.SubElement(element, "note").text = NOT_XML.sub(" ", item.note)
    return element


def _parse(data: bytes) -> _Element:
    check_size(data, MAX_SPECIFICATION_BYTES)
    text = decode(data, declared=declared_encoding(data)).text
    if not text.strip():
        raise refusal("The specification is empty.")
    return parse_xml(text)


def _values(feature: _Element, report: Report) -> tuple[Value, ...]:
    elements = [
        element
        for child in feature
        for element in (child if _tag(child) == "values" else [child])
        if _tag(element) == "value"
    ]
    return tuple(
        Value(name, _field(element, "label"), _field(element, "note"))
        for element, name in _named(elements, report)
    )


def _named(elements: list[_Element], report: Report) -> Iterator[tuple[_Element, str]]:
    """The elements that have a sound name of their own."""
    seen: dict[str, _Element] = {}
    for element in elements:
        tag, name = _tag(element), as_name(_field(element, "name") or element.text or "")
        if not name:
            cause = f'A <{tag}> has no name. Give it name="…" or a <{tag}-name>.'
        elif len(name) > MAX_NAME_LENGTH:
            cause = f"A name is longer than the limit of {MAX_NAME_LENGTH} characters."
        elif (first := seen.setdefault(name_key(name), element)) is not element:
            cause = f"The {tag} {quoted(name)} is already listed on {_line(first)}."
        else:
            yield element, name
            continue
        report.error(cause, _line(element))


def _default(feature: _Element, values: tuple[Value, ...], report: Report) -> str:
    default = as_name(_field(feature, "default"))
    for value in values:
        if name_key(value.name) == name_key(default):
            return value.name
    if default:
        cause = f"The default {quoted(default)} is not one of the feature's values."
        report.error(cause, _line(feature))
    return ""


def _field(element: _Element, field: str) -> str:
    """An attribute, or else the text of a child such as ``<note>`` or ``<value-name>``."""
    for attribute, text in element.items():
        if str(attribute).lower() == field:
            return str(text).strip()
    tags = (field, f"{_tag(element)}-{field}")
    children = (child for child in element if _tag(child) in tags)
    return "\n".join(str(child.xpath("string()")).strip() for child in children)


def _tag(element: _Element) -> str:
    """Without its namespace. A processing instruction has none."""
    tag = element.tag if isinstance(element.tag, str) else ""
    return tag.rpartition("}")[2].lower().replace("_", "-")


def _line(element: _Element) -> str:
    return f"line {element.sourceline}"
