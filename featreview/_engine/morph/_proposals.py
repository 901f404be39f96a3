"""A first guess at the pieces of each reading, from which strings go with which labels."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from featreview._engine.arrays import Floats, Ints, group_sums, number, pair, sums
from featreview._engine.morph._lattice import Lattice
from featreview._engine.morph._pieces import FILLER, FIRST_LABEL, STEM
from featreview._engine.morph._spelling import Candidates, Speller
from featreview._engine.morph._vocabulary import Vocabulary
from featreview._engine.progress import Progress

#: A label with no more readings than this may be spelt in a way that nothing else vouches for.
_RARE_LABEL = 10
#: How far a word vouches for its own affixes at first, if its stem is beyond doubt.
_OWN_AFFIX = 0.3
_FILLER_FITNESS = 0.05
_LEAST_GUESS = 1e-4
#: A string that nothing vouches for starts at this share of its chance.
_NOVEL = 0.01
#: Readings are weighed this many at a time, which bounds the memory.
_BATCH = 2000
#: A piece is dropped if it is in a smaller share of the analyses, or not among so many best.
_LEAST_SHARE = 1e-3
_MOST_CANDIDATES = 700_000


class _Guesses(NamedTuple):
    """For one state, in the order of the readings."""

    reading: Ints
    substring: Ints
    state: Ints
    weight: Floats

    def part(self, rows: slice) -> "_Guesses":
        return _Guesses(
            self.reading[rows], self.substring[rows], self.state[rows], self.weight[rows]
        )


def propose(
    vocabulary: Vocabulary, speller: Speller, progress: Progress
) -> tuple[Candidates, Floats]:
    """The pieces worth considering, and the share of its reading's analyses that each is in."""
    guesser = _Guesser(vocabulary, speller)
    having: dict[int, list[int]] = defaultdict(list)
    for n, reading in enumerate(vocabulary.readings):
        for state in (FILLER, *(FIRST_LABEL + label for label in reading.labels)):
            having[state].append(n)
    families: dict[int, list[int]] = defaultdict(list)
    for state in sorted(having):
        families[speller.families[state]].append(state)
    guesses = []
    for done, states in enumerate(families.values()):
        progress(done / len(families) / 2)
        elsewhere = guesser.rates_without(np.concatenate([having[state] for state in states]))
        guesses += [guesser.guess(state, np.array(having[state]), elsewhere) for state in states]
    kept = []
    for first in range(0, len(vocabulary.word), _BATCH):
        progress((1 + first / len(vocabulary.word)) / 2)
        batch = slice(first, first + _BATCH)
        parts = [guesser.stems(batch)]
        for found in guesses:
            rows = slice(*np.searchsorted(found.reading, [batch.start, batch.stop]))
            parts.append(found.part(rows))
        kept.append(_winnow(_join(parts), batch, vocabulary))
    best = _join(kept)
    return speller.candidates(best.reading, best.substring, best.state), best.weight


class _Guesser:
    def __init__(self, vocabulary: Vocabulary, speller: Speller) -> None:
        self._vocabulary, self._speller = vocabulary, speller
        substrings = vocabulary.substrings
        weights = sums(vocabulary.word, vocabulary.weights)[substrings.word]
        self._overall = sums(substrings.string, weights * substrings.is_first)
        self._left_out = 1 - np.where(
            speller.stems.is_content_word[substrings.word],
            _OWN_AFFIX * ~substrings.is_whole,
            vocabulary.recurrence[substrings.word] * substrings.is_whole,
        )
        recurs = group_sums(substrings.string, substrings.is_first) > 1
        self._is_common = substrings.is_whole | (substrings.may_be_affix & recurs)

    def stems(self, batch: slice) -> _Guesses:
        reading, substring = self._vocabulary.substrings.of(self._vocabulary.word[batch])
        weight = self._speller.stems.weights[substring]
        return _Guesses(reading + batch.start, substring, np.full_like(reading, STEM), weight)

    def rates_without(self, readings: Ints) -> Floats:
        """For each string, the share of all the other readings that have it."""
        vocabulary, substrings = self._vocabulary, self._vocabulary.substrings
        readings = np.unique(readings)
        place, substring = substrings.of(vocabulary.word[readings])
        weights = vocabulary.weights[readings]
        inside = sums(
            substrings.string[substring],
            weights[place] * substrings.is_first[substring],
            len(self._overall),
        )
        rest: float = max(vocabulary.weights.sum() - weights.sum(), 1e-9)
        return (self._overall - inside) / rest

    def guess(self, state: int, readings: Ints, elsewhere: Floats) -> _Guesses:
        """A string is likely if it goes with the label, and no longer string does so as well."""
        vocabulary, substrings = self._vocabulary, self._vocabulary.substrings
        is_rare = len(readings) <= _RARE_LABEL
        place, substring = substrings.of(vocabulary.word[readings])
        fits = self._is_common[substring] | (is_rare & substrings.may_be_affix[substring])
        reading, substring = readings[place[fits]], substring[fits]
        strings, one, morph = np.unique(substrings.string[substring], True, True)
        weights = vocabulary.weights[reading] * substrings.is_first[substring]
        count, size = sums(morph, weights), vocabulary.weights[readings].sum()

        fitness = np.clip(1 - elsewhere[strings] * size / count, 0, 1) ** 2
        fitness = np.full_like(count, _FILLER_FITNESS) if state == FILLER else fitness
        longer = np.zeros_like(count)
        for shorter in (
            substrings.less_first[substring[one]],
            substrings.less_last[substring[one]],
        ):
            is_known = np.isin(shorter, strings)
            np.maximum.at(longer, np.searchsorted(strings, shorter[is_known]), count[is_known])
        fitness *= np.maximum(1 - longer / count, 0.01)

        is_whole = substrings.is_whole[substring]
        own = group_sums(number(pair(morph, substrings.word[substring])), weights)
        own *= self._left_out[substring]
        guess = fitness[morph] * np.maximum(count[morph] - own, 0) / size
        keep = (guess > _LEAST_GUESS) | is_whole | is_rare
        guess = guess * self._speller.bonus[state] + _NOVEL * substrings.chance[substring]
        return _Guesses(reading[keep], substring[keep], np.full(keep.sum(), state), guess[keep])


def _join(parts: list[_Guesses]) -> _Guesses:
    return _Guesses(*map(np.concatenate, zip(*parts, strict=True)))


def _winnow(guesses: _Guesses, batch: slice, vocabulary: Vocabulary) -> _Guesses:
    """With no regard to the order of the pieces, which is cheap while they are many."""
    reading, substring, state, weight = guesses
    start, end = vocabulary.substrings.start[substring], vocabulary.substrings.end[substring]
    shift = vocabulary.first_point[batch.start]
    entries, exits = vocabulary.first_point[batch] - shift, vocabulary.last_point[batch] - shift
    local = reading - batch.start
    lattice = Lattice(entries[local] + start, entries[local] + end, start, local, entries, exits)
    shares = lattice.shares(weight)
    room = min(_MOST_CANDIDATES * len(entries) // len(vocabulary.word), len(shares) - 1)
    least = max(_LEAST_SHARE, -np.partition(-shares, room)[room])
    keep = (shares > least) | lattice.best(weight)
    return _Guesses(reading[keep], substring[keep], state[keep], shares[keep])
