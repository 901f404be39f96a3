"""Every occurrence of every word, as arrays."""

from collections.abc import Iterable, Sequence

import numpy as np

from featreview._engine.arrays import Flags, Floats, number, pair, ranges, sums
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._readings import Reading


class Concordance:
    """All arrays and results have one element a token."""

    def __init__(self, readings: Sequence[Reading], corpus: Corpus, labels: Labels) -> None:
        self._labels = labels
        self._numbers = {(r.word, r.labels): n for n, r in enumerate(readings)}
        sizes = np.array([len(reading.tokens) for reading in readings], np.int64)
        self._reading, _ = ranges(np.zeros_like(sizes), sizes)
        self._word = np.array([reading.word for reading in readings], np.int64)[self._reading]
        self.sentence = np.array([t.sentence for r in readings for t in r.tokens], np.int64)
        #: How often its word occurs.
        self.frequency = np.bincount(self._word)[self._word]
        #: A number for its word in its lexical cluster.
        self.in_cluster = number(pair(self._word, corpus.cluster_of[self.sentence]))
        commonest = {r.word: r for r in sorted(readings, key=lambda r: (r.word, len(r.tokens)))}
        self._affixes = [_less_stems(reading) for reading in commonest.values()]

    def is_read_as(self, readings: Iterable[Reading]) -> Flags:
        return np.isin(self._reading, [self._numbers[r.word, r.labels] for r in readings])

    def is_word_of(self, readings: Iterable[Reading]) -> Flags:
        return np.isin(self._word, [reading.word for reading in readings])

    def has_letters(self, string: str) -> Flags:
        """Outside its stem."""
        return np.array([string in letters for letters in self._affixes], np.bool_)[self._word]

    def frequency_with(self, label: int) -> Floats:
        """How often its word occurs where the label holds."""
        return sums(self._word, self._labels.holds[self.sentence, label])[self._word]


def _less_stems(reading: Reading) -> str:
    """The form, with its anchors blanked out but for the edges, which an affix may claim."""
    letters = list(reading.form)
    for start, end in reading.tokens[0].anchors:
        letters[start + 1 : end - 1] = " " * (end - start - 2)
    return "".join(letters)
