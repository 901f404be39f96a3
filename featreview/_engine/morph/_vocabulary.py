"""The readings as arrays, for the stages that work on all of them at once."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from featreview._engine.arrays import offsets, sums
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._readings import Reading
from featreview._engine.morph._substrings import Substrings


class Vocabulary:
    def __init__(self, readings: Sequence[Reading], corpus: Corpus) -> None:
        self.readings = readings
        self.substrings = Substrings(list(dict.fromkeys(reading.form for reading in readings)))
        #: The word of each reading.
        self.word = np.array([reading.word for reading in readings], np.int64)
        lengths = self.substrings.lengths[self.word]
        #: Each reading has a numbered point before and after every letter.
        self.first_point = offsets(lengths + 1)
        self.last_point = self.first_point + lengths

        cluster_of = corpus.cluster_of.tolist()
        uses = Counter((r.word, cluster_of[t.sentence]) for r in readings for t in r.tokens)
        #: Three rows: a word, a lexical cluster, and how often the one occurs in the other.
        self.uses = np.array([(*use, count) for use, count in uses.items()], np.int64).T
        spread = np.bincount(self.uses[0])
        repeats = sums(self.uses[0], self.uses[2]) - spread
        #: For each word, from 0 to 1: how often it comes again, above all in other clusters.
        self.recurrence = 1 - 1 / (spread + repeats / 4)
        # What counts is how many words have a morph, far more than how often they are used.
        tokens = np.array([len(reading.tokens) for reading in readings], np.int64)
        self.weights = tokens * ((1 + np.log(spread)) / sums(self.word, tokens))[self.word]
