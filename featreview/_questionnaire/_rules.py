"""The lines of a design that apply under conditions: phrases, instructions and usual values."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from featreview._engine.specification import Specification
from featreview._engine.structures import NONE
from featreview._formats.problems import quoted
from featreview._questionnaire._document import Entry
from featreview._questionnaire._vocabulary import ROLE, TOP, WORD, check_values, parts

#: All that is known of a sentence, by dotted path: values, roles, and the forms of its words.
Facts = Mapping[str, str]
#: Plain text at the even positions, and between them what stood in braces.
Template = tuple[str, ...]
#: Each path has one of its values, or, where there are none, is there at all.
Conditions = tuple[tuple[str, tuple[str, ...]], ...]


class Line(NamedTuple):
    conditions: Conditions
    template: Template


def hold(conditions: Conditions, facts: Facts, prefix: str) -> bool:
    """`prefix` is the role that the paths start from, with its dot: ``und.poss.``."""
    for path, values in conditions:
        value = facts.get(prefix + path, NONE)
        if value not in values if values else value == NONE:
            return False
    return True


@dataclass(frozen=True)
class Names:
    """What conditions and templates may refer to."""

    specification: Specification
    #: The roles, and the other places that hold a word.
    places: Collection[str]
    forms: Collection[str]
    phrases: Collection[str]

    def lines(self, table: Entry) -> list[Line]:
        return [Line(self.conditions(e), self.template(e.text(), e)) for e in table.entries()]

    def conditions(self, entry: Entry) -> Conditions:
        conditions = () if entry.key == "else" else tuple(parts(entry.key))
        for path, values in conditions:
            *places, name = path.split(".")
            self._check_places([place for place in places if place != WORD], entry)
            if name == ROLE:
                self._check_places([value for value in values if value != TOP], entry)
            elif name not in self.forms and name not in self.places:
                check_values(name, values, entry, self.specification)
        return conditions

    def template(self, text: str, entry: Entry) -> Template:
        template = tuple(re.split(r"\{\s*([^{}]*?)\s*\}", text))
        if any("{" in plain or "}" in plain for plain in template[::2]):
            entry.error(f"The braces in {quoted(text)} do not come in pairs.")
        for path in template[1::2]:
            *places, name = path.split(".")
            self._check_places(places, entry)
            if name not in self.phrases and name not in self.forms:
                entry.unknown("phrase or word form", name, [*self.phrases, *sorted(self.forms)])
        return template

    def _check_places(self, places: list[str], entry: Entry) -> None:
        for place in places:
            if place not in self.places:
                entry.unknown("role or place", place, sorted(self.places))
