"""Telling apart what an archive brings from what is here."""

from collections.abc import Container
from itertools import chain, count

#: Leaves room for a number, in the name of a guest or a corpus.
_LONGEST = 90


def unused(name: str, taken: Container[str]) -> str:
    """The name, or else "name (2)" and so on. `taken` is case-folded."""
    numbered = (f"{name[:_LONGEST]} ({number})" for number in count(2))
    return next(each for each in chain([name], numbered) if each.casefold() not in taken)
