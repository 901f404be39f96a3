"""Feature structures: what a sentence means, as values of features within nested roles.

A name (of a role, feature or value) never holds white space or a round bracket, and has one
spelling throughout a corpus; the readers see to both.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

#: The value of a feature that a sentence lacks.
NONE = "(none)"

#: Joins the parts of a condition, and the members of a tuple of features or values.
AND = " & "


class Slot(NamedTuple):
    """A feature in a context: the actor's number is ``Slot("act", "np-num")``."""

    context: str
    feature: str


class Assignment(NamedTuple):
    """A slot with its value."""

    context: str
    feature: str
    value: str

    @property
    def slot(self) -> Slot:
        return Slot(self.context, self.feature)


@dataclass(frozen=True, slots=True)
class FeatureStructure:
    """A flattened structure. Build one with `of`, so that equal meanings compare equal."""

    assignments: tuple[Assignment, ...] = ()
    #: The context of every role, those without features too: ``("und", "und/rel")``.
    roles: tuple[str, ...] = ()

    @classmethod
    def of(cls, assignments: Iterable[Assignment], roles: Iterable[str] = ()) -> "FeatureStructure":
        ordered = tuple(sorted(set(assignments)))
        return cls(ordered, _with_ancestors(frozenset([*roles, *(a.context for a in ordered)])))

    def value(self, context: str, feature: str) -> str:
        for assignment in self.assignments:
            if assignment.feature == feature and assignment.context == context:
                return assignment.value
        return NONE

    def with_defaults(self, defaults: Mapping[Slot, str]) -> "FeatureStructure":
        """Fill the slots left open. A role that the sentence does not have stays absent."""
        stated = {assignment.slot for assignment in self.assignments}
        filled = [
            Assignment(*slot, value)
            for slot, value in defaults.items()
            if slot not in stated and (not slot.context or slot.context in self.roles)
        ]
        return FeatureStructure.of([*self.assignments, *filled], self.roles) if filled else self


@lru_cache(maxsize=4096)
def _with_ancestors(contexts: frozenset[str]) -> tuple[str, ...]:
    paths = [split_context(context) for context in contexts]
    return tuple(sorted({join_context(p[: n + 1]) for p in paths for n in range(len(p))}))


def join_context(roles: Iterable[str]) -> str:
    """``["und", "rel"]`` gives ``und/rel``. A second ``acc`` at one level is named ``acc#2``."""
    return "/".join(_escape(role, "/") for role in roles)


def split_context(context: str) -> list[str]:
    return _split(context, "/")


def role_name(role: str) -> str:
    """The name that the specification knows: ``acc`` for ``acc#2``."""
    return re.sub(r"(?<=.)#[0-9]+$", "", role)


def join_dotted(context: str, feature: str = "") -> str:
    """``und.rel.c-ten``; without a feature, the bare role."""
    names = [*split_context(context), feature] if feature else split_context(context)
    return ".".join(_escape(name, ".") for name in names)


def split_dotted(path: str) -> Slot:
    *roles, feature = _split(path, ".") or [""]
    return Slot(join_context(roles), feature)


def _escape(name: str, separator: str) -> str:
    return name.replace("\\", "\\\\").replace(separator, "\\" + separator)


def _split(path: str, separator: str) -> list[str]:
    if "\\" not in path:
        return path.split(separator) if path else []
    names = [""]
    for piece in re.findall(rf"\\[\\{separator}]|.", path, flags=re.DOTALL):
        if piece == separator:
            names.append("")
        else:
            names[-1] += piece[-1]
    return names
