"""Feature expression graphs and value clustering (section 5.4 of the paper)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from featreview._engine.results import Contrast, Status, ValueCluster
from featreview._engine.specification import Specification

#: The sentences on one side of a minimal pair cluster, by their translation.
Translations = dict[tuple[str, ...], list[int]]

#: How many pairs an arc keeps to show, of those that are the same and of those that differ.
PAIRS_KEPT = 25


@dataclass(slots=True)
class Arc:
    """The minimal pairs between two values."""

    same: int = 0
    different: int = 0
    same_pairs: list[tuple[int, int]] = field(default_factory=list)
    different_pairs: list[tuple[int, int]] = field(default_factory=list)

    def add(self, a: Translations, b: Translations) -> None:
        """Count every pair of a sentence from `a` and one from `b`, without visiting each."""
        shared = [translation for translation in a if translation in b]
        same = sum(len(a[translation]) * len(b[translation]) for translation in shared)
        self.same += same
        self.different += sum(map(len, a.values())) * sum(map(len, b.values())) - same
        if room := PAIRS_KEPT - len(self.same_pairs):
            self.same_pairs += [(a[both][0], b[both][0]) for both in shared[:room]]
        if room := PAIRS_KEPT - len(self.different_pairs):
            pairs = ((a[x][0], b[y][0]) for x in a for y in b if x != y)
            self.different_pairs += islice(pairs, room)


@dataclass
class ExpressionGraph:
    """The values of one feature, with an arc between any two that a minimal pair contrasts."""

    context: str
    feature: str
    #: By the two values, in alphabetical order.
    arcs: dict[tuple[str, str], Arc] = field(default_factory=lambda: defaultdict(Arc))

    def contrasts(self) -> list[Contrast]:
        return [
            Contrast(
                self.context,
                self.feature,
                *values,
                arc.same,
                arc.different,
                tuple(arc.same_pairs),
                tuple(arc.different_pairs),
            )
            for values, arc in sorted(self.arcs.items())
        ]

    def cluster_values(self, theta: float) -> list[ValueCluster]:
        """Join the values whose arc weighs less than θ."""
        merged = [(c.value_a, c.value_b) for c in self.contrasts() if c.p_distinct < theta]
        groups = connected_components({value for arc in self.arcs for value in arc}, merged)
        status = Status.DISTINCT if len(groups) > 1 else Status.UNEXPRESSED
        return [ValueCluster(self.context, self.feature, group, status) for group in groups]


def connected_components(
    values: Iterable[str], links: Iterable[tuple[str, str]]
) -> list[tuple[str, ...]]:
    component = {value: {value} for value in values}
    for a, b in links:
        if component[a] is not component[b]:
            joined = component[a] | component[b]
            component.update(dict.fromkeys(joined, joined))
    return sorted({tuple(sorted(members)) for members in component.values()})


def values_without_arcs(
    specification: Specification,
    observed: set[tuple[str, str]],
    contrasted: set[tuple[str, str]],
) -> Iterator[ValueCluster]:
    """The (feature, value)s that were never seen, or seen but never in a minimal pair."""
    specified = {(f.name, value.name) for f in specification.features for value in f.values}
    for feature, value in sorted((specified | observed) - contrasted):
        status = Status.UNCONTRASTED if (feature, value) in observed else Status.UNOBSERVED
        yield ValueCluster("", feature, (value,), status)


def by_translation(indices: Iterable[int], forms: Sequence[tuple[str, ...]]) -> Translations:
    translations: Translations = {}
    for index in indices:
        translations.setdefault(forms[index], []).append(index)
    return translations
