"""Describing how one translation is a reordering of another."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple


class Move(NamedTuple):
    description: str
    #: What has moved: its first and last word, its start in the one and its end in the other.
    words: tuple[int, int]
    letters: tuple[int, int]


def find_move(ours: tuple[str, ...], theirs: tuple[str, ...]) -> Move | None:
    """Among the words that both have; or, where there are no spaces, among the letters."""
    if len(ours) == len(theirs) == 1:
        if ours == theirs or Counter(ours[0]) != Counter(theirs[0]):
            return None
        start, end, where = _moved(ours[0], theirs[0])
        return Move(f"a phrase moves {where}", (0, 0), (start, end))
    kept = _shared(ours, theirs)
    words, other_words = [ours[n] for n in kept], [theirs[n] for n in _shared(theirs, ours)]
    if words == other_words:
        return None
    start, end, where = _moved(words, other_words)
    first, last = kept[start], kept[end - 1]
    what = "a word" if first == last else "a phrase"
    return Move(f"{what} moves {where}", (first, last), (0, len(ours[last])))


def _shared(ours: Sequence[str], theirs: Sequence[str]) -> list[int]:
    """The places of the words that both have, and equally often."""
    mine, other = Counter(ours), Counter(theirs)
    return [n for n, word in enumerate(ours) if mine[word] == other[word]]


def _moved(ours: Sequence[str], theirs: Sequence[str]) -> tuple[int, int, str]:
    """Of two parts that change places, one at the front is said to have moved; else the shorter."""
    differing = [n for n, (a, b) in enumerate(zip(ours, theirs, strict=True)) if a != b]
    start, end = differing[0], differing[-1] + 1
    was = list(theirs[start:end])
    cuts = (
        cut
        for cut in range(start + 1, end)
        if ours[cut] == was[0] and ours[start] == theirs[end - cut + start]
    )
    middle = next((c for c in cuts if [*ours[c:end], *ours[start:c]] == was), start + 1)
    if start == 0:
        return start, middle, "to the front"
    if middle - start <= end - middle:
        return start, middle, "forward"
    return middle, end, "to the end" if end == len(ours) else "back"
