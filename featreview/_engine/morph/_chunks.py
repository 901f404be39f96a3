"""Splitting a chunk: a piece that is really two morphs, which often stand together.

Once a chunk has taken hold, its parts get no credit for it, so the learner cannot undo it.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from featreview._engine.morph._labels import Labels
from featreview._engine.morph._pieces import FILLER, FIRST_LABEL, STEM, Chain, Piece
from featreview._engine.morph._readings import Reading

_PASSES = 4
#: A known morph is part of a chunk if it has a label free in this share of the chunk's places.
_FIT = 0.8
#: A word of so few letters is left whole: `does` is more use to a judge than `do` and `-es`.
_SHORT_WORD = 4

_Chunk = tuple[str, int]


class _Place(NamedTuple):
    reading: int
    piece: Piece
    #: The states that the word's other pieces leave free.
    free: frozenset[int]
    tokens: int


class _Half(NamedTuple):
    """One side of a chunk, as a morph that is known from elsewhere."""

    words: int
    #: Its state in each of the chunk's places.
    states: list[int]


class _Split(NamedTuple):
    rank: tuple[int, int]
    cut: int
    left: list[int]
    right: list[int]


def split_chunks(readings: Sequence[Reading], chains: Sequence[Chain], labels: Labels) -> None:
    """Changes the chains in place."""
    values = {FIRST_LABEL + n for n in range(len(labels)) if not labels.is_role(n)}
    menus = [frozenset(values.intersection(FIRST_LABEL + n for n in r.labels)) for r in readings]
    for _ in range(_PASSES):
        lexicon = _Lexicon(readings, chains, menus, labels)
        splits = [(p, split) for c, p in lexicon.places.items() if (split := lexicon.split(c))]
        for places, split in splits:
            for (reading, piece, *_), left, right in zip(places, *split[2:], strict=True):
                cut, at = piece.start + split.cut, chains[reading].index(piece)
                halves = Piece(piece.start, cut, left), Piece(cut, piece.end, right)
                chains[reading][at : at + 1] = halves
        if not splits:
            return


class _Lexicon:
    def __init__(
        self,
        readings: Sequence[Reading],
        chains: Sequence[Chain],
        menus: Sequence[frozenset[int]],
        labels: Labels,
    ) -> None:
        self._labels = labels
        self._words = {r.form for r, chain in zip(readings, chains, strict=True) if len(chain) == 1}
        self.places: dict[_Chunk, list[_Place]] = defaultdict(list)
        for n, (reading, chain, menu) in enumerate(zip(readings, chains, menus, strict=True)):
            for piece in chain:
                if piece.state != STEM:
                    free = menu.difference([other.state for other in chain if other is not piece])
                    chunk = reading.form[piece.start : piece.end], piece.state
                    self.places[chunk].append(_Place(n, piece, free, len(reading.tokens)))
        self._hosts = {
            chunk: len({readings[place.reading].word for place in places})
            for chunk, places in self.places.items()
        }
        #: For a string, in how many words it has each state.
        self._known: dict[str, Counter[int]] = defaultdict(Counter)
        for (string, state), hosts in self._hosts.items():
            if hosts > 1 and state >= FIRST_LABEL:
                self._known[string][state] = hosts
        self._halves = {chunk: self._find_halves(chunk) for chunk in self.places}
        #: For what is left of a chunk, and on which side: the known morphs that it is left by.
        self._partners: dict[tuple[str, bool], set[str]] = defaultdict(set)
        for (string, _), halves in self._halves.items():
            for cut, left, right in halves:
                if left and not right:
                    self._partners[string[cut:], True].add(string[:cut])
                if right and not left:
                    self._partners[string[:cut], False].add(string[cut:])

    def split(self, chunk: _Chunk) -> _Split | None:
        """Two known morphs are best; then one known morph, and a plausible remainder."""
        string = chunk[0]
        if string in self._words and len(string) <= _SHORT_WORD and string.isalpha():
            return None
        splits = []
        for cut, left, right in self._halves[chunk]:
            if left and right:
                clashes = sum(map(int.__eq__, left.states, right.states))
                if clashes <= len(left.states) / 2:
                    rank = 2, min(left.words, right.words)
                    splits.append(_Split(rank, cut, left.states, right.states))
            elif left and (rest := self._remainder(chunk, left, string[cut:], is_right=True)):
                splits.append(_Split((1, left.words * cut), cut, left.states, rest))
            elif right and (rest := self._remainder(chunk, right, string[:cut], is_right=False)):
                splits.append(
                    _Split((1, right.words * (len(string) - cut)), cut, rest, right.states)
                )
        return max(splits, default=None)

    def _find_halves(self, chunk: _Chunk) -> list[tuple[int, _Half | None, _Half | None]]:
        string, places = chunk[0], self.places[chunk]
        return [
            (cut, self._half(string[:cut], places), self._half(string[cut:], places))
            for cut in range(1, len(string))
        ]

    def _half(self, string: str, places: list[_Place]) -> _Half | None:
        if not (known := self._known.get(string)):
            return None
        ranked = [state for state, words in known.most_common() if 20 * words >= known.total()]
        states, misses = [], 0
        for place in places:
            states.append(next((state for state in ranked if state in place.free), FILLER))
            misses += states[-1] == FILLER
            if misses > (1 - _FIT) * len(places):
                return None
        return _Half(sum(known[state] for state in set(states)), states)

    def _remainder(self, chunk: _Chunk, half: _Half, rest: str, *, is_right: bool) -> list[int]:
        """The states of what a known morph leaves; none, if that is no morph."""
        (string, own), places = chunk, self.places[chunk]
        size = len(string) - len(rest)
        partners = len(self._partners[rest, is_right]) + (len(rest) > 1 and rest in self._known)
        # The shorter the known morph, the likelier that it is in the chunk by chance.
        if size + partners < 4 or size < 2 or 3 * half.words < self._hosts[chunk]:
            return []
        free: Counter[int] = Counter()
        for place in places:
            free.update(dict.fromkeys(place.free, place.tokens))
        tokens = sum(place.tokens for place in places)
        steady = sorted(
            (state for state in free if free[state] >= 0.9 * tokens),
            key=lambda state: (self._labels.counts[state - FIRST_LABEL], state),
        )
        states = [
            next((s for s in (own, *steady) if s != taken and s in place.free), FILLER)
            for place, taken in zip(places, half.states, strict=True)
        ]
        is_meaningless = states.count(FILLER) > len(states) / 2
        return [] if is_meaningless and min(size, partners) < 3 else states
