"""Sums and best paths over the analyses of all words at once."""

from itertools import pairwise

import numpy as np

from featreview._engine.arrays import Flags, Floats, Ints

_TINY = 1e-300


class Lattice:
    """An acyclic graph with one entry and one exit for each reading."""

    def __init__(
        self, source: Ints, target: Ints, level: Ints, reading: Ints, entries: Ints, exits: Ints
    ) -> None:
        """Four arrays describe the edges. Along any path their levels rise."""
        self._order = np.argsort(level.astype(np.int16), kind="stable")
        self._source, self._target = source[self._order], target[self._order]
        self._reading, self._entries, self._exits = reading[self._order], entries, exits
        self._levels = [slice(*ends) for ends in pairwise([0, *np.cumsum(np.bincount(level))])]
        self._size = 1 + int(max(a.max(initial=0) for a in (source, target, entries, exits)))

    def shares(self, weights: Floats) -> Floats:
        """For each edge, the share of its reading's paths, by weight, that go through it."""
        return self._through(weights, np.add)

    def best(self, weights: Floats) -> Flags:
        """Whether each edge is on a best path."""
        return self._through(weights, np.maximum) > 1 - 1e-9

    def _through(self, weights: Floats, gather: np.ufunc) -> Floats:
        source, target, weights = self._source, self._target, weights[self._order]
        before, after = np.zeros(self._size), np.zeros(self._size)
        before[self._entries] = after[self._exits] = 1
        for level in self._levels:
            gather.at(before, target[level], before[source[level]] * weights[level])
        for level in reversed(self._levels):
            gather.at(after, source[level], after[target[level]] * weights[level])
        total = np.maximum(before[self._exits], _TINY)
        shares = np.empty_like(weights)
        shares[self._order] = before[source] * weights * after[target] / total[self._reading]
        return shares
