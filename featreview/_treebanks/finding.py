"""Searching the collections that a person may see, in steps that keep no one else waiting."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from featreview._accounts.models import User
from featreview._corpora.access import Refused
from featreview._corpora.models import Ability, Kind, Membership
from featreview._syntax.search import Pattern, TooSlow, search
from featreview._syntax.trees import Tree
from featreview._treebanks import storage
from featreview._treebanks.hits import Found
from featreview._treebanks.models import Collection

#: In seconds. A step takes no new example after the first, and gives up after the second.
_STEP, _MOST_FOR_A_STEP = 0.2, 1
_MOST_FOR_A_DOWNLOAD = 5


class Step(NamedTuple):
    found: list[Found]
    #: Examples, those of earlier steps included.
    searched: int
    total: int
    was_too_slow: bool

    @property
    def is_last(self) -> bool:
        return self.was_too_slow or self.searched >= self.total


@dataclass(frozen=True)
class Search:
    pattern: Pattern
    collections: Sequence[Collection]

    def step(self, after: int) -> Step:
        """Go on after that many examples."""
        return self._run(after, _STEP, _MOST_FOR_A_STEP)

    def whole(self) -> list[Found]:
        step = self._run(0, inf, _MOST_FOR_A_DOWNLOAD)
        if step.was_too_slow:
            raise Refused(
                "This search takes too long for a download. Narrow the pattern, or download the "
                "trees and use the command “featreview search”."
            )
        return step.found

    def _run(self, after: int, seconds: float, most: float) -> Step:
        sizes = [storage.examples_of(collection).count() for collection in self.collections]
        end, places = time.monotonic() + seconds, []

        def trees() -> Iterator[Tree]:
            for collection, number, text in self._texts(after, sizes):
                places.append((collection, number))
                yield storage.load_tree(text)
                if time.monotonic() >= end:
                    return

        found, was_too_slow = [], False
        try:
            for hit in search(self.pattern, trees(), most):
                found.append(Found(*places[hit.place], hit))
        except TooSlow:
            was_too_slow = True
        return Step(found, after + len(places), sum(sizes), was_too_slow)

    def _texts(self, after: int, sizes: list[int]) -> Iterator[tuple[Collection, int, str]]:
        for collection, size in zip(self.collections, sizes, strict=True):
            for number, text in enumerate(storage.texts_of(collection, after), after + 1):
                yield collection, number, text
            after = max(after - size, 0)


def searchable(user: User) -> list[Collection]:
    members = Membership.objects.active().filter(user=user, corpus__kind=Kind.TREEBANK)
    seen = [member.corpus_id for member in members if member.can(Ability.VIEW)]
    collections = Collection.objects.filter(pk__in=seen).defer("stored_knowledge")
    return list(collections.select_related("corpus").order_by("pk"))
