"""Saying of every value whether the language tells it apart, and whether it is marked."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from featreview._engine.graphs import values_without_arcs
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._values import Comparison
from featreview._engine.results import Contrast, Pairing, Status, ValueCluster
from featreview._engine.specification import Specification
from featreview._engine.structures import NONE, Slot


def value_clusters(
    groups: Mapping[Slot, Sequence[tuple[str, ...]]],
    comparisons: Mapping[Slot, Comparison],
    pairings: Sequence[Pairing],
    specification: Specification,
) -> Iterator[ValueCluster]:
    marked: dict[Slot, set[str]] = {slot: set() for slot in groups}
    for pairing in pairings:
        marked[Slot(pairing.context, pairing.feature)].update(pairing.values)
    for slot, slot_groups in groups.items():
        arcs = comparisons[slot].graph.arcs if slot in comparisons else {}
        contrasted = {value for arc in arcs for value in arc}
        compared = [group for group in slot_groups if contrasted.intersection(group)]
        for group in slot_groups:
            if marked[slot]:
                is_marked = bool(marked[slot].intersection(group))
                yield ValueCluster(*slot, group, Status.DISTINCT, unmarked=not is_marked)
            elif group in compared:
                status = Status.DISTINCT if len(compared) > 1 else Status.UNEXPRESSED
                yield ValueCluster(*slot, group, status)
            elif group != (NONE,):
                yield ValueCluster(*slot, group, Status.UNCONTRASTED)
    observed = {(s.feature, v) for s in groups for group in groups[s] for v in group}
    yield from values_without_arcs(specification, observed, observed)


def contrasts(comparisons: Mapping[Slot, Comparison], corpus: Corpus) -> Iterator[Contrast]:
    def as_rows(pairs: Sequence[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
        return tuple((corpus.rows[a], corpus.rows[b]) for a, b in pairs)

    for comparison in comparisons.values():
        for contrast in comparison.graph.contrasts():
            yield replace(
                contrast,
                same_pairs=as_rows(contrast.same_pairs),
                different_pairs=as_rows(contrast.different_pairs),
            )
