"""The search: a chart over source spans, filled by cube pruning (Chiang 2007)."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from heapq import heapify, heappop, heappush
from operator import add, itemgetter, mul
from typing import NamedTuple

from featreview._syntax.grammar._fluency import Fluency, Node, Words
from featreview._syntax.grammar._matching import Match, Span
from featreview._syntax.grammar._options import GLUE, Option, Options
from featreview._syntax.grammar.model import Weights
from featreview._syntax.grammar.rules import MAX_SPAN
from featreview._syntax.grammar.unification import ANYTHING, Alternatives, unify
from featreview._syntax.lm import END, START


class Hypothesis(NamedTuple):
    score: float
    words: Words
    #: One if it is fixed; several if it is floating.
    roots: tuple[Node, ...] = ()
    features: Alternatives = ANYTHING
    #: The last four features of `Weights`, for this step alone.
    changes: tuple[float, ...] = (0, 0, 0, 0)
    option: Option | None = None
    fillers: tuple["Hypothesis", ...] = ()
    match: Match | None = None


#: An option, with a guess at its worth that takes in the language models, and its own score.
_Ranked = tuple[float, float, Option]
_Edge = tuple[Match, list[_Ranked], list[Hypothesis], list[Hypothesis]]
_EMPTY = Hypothesis(0, ())
_NO_GAP = [_EMPTY]
_SCORE = itemgetter(0)


class Chart:
    def __init__(self, options: Options, fluency: Fluency, weights: Weights) -> None:
        self._options, self._fluency, self._weights = options, fluency, weights
        self._last_weights = weights[-4:]
        self._ranked = lru_cache(1 << 16)(self._rank)

    def search(
        self, length: int, matches: Mapping[Span, list[Match]], beam: int, last_beam: int
    ) -> list[Hypothesis]:
        """Whole sentences, the best first. None, if every one fails to unify."""
        cells: dict[Span, list[Hypothesis]] = {}
        for width in range(1, length + 1):
            # Past the reach of rules, stretches are only joined from the left.
            for start in range(length - width + 1 if width <= MAX_SPAN else 1):
                end, is_whole = start + width, width == length
                splits = range(max(start + 1, end - MAX_SPAN), end)
                glued = [Match(GLUE, ((start, n), (n, end)), ANYTHING) for n in splits]
                edges = self._edges([*matches.get((start, end), ()), *glued], cells)
                found = self._pop(edges, last_beam if is_whole else beam)
                cells[start, end] = self._finished(found) if is_whole else _recombined(found)
        return cells[0, length]

    def _edges(self, matches: list[Match], cells: dict[Span, list[Hypothesis]]) -> list[_Edge]:
        edges = []
        for match in matches:
            if ranked := self._ranked(match.source):
                gaps = match.gaps
                first = cells[gaps[0]] if gaps else _NO_GAP
                second = cells[gaps[1]] if len(gaps) > 1 else _NO_GAP
                if first and second:
                    edges.append((match, ranked, first, second))
        return edges

    def _pop(self, edges: list[_Edge], beam: int) -> list[Hypothesis]:
        """Candidates come in the order of their parts' scores, and only then are put together."""
        heap = [(-r[0][0] - a[0][0] - b[0][0], n, 0, 0, 0) for n, (_, r, a, b) in enumerate(edges)]
        heapify(heap)
        found = []
        for _ in range(beam):
            if not heap:
                break
            _, n, r, a, b = heappop(heap)
            match, ranked, first, second = edges[n]
            guess, score, option = ranked[r]
            one, other = first[a], second[b]
            features = match.features
            if one.features is not ANYTHING or other.features is not ANYTHING:
                features = unify(unify(features, one.features), other.features)
            if features:
                found.append(self._apply(score, option, (one, other), features, match))
            # Each corner of the cube is reached by one path only.
            if b + 1 < len(second):
                heappush(heap, (-guess - one[0] - second[b + 1][0], n, r, a, b + 1))
            if not b and a + 1 < len(first):
                heappush(heap, (-guess - first[a + 1][0] - other[0], n, r, a + 1, 0))
            if not a and not b and r + 1 < len(ranked):
                heappush(heap, (-ranked[r + 1][0] - one[0] - other[0], n, r + 1, 0, 0))
        return found

    def _apply(
        self,
        score: float,
        option: Option,
        fillers: tuple[Hypothesis, Hypothesis],
        features: Alternatives,
        match: Match,
    ) -> Hypothesis:
        words: Words = ()
        string, join = option.string, self._fluency.join
        for run in option.runs:
            more = fillers[run].words if isinstance(run, int) else run
            if words and more:
                string += join(words[-2:], more[:2])
            words += more
        roots, chain, headless, misinflected = self._grow(option, fillers)
        a, b, c, d = self._last_weights
        score += fillers[0][0] + fillers[1][0] + a * string + b * chain
        score += c * headless + d * misinflected
        changes = (string, chain, headless, misinflected)
        return Hypothesis(score, words, roots, features, changes, option, fillers, match)

    def _grow(
        self, option: Option, fillers: Sequence[Hypothesis]
    ) -> tuple[tuple[Node, ...], float, int, int]:
        """What would hang under a filler that has no single head becomes its sibling."""
        chain, headless, misinflected = option.chain, 0, 0
        under: dict[int, tuple[Node, ...]] = {}
        for number, word, gap, verb_form, head in option.steps:
            nodes = fillers[gap].roots if gap >= 0 else ((word, ()),)
            if verb_form and len(nodes) == 1:
                misinflected += self._fluency.verb_form(nodes[0][0]) not in ("", verb_form)
            if below := under.get(number):
                if len(nodes) == 1:
                    word, dependents = nodes[0]
                    for node in below:
                        chain += self._fluency.attach(word, node)
                        dependents += (node[0],)
                    nodes = ((word, dependents),)
                else:
                    nodes += below
                    headless += 1
            under[head] = under[head] + nodes if head in under else nodes
        return under.get(0, ()), chain, headless, misinflected

    def _finished(self, hypotheses: list[Hypothesis]) -> list[Hypothesis]:
        """With the edges of the sentence scored, and the best derivation of each string."""
        join, end = self._fluency.join, self._fluency.string((END,))
        whole = []
        for each in hypotheses:
            string = join((START,), (*each.words, END)[:2]) + end
            string += join(each.words[-2:], (END,)) if each.words else 0
            chain = sum([self._fluency.attach(START, root) for root in each.roots])
            changes = (string, chain, int(len(each.roots) != 1), 0)
            score = each.score + sum(map(mul, self._last_weights, changes))
            whole.append(each._replace(score=score, changes=tuple(map(add, changes, each.changes))))
        best: dict[Words, Hypothesis] = {}
        for each in sorted(whole, key=_SCORE, reverse=True):
            best.setdefault(each.words, each)
        return list(best.values())

    def _rank(self, source: str) -> list[_Ranked]:
        ranked = []
        for option in self._options.of(source):
            score = sum(map(mul, self._weights, option.features))
            chain = self._grow(option, (_EMPTY, _EMPTY))[1]
            guess = self._weights.string_model * option.string + self._weights.chain_model * chain
            ranked.append((score + guess, score, option))
        return sorted(ranked, key=_SCORE, reverse=True)


def _recombined(hypotheses: list[Hypothesis]) -> list[Hypothesis]:
    """Of those that look the same from outside, only the best can be part of the best sentence."""
    best: dict[object, Hypothesis] = {}
    for each in sorted(hypotheses, key=_SCORE, reverse=True):
        best.setdefault((each.words[:2], each.words[-2:], each.roots, each.features), each)
    return list(best.values())


def feature_values(hypothesis: Hypothesis) -> list[float]:
    """In the order of `Weights`."""
    rows, waiting = [], [hypothesis]
    for each in waiting:
        if each.option:
            rows.append(each.option.features + each.changes)
            waiting += each.fillers
    return list(map(sum, zip(*rows, strict=True)))
