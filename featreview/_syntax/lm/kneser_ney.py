"""Interpolated modified Kneser-Ney (Chen and Goodman 1998), in back-off form."""

import numpy as np

from featreview._engine.arrays import Floats, Ints
from featreview._syntax.lm.counts import Counts
from featreview._syntax.lm.events import END_ID, START_ID
from featreview._syntax.lm.model import NEVER, Model

#: Off the counts 0, 1, 2 and 3 or more, where the corpus is too small to estimate them.
_FALLBACK = np.array([0, 0.5, 1, 1.5])


def estimate(counts: Counts, order: int | None = None) -> Model:
    """`order` may be lower than that of the counts."""
    keys, size = counts.keys[:order], len(counts.vocabulary)
    if not counts.occurrences[0].any():
        raise ValueError("There are no words to learn from.")
    never = [START_ID] if counts.options.end_symbols else [START_ID, END_ID]
    lower = np.array([1 / (size - len(never))])
    log_probabilities, backoffs = [], []
    for level, adjusted in enumerate(_adjusted_counts(counts, len(keys))):
        histories = keys[level] // size
        discounts = _discounts(adjusted)[np.minimum(adjusted, 3)]
        totals = np.bincount(histories, adjusted, len(lower))
        freed = np.bincount(histories, discounts, len(lower))
        weights = np.divide(freed, totals, out=np.ones(len(lower)), where=totals > 0)
        own = (adjusted - discounts) / totals[histories]
        lower = own + weights[histories] * lower[counts.suffixes[level]]
        log_probabilities.append(np.minimum(np.log10(lower), 0))
        backoffs.append(np.log10(weights))
    log_probabilities[0][never] = NEVER
    backoffs = [*backoffs[1:], np.zeros(len(lower))]
    return Model(counts.options, counts.vocabulary, keys, log_probabilities, backoffs)


def _adjusted_counts(counts: Counts, order: int) -> list[Ints]:
    """Below the top order, an n-gram counts once for each different word above it.

    Nothing is above the start symbol, so an n-gram that begins with it keeps its own count.
    """
    adjusted = [occurrences.copy() for occurrences in counts.occurrences[:order]]
    for level in range(order - 1):
        above = np.bincount(counts.suffixes[level + 1], minlength=len(adjusted[level]))
        adjusted[level] = np.where(above, above, adjusted[level])
    adjusted[0][START_ID] = 0
    return adjusted


def _discounts(adjusted: Ints) -> Floats:
    times = np.arange(1, 4)
    n = np.bincount(np.minimum(adjusted, 5), minlength=6)
    if not n[1:5].all():
        return _FALLBACK
    discounts = times - (times + 1) * n[1] / (n[1] + 2 * n[2]) * n[times + 1] / n[times]
    # Each count must give something up, and a higher one must keep more than a lower one.
    is_sound = (discounts > 0).all() and (np.diff(times - discounts) > 0).all()
    return np.append(0, discounts) if is_sound else _FALLBACK
