"""How often each n-gram occurs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from featreview._engine.arrays import Ints
from featreview._syntax.lm.events import START_ID, Events
from featreview._syntax.lm.options import MAX_ORDER, Options


@dataclass(frozen=True, slots=True)
class Counts:
    """Each list has an array for each order, with an entry for each n-gram."""

    options: Options
    vocabulary: list[str]
    #: Ascending: the history's position one order below × the vocabulary's size + the word.
    keys: list[Ints]
    occurrences: list[Ints]
    #: The position, one order below, of the n-gram without its first word.
    suffixes: list[Ints]

    def most_frequent(self, order: int, most: int) -> list[tuple[tuple[str, ...], int]]:
        occurrences = self.occurrences[order - 1]
        best = np.argsort(-occurrences, kind="stable")[:most]
        rows = word_ids(self.keys[:order], best).tolist()
        return [
            (tuple(self.vocabulary[word] for word in row), times)
            for row, times in zip(rows, occurrences[best].tolist(), strict=True)
            if times
        ]


def count(events: Events, order: int) -> Counts:
    if not 1 <= order <= MAX_ORDER:
        raise ValueError(f"The order must be from 1 to {MAX_ORDER}.")
    size = len(events.vocabulary)
    unigrams = np.bincount(events.words, minlength=size)
    unigrams[START_ID] = events.sentence_count()
    keys, occurrences, suffixes = [np.arange(size)], [unigrams], [np.zeros(size, np.int64)]
    # The n-gram that ends at each event, or -1 where the chain above it is too short.
    ending = events.words
    for _ in range(1, order):
        histories = ending[events.heads]
        deep = np.flatnonzero(histories[1:] >= 0) + 1
        found, positions, times = np.unique(
            histories[deep] * size + events.words[deep], return_inverse=True, return_counts=True
        )
        shorter = np.empty_like(found)
        shorter[positions] = ending[deep]
        keys.append(found)
        occurrences.append(times)
        suffixes.append(shorter)
        ending = np.full_like(ending, -1)
        ending[deep] = positions
    return Counts(events.options, events.vocabulary, keys, occurrences, suffixes)


def word_ids(keys: Sequence[Ints], positions: Ints) -> Ints:
    """A row of words for each of these n-grams of the last order in `keys`."""
    columns = []
    for level in reversed(keys):
        positions, words = np.divmod(level[positions], len(keys[0]))
        columns.append(words)
    return np.stack(columns[::-1], axis=1)
