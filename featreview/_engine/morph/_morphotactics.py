"""Which state follows which within a word, when the choice is among a reading's own labels."""

from collections.abc import Sequence

import numpy as np

from featreview._engine.arrays import (
    Floats,
    Ints,
    group_sums,
    number,
    offsets,
    pair,
    ranges,
    sums,
)
from featreview._engine.morph._pieces import EDGE, FILLER, FIRST_LABEL, STEM
from featreview._engine.morph._readings import Reading


class Morphotactics:
    """Each state has a pull on each other. The next is drawn by pull from those on the menu.

    So a negative suffix may be all but certain after the stem where the clause is negative,
    and cost nothing where it is not. Only a stem may follow itself.
    """

    def __init__(self, readings: Sequence[Reading]) -> None:
        menus: dict[tuple[int, ...], int] = {}
        self._menu = np.array([menus.setdefault(r.labels, len(menus)) for r in readings], np.int64)
        offers = [[EDGE, STEM, FILLER, *sorted(FIRST_LABEL + n for n in menu)] for menu in menus]
        sizes = np.array([len(offer) for offer in offers], np.int64)
        state = np.array([state for offer in offers for state in offer], np.int64)
        menu = np.repeat(np.arange(len(offers)), sizes)
        self._states = int(state.max()) + 1
        self._keys = menu * self._states + state
        # A move is from one item of a menu, its origin, to another.
        self._origin, goal = ranges(offsets(sizes)[menu], sizes[menu])
        self._first_move = offsets(sizes[menu]) - offsets(sizes)[menu]
        self._bigram = number(pair(state[self._origin], state[goal]))
        self._goal = np.zeros(self._bigram.max() + 1, np.int64)
        self._goal[self._bigram] = state[goal]
        self._allowed = (goal != self._origin) | (state[goal] == STEM)
        self._pull = self._allowed.astype(np.float64)

    def number(self, reading: Ints, before: Ints, after: Ints) -> Ints:
        """The numbers of the moves between these states."""
        menu = self._menu[reading] * self._states
        origin, goal = (np.searchsorted(self._keys, menu + state) for state in (before, after))
        return self._first_move[origin] + goal

    def probabilities(self) -> Floats:
        return np.asarray(self._pull / group_sums(self._origin, self._pull))

    def learn(self, moves: Ints, counts: Floats) -> None:
        """One minorisation step for Luce's choice model, smoothed towards the goal's own pull."""
        taken = sums(moves, counts, len(self._pull))
        offered = (sums(self._origin, taken) / sums(self._origin, self._pull))[self._origin]
        wins, chances = sums(self._bigram, taken), sums(self._bigram, offered * self._allowed)
        general = (sums(self._goal, wins) + 0.1) / (sums(self._goal, chances) + 0.1)
        pull = (wins + 1) / (chances + 1 / general[self._goal])
        self._pull = pull[self._bigram] * self._allowed
