"""Matching by backtracking, against the clock."""

import time
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from featreview._syntax.heads import ancestors
from featreview._syntax.linked import Linked, with_comments
from featreview._syntax.search._features import Words
from featreview._syntax.search._patterns import Clause, Constraint, Pattern, Test
from featreview._syntax.trees import Tree

_Bound = dict[str, int]


class TooSlow(Exception):
    """The time is up. The hits so far are sound."""


class Hit(NamedTuple):
    #: The tree's place among those searched, from 0.
    place: int
    tree: Tree
    #: The word that each of the pattern's names stands for, in the first match.
    source: _Bound
    english: _Bound

    def as_tree(self) -> Tree:
        """With comments that say what matched: ``match = V=3 N=2``."""
        sides = {"match": self.source, "match_en": self.english}
        said = {k: " ".join(f"{n}={w}" for n, w in sorted(v.items())) for k, v in sides.items()}
        return with_comments(self.tree, said)


def search(pattern: Pattern, trees: Iterable[Tree], seconds: float) -> Iterator[Hit]:
    """One hit for each tree that matches. Only the matching counts towards `seconds`."""
    english = pattern.wanted.english
    for place, tree in enumerate(trees):
        matcher = _Matcher(tree, deadline=time.thread_time() + seconds)
        found = matcher.first(pattern)
        seconds = matcher.time_left()
        if found:
            source = {name: word for name, word in found.items() if name not in english}
            yield Hit(place, tree, source, {n: found[n] for n in found if n in english})


class _Matcher:
    def __init__(self, tree: Tree, deadline: float) -> None:
        self._source, self._deadline = Words(tree), deadline

    @cached_property
    def _linked(self) -> Linked:
        return Linked.of(self._source.tree)

    @cached_property
    def _english(self) -> Words:
        return Words(self._linked.english)

    def time_left(self) -> float:
        if (left := self._deadline - time.thread_time()) <= 0:
            raise TooSlow
        return left

    def first(self, pattern: Pattern) -> _Bound | None:
        for bound in self._matches(pattern.wanted, {}):
            if not any(True for clause in pattern.unwanted for _ in self._matches(clause, bound)):
                return bound
        return None

    def _words(self, clause: Clause, name: str) -> Words:
        return self._english if name in clause.english else self._source

    def _matches(self, clause: Clause, given: _Bound) -> Iterator[_Bound]:
        candidates = {}
        # The source first: most trees fail there, and their English need never be read.
        for name in sorted(clause.tests, key=lambda name: name in clause.english):
            words = self._words(clause, name)
            numbers = [given[name]] if name in given else list(range(1, len(words.tokens) + 1))
            for test in clause.tests[name]:
                self.time_left()
                numbers = [n for n in numbers if self._passes(words.value(n, test.feature), test)]
            if not numbers:
                return
            candidates[name] = numbers
        yield from self._extend(clause, given, _in_order(candidates, clause))

    def _extend(
        self, clause: Clause, bound: _Bound, waiting: list[tuple[str, list[int]]]
    ) -> Iterator[_Bound]:
        if not waiting:
            yield bound
            return
        (name, numbers), *rest = waiting
        side = name in clause.english
        # As in Grew, two names never stand for one word.
        taken = {w for n, w in bound.items() if n != name and (n in clause.english) == side}
        ready = {name, *bound}
        due = [
            c
            for c in clause.constraints
            if name in (c.left, c.right) and {c.left, c.right} <= ready
        ]
        for number in numbers:
            self.time_left()
            trial = bound | {name: number}
            if number not in taken and all(self._holds(clause, c, trial) for c in due):
                yield from self._extend(clause, trial, rest)

    def _passes(self, value: str, test: Test) -> bool:
        if not test.values and not test.expressions:
            return bool(value) != test.is_negated
        try:
            is_found = value in test.values or any(
                expression.fullmatch(value, timeout=self.time_left(), concurrent=True)
                for expression in test.expressions
            )
        except TimeoutError:
            raise TooSlow from None
        return bool(value) and is_found != test.is_negated

    def _holds(self, clause: Clause, constraint: Constraint, bound: _Bound) -> bool:
        left, right = bound[constraint.left], bound[constraint.right]
        words, names = self._words(clause, constraint.right), constraint.names
        match constraint.operator:
            case "<":
                return left + 1 == right
            case "<<":
                return left < right
            case "align":
                return (left, right) in self._linked.links
            case "->>":
                return left in ancestors(words.heads, right)
            case "->":
                relation = words.tokens[right - 1].deprel
                is_named = not names or relation in names or relation.partition(":")[0] in names
                return words.heads[right] == left and is_named != constraint.is_negated
        a, b = (
            self._words(clause, constraint.left).value(left, names[0]),
            words.value(right, names[1]),
        )
        if not a or not b:
            return constraint.operator == "~"
        return (a == b) != (constraint.operator == "<>")


def _in_order(candidates: dict[str, list[int]], clause: Clause) -> list[tuple[str, list[int]]]:
    """The rarest first, and then always one that a constraint ties to those before."""
    order: list[tuple[str, list[int]]] = []
    tied: set[str] = set()
    while candidates:
        name = min(candidates, key=lambda name: (name not in tied, len(candidates[name])))
        order.append((name, candidates.pop(name)))
        tied.update(*((c.left, c.right) for c in clause.constraints if name in (c.left, c.right)))
    return order
