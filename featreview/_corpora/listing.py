"""Paging through sentences, with one pass over the corpus where there is a choice."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, overload

from django.db.models import QuerySet

from featreview._corpora.models import Corpus, Sentence
from featreview._corpora.remembering import remembered

#: With no more than this many, their keys are kept from counting them.
_FEW = 900


class _Survey(NamedTuple):
    size: int
    first_keys: list[int]


class Listing(Sequence[Sentence]):
    """For a paginator, whose count and page would each search the whole corpus."""

    def __init__(self, corpus: Corpus, found: QuerySet[Sentence], by: str = "") -> None:
        """`found` are in the order of the corpus. `by` names a text to sort them by instead."""
        self._corpus, self._found = corpus, found
        self._order = [*([f"{by}__start"] if by else []), "position", "pk"]

    def __len__(self) -> int:
        return self._survey.size

    @overload
    def __getitem__(self, part: int) -> Sentence: ...
    @overload
    def __getitem__(self, part: slice) -> list[Sentence]: ...
    def __getitem__(self, part: int | slice) -> Sentence | list[Sentence]:
        if isinstance(part, int):
            return self[part : part + 1 or None][0]
        start, stop, _ = part.indices(len(self))
        if len(self) <= _FEW:
            keys = self._survey.first_keys
            return list(Sentence.objects.filter(pk__in=keys).order_by(*self._order)[start:stop])
        ordered = self._found.order_by(*self._order).values_list("pk", flat=True)
        if start > len(self) - stop:
            # The database steps over every row before the page, so it starts at the nearer end.
            ordered, start, stop = ordered.reverse(), len(self) - stop, len(self) - start
        return list(Sentence.objects.filter(pk__in=[*ordered[start:stop]]).order_by(*self._order))

    @cached_property
    def _survey(self) -> _Survey:
        return remembered(self._corpus, self._found, _survey)


def _survey(found: QuerySet[Sentence]) -> _Survey:
    first = list(found.values_list("pk", "position")[: _FEW + 1])
    keys = [key for key, _ in first]
    if len(first) <= _FEW:
        return _Survey(len(first), keys)
    reached = first[-1][1]
    before = sum(position < reached for _, position in first)
    return _Survey(before + found.filter(position__gte=reached).count(), keys)
