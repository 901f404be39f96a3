"""How surprising a coincidence is, in nats."""

from math import lgamma

import numpy as np

from featreview._engine.arrays import Floats


def association(hits: Floats, trials: Floats, other_hits: Floats, other_trials: Floats) -> Floats:
    """The log likelihood ratio for a higher rate in the first group; 0 if it is not higher."""
    gain = (
        _fit(hits, trials)
        + _fit(other_hits, other_trials)
        - _fit(hits + other_hits, trials + other_trials)
    )
    return np.where(hits * other_trials > other_hits * trials, gain, 0)


def _fit(hits: Floats, trials: Floats) -> Floats:
    return _xlogx(hits) + _xlogx(trials - hits) - _xlogx(trials)


def _xlogx(x: Floats) -> Floats:
    return x * np.log(np.maximum(x, 1e-12))


def surprise(hits: int, draws: int, good: int, total: int) -> float:
    """Minus the log chance of that many hits, drawing from `total` of which `good` are hits."""
    if hits * total <= good * draws:
        return 0
    return _choose(total, draws) - _choose(good, hits) - _choose(total - good, draws - hits)


def _choose(n: int, k: int) -> float:
    return lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)
