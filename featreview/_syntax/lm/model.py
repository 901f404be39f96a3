"""A back-off model, as an ARPA file holds one. Logarithms are to base 10."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from featreview._engine.arrays import Floats, Ints
from featreview._syntax.lm.counts import word_ids
from featreview._syntax.lm.events import UNKNOWN
from featreview._syntax.lm.options import Options

#: ARPA's logarithm of zero.
NEVER = -99.0
_BLOCK = 1 << 16

_Table = dict[tuple[str, ...], float]


@dataclass(frozen=True, eq=False)
class Model:
    """Each list has an array for each order, with an entry for each n-gram."""

    options: Options
    vocabulary: list[str]
    #: As in `Counts`.
    keys: list[Ints]
    #: NaN for an n-gram that a pruned model lacks, and that is here as the history of another.
    log_probabilities: list[Floats]
    backoffs: list[Floats]

    @property
    def order(self) -> int:
        return len(self.keys)

    @cached_property
    def ids(self) -> dict[str, int]:
        return {word: number for number, word in enumerate(self.vocabulary)}

    def log_probability(self, history: Sequence[str], word: str) -> float:
        """Of `word` after the words before it, or under its heads, the nearest last.

        A whole history begins with `START`; a partial one is scored by a lower order. `END` is a
        word. Spell the others with `options.symbol`. An unknown word is scored as `UNKNOWN`.
        """
        listed, backoffs = self._tables
        ngram = (*history, word)[-len(self.keys) :]
        if (found := listed.get(ngram)) is not None:
            return found
        ids, total = self.ids, 0.0
        ngram = tuple([each if each in ids else UNKNOWN for each in ngram])
        while (found := listed.get(ngram)) is None:
            total += backoffs.get(ngram[:-1], 0.0)
            ngram = ngram[1:]
        return total + found

    def ngrams(self, order: int) -> Iterator[tuple[Ints, Floats, Floats]]:
        """In blocks: rows of word ids, their log probabilities and their back-off weights."""
        log_probabilities = self.log_probabilities[order - 1]
        listed = np.flatnonzero(~np.isnan(log_probabilities))
        for start in range(0, len(listed), _BLOCK):
            part = listed[start : start + _BLOCK]
            rows = word_ids(self.keys[:order], part)
            yield rows, log_probabilities[part], self.backoffs[order - 1][part]

    @cached_property
    def _tables(self) -> tuple[_Table, _Table]:
        """A decoder asks a word at a time, which dictionaries answer far faster than arrays."""
        words = np.array(self.vocabulary, object)
        listed: _Table = {}
        backoffs: _Table = {}
        for order in range(1, self.order + 1):
            for rows, log_probabilities, weights in self.ngrams(order):
                ngrams = list(zip(*words[rows.T].tolist(), strict=True))
                listed.update(zip(ngrams, log_probabilities.tolist(), strict=True))
                if order < self.order:
                    backoffs.update(zip(ngrams, weights.tolist(), strict=True))
        return listed, backoffs
