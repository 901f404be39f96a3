"""What goes into a lexicon, and what it is made of."""

from dataclasses import dataclass
from typing import NamedTuple

from featreview._engine.leipzig import join_tags
from featreview._engine.results import Condition, Kind, Span, join_conditions


@dataclass(frozen=True)
class Illustration:
    """A sentence that shows a form."""

    target: str
    spans: tuple[Span, ...] = ()
    source: str = ""


@dataclass(frozen=True)
class Accepted:
    """A pairing that the judges let through."""

    context: str
    feature: str
    values: tuple[str, ...]
    form: str
    kind: Kind
    conditions: tuple[Condition, ...] = ()
    is_ambiguous: bool = False
    judges: tuple[str, ...] = ()
    illustration: Illustration | None = None


class Meaning(NamedTuple):
    """One thing that a form expresses: a cluster of values, or (with no feature) a role."""

    constraint: Condition
    #: ``PL``
    tag: str
    #: In the specification's words: ``number: plural``.
    label: str


@dataclass(frozen=True)
class Sense:
    """What a form expresses all at once."""

    meanings: tuple[Meaning, ...]
    #: In plain words: ``actor (person: first, number: plural), tense: past``.
    description: str
    conditions: tuple[Condition, ...] = ()
    #: Rests on a pairing that was judged Ambiguous.
    is_ambiguous: bool = False
    judges: tuple[str, ...] = ()
    illustration: Illustration | None = None

    @property
    def gloss(self) -> str:
        return join_tags(meaning.tag for meaning in self.meanings)

    @property
    def features(self) -> str:
        """``act.np-per=1 & act.np-num=pl``"""
        return join_conditions(meaning.constraint for meaning in self.meanings)


@dataclass(frozen=True)
class Entry:
    form: str
    kind: Kind
    senses: tuple[Sense, ...]
    #: The other shapes of the form.
    allomorphs: tuple[str, ...] = ()

    @property
    def forms(self) -> tuple[str, ...]:
        return (self.form, *self.allomorphs)

    @property
    def is_morph(self) -> bool:
        """A word or an affix, and not a finding about order or punctuation."""
        return self.kind in (Kind.WORD, Kind.AFFIX)
