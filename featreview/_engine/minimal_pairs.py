"""Minimal pair clustering (Clark, Frederking and Levin 2008, section 5.3).

Sentences of one lexical cluster are comparable when their structures are the same once the
wildcards are taken out. Each structure is filed under what remains of it, so the cost follows
the size of the corpus and not its square.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from featreview._engine.sentences import Sentence
from featreview._engine.structures import (
    NONE,
    Assignment,
    FeatureStructure,
    Slot,
    join_context,
    split_context,
)

#: When a context is a wildcard, this feature holds the name of the role ...
ROLE = "(role)"
#: ... and this stands for that role in the contexts below it.
ANY_ROLE = "*"


class MinimalPairCluster(NamedTuple):
    """Sentences that differ in the wildcards alone. Any two sides give minimal pairs."""

    wildcards: tuple[Slot, ...]
    #: The indices of the sentences, by the values that they give the wildcards.
    sides: dict[tuple[str, ...], list[int]]


#: The sentences that leave one remainder, by the assignments that were taken out of them.
_Bucket = dict[tuple[Assignment, ...], list[int]]


def lexical_clusters(sentences: Sequence[Sentence]) -> list[list[int]]:
    """The indices of the translated sentences, cluster by cluster."""
    clusters = defaultdict(list)
    for index, sentence in enumerate(sentences):
        if sentence.target.strip():
            clusters[sentence.lexical_cluster].append(index)
    return list(clusters.values())


def minimal_pair_clusters(
    sentences: Sequence[Sentence], lexical_cluster: Iterable[int], wildcards: int = 1
) -> Iterator[MinimalPairCluster]:
    """Every cluster with two sides or more, and with at most that many wildcards."""
    alternatives = defaultdict(list)
    for index in lexical_cluster:
        alternatives[sentences[index].structure].append(index)
    if len(alternatives) < 2:
        return
    for bucket in _buckets(alternatives, wildcards):
        if len(bucket) > 1:
            yield from _split_by_wildcards(bucket, wildcards)


def count_minimal_pairs(sentences: Sequence[Sentence]) -> int:
    total = 0
    for lexical_cluster in lexical_clusters(sentences):
        for cluster in minimal_pair_clusters(sentences, lexical_cluster):
            sizes = [len(side) for side in cluster.sides.values()]
            total += (sum(sizes) ** 2 - sum(size**2 for size in sizes)) // 2
    return total


def _buckets(alternatives: dict[FeatureStructure, list[int]], wildcards: int) -> Iterable[_Bucket]:
    # A set of assignments is an integer with one bit for each, which is quick to cut and to hash.
    bits: dict[Assignment, int] = defaultdict(lambda: 1 << len(bits))
    buckets: dict[object, _Bucket] = defaultdict(dict)

    def file(remainder: object, taken: tuple[Assignment, ...], indices: list[int]) -> None:
        bucket = buckets[remainder]
        bucket[taken] = bucket[taken] + indices if taken in bucket else indices

    def cuts(
        assignments: Sequence[Assignment], most: int
    ) -> Iterator[tuple[int, tuple[Assignment, ...]]]:
        masks = [bits[assignment] for assignment in assignments]
        whole = sum(masks)
        for size in range(most + 1):
            remainders = (whole - sum(taken) for taken in combinations(masks, size))
            yield from zip(remainders, combinations(assignments, size), strict=True)

    for structure, indices in alternatives.items():
        for remainder, taken in cuts(structure.assignments, wildcards):
            file(remainder, taken, indices)
        for context in structure.roles if wildcards > 1 else ():
            role, renamed = _with_any_role(structure, context)
            for remainder, taken in cuts(renamed.assignments, wildcards - 1):
                file((remainder, role.context, renamed.roles), (role, *taken), indices)
    return buckets.values()


def _with_any_role(
    structure: FeatureStructure, context: str
) -> tuple[Assignment, FeatureStructure]:
    """Take the name of one role out of a structure."""
    *parents, name = split_context(context)
    wild = join_context([*parents, ANY_ROLE])
    renamed = FeatureStructure.of(
        (a._replace(context=move_context(a.context, context, wild)) for a in structure.assignments),
        (move_context(role, context, wild) for role in structure.roles),
    )
    return Assignment(join_context(parents), ROLE, name), renamed


def move_context(context: str, old: str, new: str) -> str:
    """What a context is called once the role at `old` stands at `new`."""
    is_below = context == old or context.startswith(old + "/")
    return new + context[len(old) :] if is_below else context


def _split_by_wildcards(bucket: _Bucket, most: int) -> Iterator[MinimalPairCluster]:
    by_slots: dict[frozenset[Slot], _Bucket] = defaultdict(dict)
    for taken, indices in bucket.items():
        by_slots[frozenset(assignment.slot for assignment in taken)][taken] = indices
    for slots in _unions(by_slots, most):
        # A sentence that lacks a wildcard's feature had less taken out, and has the value NONE.
        sides = {}
        for size in range(len(slots) + 1):
            for stated in combinations(slots, size):
                for taken, indices in by_slots.get(frozenset(stated), {}).items():
                    values = {assignment.slot: assignment.value for assignment in taken}
                    sides[tuple(values.get(slot, NONE) for slot in slots)] = indices
        if len(sides) > 1:
            yield MinimalPairCluster(slots, sides)


def _unions(slot_sets: Iterable[frozenset[Slot]], most: int) -> list[tuple[Slot, ...]]:
    unions = set(filter(None, slot_sets))
    for _ in range(most - 1):
        small = [slots for slots in unions if len(slots) < most]
        unions |= {a | b for a, b in combinations(small, 2) if len(a | b) <= most}
    return sorted(tuple(sorted(slots)) for slots in unions)
