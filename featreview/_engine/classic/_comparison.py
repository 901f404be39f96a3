"""Comparing the translations of every minimal pair: Algorithms 1 and 2 of the paper."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from featreview._engine.graphs import ExpressionGraph, by_translation
from featreview._engine.minimal_pairs import lexical_clusters, minimal_pair_clusters
from featreview._engine.progress import Progress
from featreview._engine.sentences import Sentence
from featreview._engine.structures import AND, Slot, join_dotted


class Side:
    """Sentences with one lexical cluster and one structure: alternative translations."""

    __slots__ = ("size", "translations", "words")

    def __init__(self, indices: list[int], forms: Sequence[tuple[str, ...]]) -> None:
        self.size = len(indices)
        self.translations = by_translation(indices, forms)
        #: For a word, how many of the sentences have it once or more, twice or more, and so on.
        self.words: dict[str, tuple[int, ...]] = {}
        for translation, sharing in self.translations.items():
            for word, copies in Counter(translation).items():
                counts = [*self.words.get(word, ())]
                counts += [0] * (copies - len(counts))
                self.words[word] = tuple(
                    count + len(sharing) * (n < copies) for n, count in enumerate(counts)
                )

    def surplus(self, other: "Side") -> Iterator[tuple[str, int]]:
        """For each word: how many more of it this side has, summed over all pairs."""
        for word, counts in self.words.items():
            theirs = other.words.get(word, ())
            more = sum(counts) * other.size
            if theirs:
                more -= sum(map(int.__mul__, counts, theirs))
            if more:
                yield word, more


@dataclass
class Comparison:
    """All the minimal pair clusters that feed one expression graph."""

    wildcards: tuple[Slot, ...]
    graph: ExpressionGraph
    clusters: list[dict[str, Side]] = field(default_factory=list)
    #: The wildcards' values, by the name of their vertex in the graph.
    vertices: dict[str, tuple[str, ...]] = field(default_factory=dict)
    #: Whether some cluster varies every wildcard, so that they can be seen to interact.
    is_crossed: bool = False

    def add(self, sides: dict[tuple[str, ...], Side]) -> None:
        named = {AND.join(values): side for values, side in sides.items()}
        self.vertices.update(zip(named, sides, strict=True))
        self.clusters.append(named)
        self.is_crossed = self.is_crossed or all(
            len(set(column)) > 1 for column in zip(*sides, strict=True)
        )
        for a, b in combinations(sorted(named), 2):
            self.graph.arcs[a, b].add(named[a].translations, named[b].translations)


def compare(
    sentences: Sequence[Sentence],
    forms: Sequence[tuple[str, ...]],
    wildcards: int,
    progress: Progress,
) -> list[Comparison]:
    comparisons: dict[tuple[Slot, ...], Comparison] = {}
    done = 0
    for lexical_cluster in lexical_clusters(sentences):
        known: dict[tuple[int, int], Side] = {}
        for slots, members in minimal_pair_clusters(sentences, lexical_cluster, wildcards):
            if wildcards == 1:
                slots = (Slot("", slots[0].feature),)
            if slots not in comparisons:
                comparisons[slots] = Comparison(slots, ExpressionGraph(*_name(slots)))
            sides = {}
            for values, indices in members.items():
                if (key := (indices[0], len(indices))) not in known:
                    known[key] = Side(indices, forms)
                sides[values] = known[key]
            comparisons[slots].add(sides)
        done += len(lexical_cluster)
        progress(done / len(sentences))
    return _widest(comparisons[slots] for slots in sorted(comparisons))


def _name(wildcards: tuple[Slot, ...]) -> Slot:
    if len(wildcards) == 1:
        return wildcards[0]
    return Slot("", AND.join(join_dotted(*slot) for slot in wildcards))


def _widest(comparisons: Iterable[Comparison]) -> list[Comparison]:
    """Keep the wildcards that are crossed, and not also crossed with one more."""
    crossed = [comparison for comparison in comparisons if comparison.is_crossed]
    covered = {
        fewer
        for comparison in crossed
        for size in range(1, len(comparison.wildcards))
        for fewer in combinations(comparison.wildcards, size)
    }
    return [comparison for comparison in crossed if comparison.wildcards not in covered]
