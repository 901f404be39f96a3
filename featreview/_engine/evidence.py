"""How much evidence a pairing keeps, and in what order, whichever the method."""

from collections import Counter
from collections.abc import Callable, Iterable
from heapq import nsmallest
from typing import TypeVar

EXAMPLES_KEPT = 6
EXCEPTIONS_KEPT = 3

_Example = TypeVar("_Example")


def in_turns(
    examples: Iterable[_Example], cluster_of: Callable[[_Example], str], count: int
) -> list[_Example]:
    """The first so many, but with each lexical cluster's second after every other's first."""
    seen: Counter[str] = Counter()
    turn = {}
    for example in examples:
        turn[example] = seen[cluster := cluster_of(example)]
        seen[cluster] += 1
        if len(seen) == count:
            break
    return nsmallest(count, turn, key=turn.__getitem__)
