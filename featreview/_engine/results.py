"""What a detection finds. Sentences are named by their index in the list that was given."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from featreview._engine.structures import AND, join_dotted

#: Start and end, in code points of the translation as it was typed.
Span = tuple[int, int]


class Kind(StrEnum):
    WORD = "word"
    AFFIX = "affix"
    ORDER = "order"
    PUNCTUATION = "punctuation"


class Status(StrEnum):
    DISTINCT = "distinct"
    UNEXPRESSED = "unexpressed"
    UNCONTRASTED = "uncontrasted"
    UNOBSERVED = "unobserved"


class Condition(NamedTuple):
    """Something else that must hold. With a context alone: the sentence has that role."""

    context: str
    feature: str = ""
    #: The slot has any one of these.
    values: tuple[str, ...] = ()

    def __str__(self) -> str:
        path = join_dotted(self.context, self.feature)
        return f"{path}={join_values(self.values)}" if self.feature else path


def join_values(values: Iterable[str]) -> str:
    return "|".join(values)


def join_conditions(conditions: Iterable[Condition]) -> str:
    return AND.join(map(str, conditions))


class Excerpt(NamedTuple):
    """A sentence, with the stretches of its translation to highlight."""

    sentence: int
    spans: tuple[Span, ...] = ()


class Example(NamedTuple):
    """A sentence that shows the form, beside the closest one without the value, if there is one."""

    marked: Excerpt
    other: Excerpt | None = None


@dataclass(frozen=True, slots=True)
class Evidence:
    #: The clearest first, from different lexical clusters where possible.
    examples: tuple[Example, ...] = ()
    #: How many translated sentences have the value (and meet the condition) ...
    with_value: int = 0
    #: ... and how many of those show this form.
    with_form: int = 0
    #: How many show the form although they lack the value, and a few of them.
    elsewhere: int = 0
    elsewhere_examples: tuple[Excerpt, ...] = ()
    #: How many have the value but none of the forms proposed for it, and a few of them.
    lacking: int = 0
    lacking_examples: tuple[Excerpt, ...] = ()


@dataclass(frozen=True, slots=True)
class Pairing:
    """The claim that a form expresses a cluster of values."""

    context: str
    feature: str
    #: In alphabetical order, here and in `ValueCluster`.
    values: tuple[str, ...]
    form: str
    kind: Kind
    conditions: tuple[Condition, ...] = ()
    score: float = 0.0
    support: int = 0
    evidence: Evidence = Evidence()


@dataclass(frozen=True, slots=True)
class ValueCluster:
    """Values that the language does not tell apart."""

    context: str
    feature: str
    values: tuple[str, ...]
    status: Status
    #: Has no marker of its own, beside a value that has one.
    unmarked: bool = False


@dataclass(frozen=True, slots=True)
class Contrast:
    """An arc of an expression graph: how often changing one value changes the translation."""

    context: str
    feature: str
    value_a: str
    value_b: str
    same: int
    different: int
    #: Some of the minimal pairs, as (sentence with value_a, sentence with value_b).
    same_pairs: tuple[tuple[int, int], ...] = ()
    different_pairs: tuple[tuple[int, int], ...] = ()

    @property
    def p_distinct(self) -> float:
        return self.different / (self.same + self.different)


@dataclass(frozen=True, slots=True)
class Suspect:
    """A translation that contradicts well-supported pairings."""

    sentence: int
    reason: str
    score: float


@dataclass(frozen=True, slots=True)
class Detection:
    pairings: tuple[Pairing, ...] = ()
    value_clusters: tuple[ValueCluster, ...] = ()
    contrasts: tuple[Contrast, ...] = ()
    suspects: tuple[Suspect, ...] = ()
