"""What a design names: its roles, features and words, and the lists of lexical clusters."""

from collections.abc import Iterator
from dataclasses import dataclass

from featreview._engine.specification import Feature, Role, Specification, Value
from featreview._engine.structures import NONE
from featreview._formats.limits import MAX_VALUES
from featreview._formats.problems import quoted
from featreview._formats.specification import ROLE_LISTS
from featreview._questionnaire._document import Entry

#: In conditions: the name of the role at hand, which for the main clause is TOP ...
ROLE = "role"
TOP = "top"
#: ... and the word that fills it, in its plain form.
WORD = "word"
RESERVED = (ROLE, TOP, WORD, *ROLE_LISTS)
_MAX_NESTING = 8

#: Values to choose among, by dotted path: ``{"act.np-num": ("sg", "pl")}``.
Choices = dict[str, tuple[str, ...]]


@dataclass(frozen=True)
class Word:
    #: By name, with the plain form under WORD.
    forms: dict[str, str]
    #: What the word says of whatever role it fills.
    features: dict[str, str]


#: The content words of a lexical cluster, by their place: ``act``, ``act.rel.verb``.
Cluster = dict[str, Word]


def read_specification(document: Entry) -> Specification:
    roles = []
    for entry in document["roles"].named(RESERVED):
        entry.expect(optional=("label", "note", "clause"))
        if not isinstance(entry["clause"].value, bool | None):
            entry.error("“clause” should be true or false, without quotation marks.")
        label, note = entry["label"].text(), entry["note"].text()
        roles.append(Role(entry.key, label, note, entry["clause"].value is True))
    features = []
    for entry in document["features"].named([*RESERVED, *(role.name for role in roles)]):
        entry.expect("values", optional=("label", "note"))
        values = tuple(map(_value, entry["values"].named()))
        if len(values) > MAX_VALUES:
            entry.error(f"The feature has more values than the limit of {MAX_VALUES}.")
        features.append(Feature(entry.key, values, entry["label"].text(), entry["note"].text()))
    return Specification(tuple(features), tuple(roles))


def _value(entry: Entry) -> Value:
    label, *notes = entry.texts() or [""]
    return Value(entry.key, label, " ".join(notes))


def parts(text: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """``a=x|y; b`` gives a with its two values, and b with none."""
    for part in filter(str.strip, text.split(";")):
        path, equals, values = part.partition("=")
        yield path.strip(), tuple(v.strip() for v in values.split("|")) if equals else ()


def read_choices(text: str, entry: Entry, specification: Specification) -> Choices:
    choices: Choices = {}
    for path, values in parts(text):
        *roles, feature = path.split(".")
        if not values or any("=" in value for value in values):
            entry.error(f"Write {quoted(path)} as feature=value, with ; before the next feature.")
        elif path in choices:
            entry.error(f"{quoted(path)} is given twice. Join its values with |.")
        elif _are_roles(roles, entry, specification):
            check_values(feature, values, entry, specification)
            choices[path] = tuple(dict.fromkeys(values))
    return choices


def read_features(entry: Entry, specification: Specification) -> dict[str, str]:
    """One value each, for features of a single role."""
    choices = read_choices(entry.text(), entry, specification)
    for path, values in choices.items():
        if "." in path or len(values) > 1:
            entry.error(f"Here {quoted(path)} should be a feature without a role, with one value.")
    return {path: values[0] for path, values in choices.items()}


def check_values(
    name: str, values: tuple[str, ...], entry: Entry, specification: Specification
) -> None:
    if not (feature := specification.feature(name)):
        entry.unknown("feature", name, (feature.name for feature in specification.features))
        return
    for value in values:
        if value != NONE and not specification.value(name, value):
            entry.unknown(f"{name} value", value, (value.name for value in feature.values))


def read_words(document: Entry, specification: Specification) -> dict[str, Word]:
    taken = [*RESERVED, *(f.name for f in specification.features)]
    taken += [role.name for role in specification.roles]
    return {
        entry.key: Word(
            # An underscore lets a word of two parts stand in a list: sweet_potato.
            {WORD: entry.key.replace("_", " ")}
            | {form.key: form.text() for form in entry.named(taken) if form.key != "is"},
            read_features(entry["is"], specification),
        )
        for entry in document["words"].entries()
    }


def read_clusters(
    entry: Entry, words: dict[str, Word], specification: Specification
) -> list[Cluster]:
    entry.expect("places", "words")
    places = entry["places"].text().split()
    for place in places:
        *roles, name = place.split(".")
        _are_roles(roles, entry["places"], specification)
        if not name or name in RESERVED or specification.feature(name) or places.count(place) > 1:
            entry["places"].error(f"The place {quoted(place)} needs a name of its own.")
    clusters = []
    for line in entry["words"].texts():
        names = line.split()
        if unknown := [name for name in names if name not in words]:
            for name in unknown:
                entry["words"].unknown("word", name, words)
        elif len(names) != len(places):
            entry["words"].error(f"{quoted(line)} should have a word for each of the places.")
        else:
            clusters.append(dict(zip(places, map(words.__getitem__, names), strict=True)))
    return clusters


def _are_roles(names: list[str], entry: Entry, specification: Specification) -> bool:
    if len(names) > _MAX_NESTING:
        entry.error(f"Roles are nested deeper than the limit of {_MAX_NESTING} levels.")
        return False
    known = [role.name for role in specification.roles]
    unknown = [name for name in names if name not in known]
    for name in unknown:
        entry.unknown("role", name, known)
    return not unknown
