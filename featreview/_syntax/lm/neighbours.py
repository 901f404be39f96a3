"""Which words go together: for each word, the commonest just above and just below it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from featreview._syntax.lm.counts import count
from featreview._syntax.lm.events import START_ID, Events
from featreview._syntax.lm.kneser_ney import estimate

_MOST = 20


class Neighbour(NamedTuple):
    word: str
    occurrences: int
    #: Of the lower word, given the upper, in a model of order 2.
    probability: float


class Neighbourhood(NamedTuple):
    word: str
    occurrences: int
    above: list[Neighbour]
    below: list[Neighbour]


def neighbourhoods(events: Events) -> Iterator[Neighbourhood]:
    """In a string, above is before and below is after."""
    counts, vocabulary = count(events, 2), events.vocabulary
    unigrams, bigrams = counts.occurrences
    ranked = np.argsort(-bigrams, kind="stable")
    uppers, lowers = np.divmod(counts.keys[1][ranked], len(vocabulary))
    probabilities = 10 ** estimate(counts).log_probabilities[1][ranked]
    found = [
        Neighbourhood(*each, [], []) for each in zip(vocabulary, unigrams.tolist(), strict=True)
    ]
    columns = (column.tolist() for column in (uppers, lowers, bigrams[ranked], probabilities))
    for upper, lower, times, probability in zip(*columns, strict=True):
        for neighbours, other in ((found[lower].above, upper), (found[upper].below, lower)):
            if len(neighbours) < _MOST:
                neighbours.append(Neighbour(vocabulary[other], times, probability))
    return (each for each in found[START_ID:] if each.occurrences)
