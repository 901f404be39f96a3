"""Coefficients of agreement, each worked out for many samples of items at once.

Items that look alike share a pattern. `samples` has a row for each sample, with the number of its
items that have each pattern. A coefficient is NaN for a sample that leaves it undefined.
"""

import numpy as np

from featreview._engine.arrays import Floats


def raw_agreement(patterns: Floats, samples: Floats) -> Floats:
    """A pattern is the number of an item's verdicts in each category, here and in the next two."""
    return _mean(_agreeing_share(patterns), samples)


def fleiss_kappa(patterns: Floats, samples: Floats) -> Floats:
    shares = _mean(patterns / patterns.sum(axis=1, keepdims=True), samples)
    return _beyond_chance(raw_agreement(patterns, samples), (shares**2).sum(axis=1))


def krippendorff_alpha(patterns: Floats, samples: Floats) -> Floats:
    totals = samples @ patterns
    verdicts = totals.sum(axis=1)
    observed = samples @ (_agreeing_share(patterns) * patterns.sum(axis=1)) / verdicts
    return _beyond_chance(observed, _agreeing_share(totals))


def cohen_kappa(patterns: Floats, samples: Floats) -> Floats:
    """A pattern is a confusion matrix with a single 1 in it."""
    first, second = (_mean(patterns.sum(axis=axis), samples) for axis in (2, 1))
    observed = _mean(patterns.trace(axis1=1, axis2=2), samples)
    return _beyond_chance(observed, (first * second).sum(axis=1))


def _agreeing_share(counts: Floats) -> Floats:
    """Of all the pairs of verdicts in each row."""
    verdicts = counts.sum(axis=1)
    return np.asarray((counts * (counts - 1)).sum(axis=1) / (verdicts * (verdicts - 1)))


def _mean(values: Floats, samples: Floats) -> Floats:
    # Every sample has as many items as the first.
    return np.asarray(samples @ values / samples[0].sum())


def _beyond_chance(observed: Floats, chance: Floats) -> Floats:
    return (observed - chance) / np.where(chance < 1, 1 - chance, np.nan)
