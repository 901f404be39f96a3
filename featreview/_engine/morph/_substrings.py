"""Every stretch of every word that could be a morph."""

import unicodedata
from collections.abc import Sequence

import numpy as np

from featreview._engine.arrays import Floats, Ints, number, offsets, pair, ranges

HYPHENS = "-‐‑="
_ACCENTS = range(0x300, 0x370)
_JOINERS = "\u200c\u200d"
#: The combining classes of nukta, kana voicing, virama, and the dots of Hebrew consonants.
_CONSONANT_MARKS = frozenset({7, 8, 9, 21, 24, 25})
#: The chance that a string of random letters goes on after any one of them.
_GOES_ON = 0.6
_LONGEST_AFFIX = 10


class Substrings:
    """Parallel arrays with one element a substring, ordered by word."""

    def __init__(self, words: Sequence[str]) -> None:
        self.lengths = np.array([len(word) for word in words], np.int64)
        text = "".join(words)
        letters = number(np.array([ord(letter) for letter in text], np.int64))
        word_of, place = ranges(np.zeros_like(self.lengths), self.lengths)
        may_begin = np.append(np.array([*map(_may_begin, text)]) | (place == 0), True)

        table = _all_substrings(letters, self.lengths[word_of] - place)
        table = table[:, may_begin[table[0]] & may_begin[table[0] + table[1]]]
        #: Equal substrings have the same string number; -1 is the empty string.
        first, length, self.string, self.less_last, self.less_first = table[
            :, np.argsort(table[0], kind="stable")
        ]
        self.word, self.start, self.end = word_of[first], place[first], place[first] + length
        self.is_whole = length == self.lengths[self.word]
        #: Whether this is the first time that the word has this string.
        self.is_first = np.zeros(len(first), np.bool_)
        self.is_first[np.unique(pair(self.word, self.string), return_index=True)[1]] = True
        hyphens = np.append(0, np.cumsum([letter in HYPHENS for letter in text]))
        is_plain = hyphens[first + length - 1] <= hyphens[first + 1]
        self.may_be_affix = is_plain & (length <= _LONGEST_AFFIX)
        #: The probability of coming upon this string by drawing letters at random.
        self.chance = _chance(letters, first, length)
        self._counts = np.bincount(self.word, minlength=len(words))
        self._offsets = offsets(self._counts)

    def of(self, words: Ints) -> tuple[Ints, Ints]:
        """For each substring of these words: the word's place in `words`, and the substring."""
        return ranges(self._offsets[words], self._counts[words])


def _may_begin(letter: str) -> bool:
    """A vowel sign can be a suffix. An accent, or a mark that alters a consonant, cannot."""
    return not (
        ord(letter) in _ACCENTS
        or letter in _JOINERS
        or unicodedata.combining(letter) in _CONSONANT_MARKS
    )


def _all_substrings(letters: Ints, room: Ints) -> Ints:
    """Five rows: first letter, length, string, and the string less its last and its first letter.

    The strings of each length are numbered from those one letter shorter, so none is ever built.
    """
    first = np.arange(len(letters))
    string = np.zeros_like(first)
    shorter = np.full(len(letters) + 1, -1)
    found, taken = [], 0
    for length in range(1, int(room.max()) + 1):
        fits = room[first] >= length
        first = first[fits]
        string = number(pair(string[fits], letters[first + length - 1]))
        lengths = np.full_like(first, length)
        found.append(np.stack([first, lengths, string + taken, shorter[first], shorter[first + 1]]))
        shorter[first] = string + taken
        taken += int(string.max()) + 1
    return np.concatenate(found, axis=1)


def _chance(letters: Ints, first: Ints, length: Ints) -> Floats:
    spelt = np.append(0, np.cumsum(np.log(np.bincount(letters) / len(letters) * _GOES_ON)[letters]))
    chance: Floats = np.exp(spelt[first + length] - spelt[first]) * (1 - _GOES_ON) / _GOES_ON
    return chance
