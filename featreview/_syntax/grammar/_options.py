"""The rules for one source side, with their features, in the shape that the chart applies."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from heapq import nlargest
from itertools import groupby, islice
from math import log10

from featreview._syntax.grammar._fluency import Fluency, Words
from featreview._syntax.grammar.factors import Generated
from featreview._syntax.grammar.model import Grammar
from featreview._syntax.grammar.rules import GAPS, Rule, is_gap
from featreview._syntax.grammar.words import NOTHING

#: Two neighbouring stretches, in either order, with either under the other.
GLUE = " ".join(GAPS)
_GLUE_TARGETS = [f"{sides}\t{heads}" for sides in (GLUE, "[2] [1]") for heads in ("0 1", "2 0")]
#: For one source side.
_MOST_GENERATED, _MOST_GUESSES = 6, 3
#: A judged morph means something. If it has no link, English mostly shows it by an inflection.
_MEANINGLESS = 0.1


@dataclass(slots=True, eq=False)
class Option:
    rule: Rule
    #: "seen", "generated", "glue", "word" (from the links alone), "dropped" or "unknown".
    kind: str
    origin: Generated | None
    #: In the order of `Weights`, as far as they are summed over rules.
    features: tuple[float, ...]
    #: The English side: runs of words, and the numbers of the gaps, from 0.
    runs: list[Words | int]
    #: Dependents first: each symbol's number, word, gap or -1, verb form, and its head's number.
    steps: list[tuple[int, str, int, str, int]]
    #: The two language models' scores for its own words.
    string: float
    chain: float


class Options:
    def __init__(self, grammar: Grammar, fluency: Fluency) -> None:
        self._grammar, self._fluency = grammar, fluency
        self._judged = {r.symbol for each in grammar.morphology.readings.values() for r in each}
        self.of = lru_cache(1 << 16)(self._find)
        self.slots = lru_cache(1 << 14)(grammar.factors.slots)

    def _find(self, source: str) -> list[Option]:
        if source == GLUE:
            return [self._compile(Rule(GLUE, t, 0, 1, 1), "glue") for t in _GLUE_TARGETS]
        seen = {rule.target: rule for rule in self._grammar.rules.rules(source)}
        options = [self._compile(rule, "seen") for rule in seen.values()]
        new: dict[str, Generated] = {}
        for generated in sorted(self._generated(source), key=_promise):
            if generated.rule.target not in seen:
                new[generated.rule.target] = generated
        best = nlargest(_MOST_GENERATED, new.values(), _promise)
        options += [self._compile(each.rule, "generated", each) for each in best]
        if " " not in source:
            options += self._last_resorts(source, has_rules=bool(seen))
        return options

    def _generated(self, source: str) -> Iterator[Generated]:
        for place, symbol in enumerate(source.split()):
            for slot, stem in self.slots(symbol):
                yield from self._grammar.factors.generate(source, place, slot, stem)

    def _last_resorts(self, word: str, *, has_rules: bool) -> Iterator[Option]:
        """Every word has a translation, so every sentence has one."""
        if not (translations := self._grammar.words.translations(word)):
            yield self._compile(Rule(word, f"{word}\t0", 0, 1, 1), "unknown")
        for english, chance in islice(translations.items(), _MOST_GUESSES):
            if english == NOTHING:
                chance *= _MEANINGLESS if word in self._judged else 1
                yield self._compile(Rule(word, "\t", 0, 1, chance), "dropped")
            elif not has_rules:
                yield self._compile(Rule(word, f"{english}\t0", 1, chance, chance), "word")

    def _compile(self, rule: Rule, kind: str, origin: Generated | None = None) -> Option:
        english, _, heads = rule.target.partition("\t")
        symbols = english.split()
        words = [symbol for symbol in symbols if not is_gap(symbol)]
        sources = [symbol for symbol in rule.source.split() if symbol not in GAPS]
        lexical = self._grammar.words.weights(sources, words, origin.words if origin else None)
        features = (
            *(
                log10(rule.backward),
                log10(rule.forward),
                *((0, 0) if kind == "unknown" else lexical),
            ),
            *(1, len(words), 0 if kind == "glue" else len(symbols) - len(words)),
            1 / max(rule.occurrences, 1) if rule.occurrences else 0,
            *(kind == "generated", kind == "glue", kind == "glue" and symbols[0] == GAPS[1]),
            *(kind == "dropped", kind == "unknown"),
        )
        runs: list[Words | int] = []
        string = 0.0
        for are_gaps, run in groupby(symbols, is_gap):
            if are_gaps:
                runs += [int(gap[1]) - 1 for gap in run]
            else:
                runs.append(together := tuple(run))
                string += self._fluency.string(together)
        steps = [
            (n, "", int(s[1]) - 1, s[3:-1], head)
            if is_gap(s := symbols[n - 1])
            else (n, s, -1, "", head)
            for n, head in _dependents_first(heads)
        ]
        chain = self._fluency.unattached(words)
        return Option(rule, kind, origin, features, runs, steps, string, chain)


def _promise(generated: Generated) -> float:
    return generated.rule.forward * generated.words[3]


@lru_cache(1 << 14)
def _dependents_first(heads: str) -> list[tuple[int, int]]:
    arcs = list(enumerate(map(int, heads.split()), 1))
    order = [arc for arc in arcs if not arc[1]]
    for number, _ in order:
        order += [arc for arc in arcs if arc[1] == number]
    return order[::-1]
