"""The rules of one sentence pair: Chiang's (2005), where the English side is well-formed.

A run of English words is well-formed (Shen, Xu and Weischedel 2008) if it is fixed, a head with
complete subtrees of its children, or floating, complete subtrees of siblings without their head.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from featreview._syntax.grammar._alignment import Places
from featreview._syntax.grammar.rules import GAPS, MAX_SPAN

#: On the source side: the most words of a rule without gaps, and the most symbols of any other.
_MAX_WORDS, _MAX_SYMBOLS = 7, 5
_MAX_ENGLISH_SYMBOLS = 8
#: Unlinked words that a phrase may take in at each edge.
_SOURCE_MARGIN, _ENGLISH_MARGIN = 1, 2
_NUMERALS = [str(number) for number in range(_MAX_ENGLISH_SYMBOLS + 1)]


class _Phrase(NamedTuple):
    start: int
    end: int
    first: int
    stop: int
    #: The English words whose head lies outside.
    roots: list[int]


class Extractor:
    """`heads` are places, with -1 for a root. `labels` name the form of each English verb."""

    def __init__(
        self,
        source: Sequence[str],
        english: Sequence[str],
        heads: Sequence[int],
        labels: Sequence[str],
        links: Places,
    ) -> None:
        self._source, self._english = list(source), english
        self._heads, self._labels = heads, labels
        self._of_source: list[list[int]] = [[] for _ in source]
        self._of_english: list[list[int]] = [[] for _ in english]
        for s, e in links:
            self._of_source[s].append(e)
            self._of_english[e].append(s)
        self._leftmost, self._rightmost = list(range(len(heads))), list(range(len(heads)))
        for word, head in enumerate(heads):
            if head >= 0:
                self._leftmost[head] = min(self._leftmost[head], word)
                self._rightmost[head] = max(self._rightmost[head], word)

    def rules(self) -> list[str]:
        """Source side, tab, English side: each once for every place where it is found."""
        phrases, gaps = [], []
        for start, end, first, stop in self._consistent():
            if variants := list(self._well_formed(start, end, first, stop)):
                gaps.append(_as_gap(variants, first, stop))
                spans = self._widened(self._of_source, start, end, _SOURCE_MARGIN)
                phrases += [
                    _Phrase(s, e, *v[2:]) for s, e in spans if e - s <= MAX_SPAN for v in variants
                ]
        found = []
        for phrase in phrases:
            for chosen in self._choices(phrase, gaps):
                if target := self._target(phrase, chosen):
                    found.append(f"{self._pattern(phrase, chosen)}\t{target}")
        return found

    def _consistent(self) -> Iterator[tuple[int, int, int, int]]:
        """Spans that begin and end with a linked word on both sides, and that no link leaves."""
        for start in (place for place, links in enumerate(self._of_source) if links):
            first, last = len(self._english), -1
            for end in range(start + 1, min(start + MAX_SPAN, len(self._source)) + 1):
                if links := self._of_source[end - 1]:
                    first, last = min(first, *links), max(last, *links)
                    back = [s for each in self._of_english[first : last + 1] for s in each]
                    if min(back) < start:
                        break
                    if max(back) < end:
                        yield start, end, first, last + 1

    def _widened(
        self, links: list[list[int]], start: int, end: int, margin: int
    ) -> list[tuple[int, int]]:
        starts, ends = [start], [end]
        while len(starts) <= margin and starts[-1] > 0 and not links[starts[-1] - 1]:
            starts.append(starts[-1] - 1)
        while len(ends) <= margin and ends[-1] < len(links) and not links[ends[-1]]:
            ends.append(ends[-1] + 1)
        return [(s, e) for s in starts for e in ends]

    def _well_formed(self, start: int, end: int, *english: int) -> Iterator[_Phrase]:
        heads = self._heads
        for first, stop in self._widened(self._of_english, english[0], english[1], _ENGLISH_MARGIN):
            span = range(first, stop)
            roots = [word for word in span if not first <= heads[word] < stop]
            incomplete = [
                w for w in span if self._leftmost[w] < first or self._rightmost[w] >= stop
            ]
            is_fixed = len(roots) == 1 and incomplete == roots
            if is_fixed or (not incomplete and len({heads[root] for root in roots}) == 1):
                yield _Phrase(start, end, first, stop, roots)

    def _choices(self, phrase: _Phrase, gaps: list[_Phrase]) -> Iterator[tuple[_Phrase, ...]]:
        """Up to two gaps that do not touch on the source side, and leave a linked word."""
        start, end, first, stop, _ = phrase
        if end - start <= _MAX_WORDS:
            yield ()
        inside = [
            (gap, gap.end - gap.start - 1, sum(map(bool, self._of_source[gap.start : gap.end])))
            for gap in gaps
            if start <= gap.start and gap.end <= end and first <= gap.first and gap.stop <= stop
        ]
        excess, linked = end - start - _MAX_SYMBOLS, sum(map(bool, self._of_source[start:end]))
        for place, (one, saved, taken) in enumerate(inside):
            if saved >= excess and taken < linked:
                yield (one,)
            for other, also_saved, also_taken in inside[place + 1 :]:
                if (
                    other.start > one.end
                    and saved + also_saved >= excess
                    and taken + also_taken < linked
                    and (other.first >= one.stop or one.first >= other.stop)
                ):
                    yield one, other

    def _pattern(self, phrase: _Phrase, gaps: tuple[_Phrase, ...]) -> str:
        symbols, place = [], phrase.start
        for gap, name in zip(gaps, GAPS, strict=False):
            symbols += [*self._source[place : gap.start], name]
            place = gap.end
        return " ".join(symbols + self._source[place : phrase.end])

    def _target(self, phrase: _Phrase, gaps: tuple[_Phrase, ...]) -> str:
        """Nothing if it is too long."""
        starting = {gap.first: (name, gap) for gap, name in zip(gaps, GAPS, strict=False)}
        symbols, standing_for, place = [], [], phrase.first
        while place < phrase.stop:
            if place in starting:
                name, gap = starting[place]
                root, place = gap.roots[0], gap.stop
                # The rule's own words may call for a form of the verb that they hang under.
                label = self._labels[root] if root in phrase.roots else ""
                symbols.append(f"{name[:-1]}:{label}]" if label and len(gap.roots) == 1 else name)
                standing_for.append(root)
            else:
                symbols.append(self._english[place])
                standing_for.append(place)
                place += 1
        if len(symbols) > _MAX_ENGLISH_SYMBOLS:
            return ""
        numerals = dict(zip(standing_for, _NUMERALS[1:], strict=False))
        heads = [numerals.get(self._heads[word], "0") for word in standing_for]
        return f"{' '.join(symbols)}\t{' '.join(heads)}"


def _as_gap(variants: list[_Phrase], first: int, stop: int) -> _Phrase:
    """A gap takes in the unlinked words that hang under its own, as "the" does under "dog"."""
    headed = [v for v in variants if all(first <= root < stop for root in v.roots)]
    return max(headed, key=lambda v: v.stop - v.first) if headed else variants[0]
