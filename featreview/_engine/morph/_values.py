"""Which values the language tells apart, judged by minimal pairs that may hold mistakes."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product

from featreview._engine.graphs import ExpressionGraph, by_translation
from featreview._engine.minimal_pairs import minimal_pair_clusters
from featreview._engine.morph._corpus import Corpus
from featreview._engine.progress import Progress
from featreview._engine.structures import NONE, Assignment, FeatureStructure, Slot

#: Up to this share of differing pairs can be put down to mistakes and free variation ...
_NOISE = 0.3
#: ... unless the same two structures differ in this many lexical clusters, and in most.
_SYSTEMATIC = 3
#: Values merge on this many pairs, or on one for every ten sentences of the rarer value.
_ENOUGH_PAIRS = 3
#: A set of comparable sentences with more sides than this is compared in part.
_MOST_SIDES = 40


@dataclass
class Comparison:
    """The minimal pairs of one slot."""

    graph: ExpressionGraph
    #: One pair of sentences for any two comparable sides, by their values in alphabetical order.
    #: Sides that share a translation are alike, whatever alternatives they offer besides.
    alike: dict[tuple[str, str], list[tuple[int, int]]] = field(default_factory=dict)
    unlike: dict[tuple[str, str], list[tuple[int, int]]] = field(default_factory=dict)

    def add(
        self, sides: dict[tuple[str, ...], list[int]], texts: Sequence[tuple[str, ...]]
    ) -> None:
        translations = {key[0]: by_translation(side, texts) for key, side in sides.items()}
        for a, b in combinations(sorted(translations)[:_MOST_SIDES], 2):
            ours, theirs = translations[a], translations[b]
            self.graph.arcs[a, b].add(ours, theirs)
            shared = next((text for text in ours if text in theirs), None)
            if shared is None:
                first = next(iter(ours.values()))[0], next(iter(theirs.values()))[0]
                self.unlike.setdefault((a, b), []).append(first)
            else:
                self.alike.setdefault((a, b), []).append((ours[shared][0], theirs[shared][0]))

    def unlike_pairs(self, values: tuple[str, ...]) -> Iterator[tuple[int, int]]:
        """A sentence with one of the values, and one without that is translated otherwise."""
        for (a, b), pairs in self.unlike.items():
            if a in values and b not in values:
                yield from pairs
            elif b in values and a not in values:
                yield from ((theirs, ours) for ours, theirs in pairs)


def compare(corpus: Corpus, progress: Progress) -> dict[Slot, Comparison]:
    comparisons: dict[Slot, Comparison] = {}
    done = 0
    for members in corpus.clusters:
        for (slot,), sides in minimal_pair_clusters(corpus.sentences, members):
            if slot not in comparisons:
                comparisons[slot] = Comparison(ExpressionGraph(*slot))
            comparisons[slot].add(sides, corpus.texts)
        done += len(members)
        progress(done / len(corpus))
    return dict(sorted(comparisons.items()))


def group_values(
    corpus: Corpus, comparisons: dict[Slot, Comparison]
) -> dict[Slot, list[tuple[str, ...]]]:
    """Every slot's values, with those together that the minimal pairs do not tell apart."""
    structures = Counter(sentence.structure for sentence in corpus.sentences)
    having: Counter[str] = Counter()
    stated: Counter[Assignment] = Counter()
    for structure, count in structures.items():
        having.update(dict.fromkeys(("", *structure.roles), count))
        stated.update(dict.fromkeys(structure.assignments, count))
    values: dict[Slot, Counter[str]] = defaultdict(Counter)
    for assignment in sorted(stated):
        values[assignment.slot][assignment.value] = stated[assignment]
    for slot, counts in values.items():
        if counts.total() < having[slot.context]:
            counts[NONE] = having[slot.context] - counts.total()
    return {slot: _merge(counts, comparisons.get(slot), corpus) for slot, counts in values.items()}


def is_unexpressed(groups: Sequence[tuple[str, ...]]) -> bool:
    """Whether a slot's values all merge. That some sentences have none does not undo it."""
    stated = [group for group in groups if group != (NONE,)]
    return len(stated) == 1 and len(stated[0]) > 1


def _merge(
    counts: Counter[str], comparison: Comparison | None, corpus: Corpus
) -> list[tuple[str, ...]]:
    """Best attested first, and on the pooled pairs, so that one odd pair links nothing."""
    group_of: dict[str, tuple[str, ...]] = {value: (value,) for value in counts}
    if comparison is None:
        return sorted(group_of.values())
    for a, b in sorted(comparison.alike, key=lambda arc: (-len(comparison.alike[arc]), arc)):
        if a not in group_of or b not in group_of or group_of[a] == group_of[b]:
            continue
        arcs = [(min(x, y), max(x, y)) for x, y in product(group_of[a], group_of[b])]
        alike = [pair for arc in arcs for pair in comparison.alike.get(arc, ())]
        unlike = [pair for arc in arcs for pair in comparison.unlike.get(arc, ())]
        is_attested = len(alike) >= min(_ENOUGH_PAIRS, min(counts[a], counts[b]) / 10)
        is_rare = len(unlike) <= _NOISE * (len(alike) + len(unlike))
        if is_attested and is_rare and not _is_systematic(alike, unlike, corpus):
            joined = tuple(sorted(group_of[a] + group_of[b]))
            group_of.update(dict.fromkeys(joined, joined))
    return sorted(set(group_of.values()))


def _is_systematic(
    alike: list[tuple[int, int]], unlike: list[tuple[int, int]], corpus: Corpus
) -> bool:
    def tally(pairs: list[tuple[int, int]]) -> Counter[tuple[FeatureStructure, ...]]:
        return Counter(tuple(corpus.sentences[i].structure for i in pair) for pair in pairs)

    same = tally(alike)
    return any(n >= _SYSTEMATIC and n > 3 * same[key] for key, n in tally(unlike).items())
