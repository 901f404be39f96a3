"""A pattern as the matcher takes it."""

from dataclasses import dataclass, field

import regex


class BadPattern(ValueError):
    """The message says where and why."""


@dataclass(frozen=True)
class Test:
    """Of one feature of one word. Without values or expressions it asks only for a value."""

    feature: str
    values: frozenset[str] = frozenset()
    expressions: tuple["regex.Pattern[str]", ...] = ()
    is_negated: bool = False


@dataclass(frozen=True)
class Constraint:
    """Between two words."""

    left: str
    #: "->", "->>", "align", "<", "<<"; or "=", "<>" and "~" between features.
    operator: str
    right: str
    #: The relations that an edge may have, or the two features that are compared.
    names: tuple[str, ...] = ()
    is_negated: bool = False


@dataclass
class Clause:
    tests: dict[str, list[Test]] = field(default_factory=dict)
    constraints: list[Constraint] = field(default_factory=list)
    #: The nodes that are words of the translation.
    english: set[str] = field(default_factory=set)


@dataclass(frozen=True)
class Pattern:
    wanted: Clause
    unwanted: tuple[Clause, ...]
