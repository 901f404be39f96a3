"""How likely each label is to be spelt as each string."""

from typing import NamedTuple

import numpy as np

from featreview._engine.arrays import Flags, Floats, Ints, group_sums, number, pair
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._pieces import FILLER, FIRST_LABEL, STEM
from featreview._engine.morph._stems import Stems
from featreview._engine.morph._vocabulary import Vocabulary

#: Function words are short: beyond this length, each letter halves a word's claim to be one.
_FUNCTION_WORD = 3
_FILLER_BONUS, _MOST_BONUS = 0.3, 12
#: A plural of actors is a likely plural of undergoers: its uses count there by this much.
_OTHER_ROLES = 0.3


class Candidates(NamedTuple):
    """Parallel arrays, with one element a substring of a reading in a state."""

    reading: Ints
    substring: Ints
    state: Ints
    #: A number for the string in this state ...
    morph: Ints
    #: ... one for that morph in this word ...
    use: Ints
    #: ... and one for the string with this value of this feature, in whichever role.
    kin: Ints

    def where(self, keep: Flags) -> "Candidates":
        reading, substring, state, *numbers = (column[keep] for column in self)
        compact = ((np.cumsum(np.bincount(n) > 0) - 1)[n] for n in numbers)
        return Candidates(reading, substring, state, *compact)


class Speller:
    def __init__(self, vocabulary: Vocabulary, stems: Stems, labels: Labels) -> None:
        self.stems = stems
        substrings = self._substrings = vocabulary.substrings
        #: By state. A rare value is seldom left unexpressed, so a piece for it is welcome.
        self.bonus = np.ones(FIRST_LABEL + len(labels))
        self.bonus[FILLER] = _FILLER_BONUS
        self.bonus[FIRST_LABEL:] = np.minimum(1 / labels.shares, _MOST_BONUS)
        self.families = np.append(np.arange(FIRST_LABEL), FIRST_LABEL + labels.families)
        # A word cannot vouch for its own pieces, or whatever was guessed first would stay. A
        # function word vouches for itself as a whole, by turning up in many lexical clusters.
        vouches = vocabulary.recurrence * ~stems.is_content_word
        vouches *= 0.5 ** np.maximum(substrings.lengths - _FUNCTION_WORD, 0)
        self._left_out = 1 - vouches[substrings.word] * substrings.is_whole

    def candidates(self, reading: Ints, substring: Ints, state: Ints) -> Candidates:
        string = self._substrings.string[substring]
        morph = number(pair(state, string))
        use = number(pair(morph, self._substrings.word[substring]))
        kin = number(pair(self.families[state], string))
        return Candidates(reading, substring, state, morph, use, kin)

    def weigh(self, candidates: Candidates, counts: Floats) -> Floats:
        """The weight of each candidate, from how much use the other words make of its morph."""
        _, substring, state, morph, use, kin = candidates
        own = group_sums(use, counts) * self._left_out[substring]
        uses = group_sums(morph, counts)
        weights = np.maximum(uses - own, 0) + self._substrings.chance[substring] / self.bonus[state]
        weights /= np.maximum(group_sums(state, counts) - own, 0) + 1
        in_other_roles = np.maximum(group_sums(kin, counts) - uses, 0)
        weights += _OTHER_ROLES * in_other_roles / (group_sums(self.families[state], counts) + 1)
        return np.where(state == STEM, self.stems.weights[substring], weights * self.bonus[state])
