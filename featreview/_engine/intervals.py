"""95% confidence intervals."""

from math import sqrt
from statistics import NormalDist
from typing import NamedTuple

_Z = NormalDist().inv_cdf(0.975)


class Interval(NamedTuple):
    low: float
    high: float


def wilson(successes: int, total: int) -> Interval | None:
    """Wilson's score interval for a proportion. No trials give no interval."""
    if not 0 <= successes <= total:
        raise ValueError(f"There cannot be {successes} successes in {total} trials.")
    if not total:
        return None
    centre = (successes + _Z**2 / 2) / (total + _Z**2)
    reach = _Z * sqrt(successes * (total - successes) / total + _Z**2 / 4) / (total + _Z**2)
    # Rounding would leave the ends a hair off 0 and 1.
    return Interval(
        centre - reach if successes else 0.0, centre + reach if successes < total else 1.0
    )
