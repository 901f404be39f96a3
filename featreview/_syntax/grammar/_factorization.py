"""Splitting rules into templates and lexical items, and counting them by family (section 5)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from heapq import nlargest
from typing import NamedTuple

from featreview._syntax.grammar.english import Lexeme, inflections
from featreview._syntax.grammar.factors import (
    TEMPLATES_PER_FAMILY,
    Factors,
    Item,
    Tally,
    Template,
    back_off,
)
from featreview._syntax.grammar.rules import SLOT

#: A stem's rarer translations are mostly wrong links.
_ITEMS_PER_STEM = 4
_SHORTEST_STEM = 2


class Anchor(NamedTuple):
    """Two linked words that can be taken out of a rule."""

    word: str
    stem: str
    slot: str
    form: str
    lexeme: Lexeme
    english_slot: str
    families: tuple[str, ...]

    @classmethod
    def of(
        cls, word: str, lemma: str, form: str, lexeme: Lexeme, tag: str, families: tuple[str, ...]
    ) -> "Anchor":
        """The source word's stem is its lemma, if that can be found in it."""
        is_cut = len(lemma) >= _SHORTEST_STEM and lemma in word and "*" not in word
        prefix, stem, suffix = word.partition(lemma if is_cut else word)
        return cls(word, stem, f"{SLOT}{prefix}*{suffix}]", form, lexeme, f"{SLOT}{tag}]", families)


class Split(NamedTuple):
    source: str
    target: str
    families: tuple[str, ...]


def splits(source: str, target: str, anchors: Sequence[Anchor]) -> Iterator[Split]:
    """A rule's templates, given the anchors of a sentence that it comes from."""
    english, tab, heads = target.partition("\t")
    left, right = source.split(), english.split()
    for anchor in anchors:
        if anchor.word in left and left.count(anchor.word) == 1 == right.count(anchor.form):
            yield Split(
                " ".join([anchor.slot if s == anchor.word else s for s in left]),
                " ".join([anchor.english_slot if s == anchor.form else s for s in right])
                + tab
                + heads,
                anchor.families,
            )


class _Family:
    def __init__(self) -> None:
        self.both: dict[tuple[str, str], float] = defaultdict(float)
        self.source: dict[str, float] = defaultdict(float)
        self.target: dict[str, float] = defaultdict(float)

    def tally(self, source: str, target: str) -> Tally:
        both = self.both.get((source, target), 0)
        return Tally(both, self.source.get(source, 0), self.target.get(target, 0))


class TemplateCounts:
    def __init__(self) -> None:
        self._families: dict[str, _Family] = defaultdict(_Family)

    def add(self, split: Split, occurrences: int) -> None:
        source, target, names = split
        share = occurrences / len(names)
        for name in names:
            family = self._families[name]
            family.both[source, target] += share
            family.source[source] += share
            family.target[target] += share

    def chances(self, split: Split) -> tuple[float, float]:
        """Equation 2, backward and forward."""
        source, target, names = split
        return back_off([self._families[name].tally(source, target) for name in names])[1:]

    def factors(self, anchors: Iterable[Anchor]) -> Factors:
        chosen = defaultdict(list)
        for name, family in sorted(self._families.items()):
            for sides in nlargest(TEMPLATES_PER_FAMILY, family.both, family.both.__getitem__):
                chosen[sides].append(name)
        templates = []
        for sides, names in sorted(chosen.items()):
            every = ((name, f.tally(*sides)) for name, f in sorted(self._families.items()))
            templates.append(Template(*sides, tuple(names), {n: t for n, t in every if any(t)}))
        return Factors(templates, list(_items(anchors)))


def _items(anchors: Iterable[Anchor]) -> Iterator[Item]:
    by_stem: dict[str, Counter[tuple[Lexeme, tuple[str, ...]]]] = defaultdict(Counter)
    for anchor in anchors:
        by_stem[anchor.stem][anchor.lexeme, anchor.families] += 1
    for stem, counts in sorted(by_stem.items()):
        for (lexeme, families), count in counts.most_common(_ITEMS_PER_STEM):
            yield Item(stem, lexeme.lemma, families, count, inflections(lexeme))
