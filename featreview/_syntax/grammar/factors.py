"""The factorized grammar: templates, lexical items, and the families that join them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from featreview._syntax.grammar.rules import SLOT, Rule

#: The back-off model's share in equation 3.
ALPHA = 0.1
TEMPLATES_PER_FAMILY = 200


class Tally(NamedTuple):
    """In one family: #(P_S, P_T, F), #(P_S, F) and #(P_T, F)."""

    both: float
    source: float
    target: float


@dataclass(frozen=True)
class Template:
    source: str
    target: str
    #: The families among whose most frequent templates it is.
    families: tuple[str, ...]
    #: For every family that has either side.
    tallies: Mapping[str, Tally]

    @cached_property
    def slot(self) -> str:
        """On the English side."""
        return next(symbol for symbol in self.target.split() if symbol.startswith(SLOT))


@dataclass(frozen=True)
class Item:
    """A pair of lexical items."""

    stem: str
    lemma: str
    families: tuple[str, ...]
    occurrences: int
    #: The English inflections, by tag.
    forms: Mapping[str, str]


class Generated(NamedTuple):
    rule: Rule
    template: Template
    item: Item
    #: The two words in the slots, with the chance of each one's item given the other's.
    words: tuple[str, str, float, float]


def back_off(tallies: Sequence[Tally]) -> tuple[float, float, float]:
    """Equation 2, over the families of one item: the count, and the chance in each direction."""
    both, source, target = map(sum, zip(*tallies, strict=True))
    return both, both / target, both / source


class Factors:
    """Generates rules when a sentence calls for them, so their long list is never stored."""

    def __init__(self, templates: Sequence[Template] = (), items: Sequence[Item] = ()) -> None:
        self.templates, self.items = templates, items
        self._by_source: dict[str, list[Template]] = defaultdict(list)
        self._by_stem: dict[str, list[Item]] = defaultdict(list)
        self._stems: Counter[str] = Counter()
        self._lemmas: Counter[str] = Counter()
        self._beginnings: set[str] = set()
        self._affixes: set[tuple[str, str]] = set()
        for template in templates:
            self._by_source[template.source].append(template)
            symbols = template.source.split()
            self._beginnings.update(" ".join(symbols[: n + 1]) for n in range(len(symbols)))
            slot = next(symbol for symbol in symbols if symbol.startswith(SLOT))
            self._affixes.add(slot[2:-1].partition("*")[::2])
        for item in items:
            self._by_stem[item.stem].append(item)
            self._stems[item.stem] += item.occurrences
            self._lemmas[item.lemma] += item.occurrences

    def begins(self, source: str) -> bool:
        return source in self._beginnings

    def slots(self, word: str) -> list[tuple[str, str]]:
        """Each source slot that the word can fill, with the stem that it then has."""
        return sorted(
            (f"{SLOT}{prefix}*{suffix}]", stem)
            for prefix, suffix in self._affixes
            if word.startswith(prefix)
            and word.endswith(suffix)
            and (stem := word[len(prefix) : len(word) - len(suffix)]) in self._by_stem
        )

    def generate(self, source: str, place: int, slot: str, stem: str) -> Iterator[Generated]:
        """The rules with this source side whose symbol at `place` comes from a lexical item."""
        symbols = source.split()
        pattern = " ".join([*symbols[:place], slot, *symbols[place + 1 :]])
        for template in self._by_source.get(pattern, ()):
            english_slot = template.slot
            for item in self._by_stem[stem]:
                form = item.forms.get(english_slot[2:-1])
                if form and not set(item.families).isdisjoint(template.families):
                    tallies = [template.tallies[f] for f in item.families if f in template.tallies]
                    count, backward, forward = back_off(tallies)
                    english, tab, heads = template.target.partition("\t")
                    words = [form if s == english_slot else s for s in english.split()]
                    target = " ".join(words) + tab + heads
                    rule = Rule(source, target, count, ALPHA * backward, ALPHA * forward)
                    seen = item.occurrences
                    chances = seen / self._lemmas[item.lemma], seen / self._stems[stem]
                    yield Generated(rule, template, item, (symbols[place], form, *chances))

    def rule_count(self) -> int:
        """How many rules the templates and items stand for."""
        kinds = Counter((item.families, tuple(item.forms)) for item in self.items)
        wanted = Counter((t.families, t.slot[2:-1]) for t in self.templates)
        return sum(
            items * templates
            for (families, tags), items in kinds.items()
            for (own, tag), templates in wanted.items()
            if tag in tags and not set(own).isdisjoint(families)
        )
