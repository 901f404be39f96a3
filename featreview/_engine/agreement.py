"""How far judges agree: the usual coefficients, with bootstrap intervals over the items."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, Generic, TypeVar

import numpy as np

from featreview._engine import _coefficients
from featreview._engine.arrays import Flags, Floats, Ints
from featreview._engine.intervals import Interval

_Judge = TypeVar("_Judge", int, str)

#: Rows and columns are in the order of the categories.
Matrix = tuple[tuple[int, ...], ...]

_RESAMPLES = 1000
#: Fixed, so that the same verdicts always give the same interval.
_SEED = 0
# Landis and Koch's words, each up to its bound.
_BANDS = {0.2: "slight", 0.4: "fair", 0.6: "moderate", 0.8: "substantial", 1.0: "almost perfect"}


@dataclass(frozen=True)
class Statistic:
    name: str
    #: None where the statistic is undefined.
    value: float | None
    #: The 95% interval; None where resampling the items cannot give one.
    interval: Interval | None
    #: How many items it rests on.
    items: int
    #: What the figure means, or why it (or its interval) is missing.
    meaning: str


@dataclass(frozen=True)
class PairAgreement(Generic[_Judge]):
    """Two judges, on the items that both judged."""

    first: _Judge
    second: _Judge
    #: The share of those items with the same verdict from both.
    same_share: float
    cohen_kappa: Statistic
    #: A row for each verdict of the first judge, a column for each of the second.
    confusion: Matrix


@dataclass(frozen=True)
class Agreement(Generic[_Judge]):
    raw: Statistic
    fleiss_kappa: Statistic
    krippendorff_alpha: Statistic
    #: Every two judges who share an item.
    pairs: tuple[PairAgreement[_Judge], ...]
    #: How many pairs of verdicts on one item fall in these two categories. It is symmetric.
    confusion: Matrix


def measure_agreement(
    verdicts: Mapping[Any, Mapping[_Judge, str]], categories: Sequence[str]
) -> Agreement[_Judge]:
    """`verdicts` maps each item to {judge: category}. Items with fewer than two are left out.

    Where items have unequal numbers of verdicts, raw agreement and Fleiss's κ weigh each item
    the same, and Krippendorff's α each verdict.
    """
    items = [item for item in verdicts.values() if len(item) > 1]
    judges = sorted({judge for item in items for judge in item})
    chosen = _choices(items, judges, categories)
    patterns, counts = _patterns(chosen)
    pairs = tuple(_pairs(chosen, judges))
    size = len(categories)
    total = sum((np.array(pair.confusion) for pair in pairs), np.zeros((size, size), dtype=int))
    return Agreement(
        _estimate("Raw agreement", _coefficients.raw_agreement, patterns, counts),
        _estimate("Fleiss’s κ", _coefficients.fleiss_kappa, patterns, counts),
        _estimate("Krippendorff’s α", _coefficients.krippendorff_alpha, patterns, counts),
        pairs,
        _matrix(total + total.T - np.diag(total.diagonal())),
    )


def _choices(
    items: list[Mapping[_Judge, str]], judges: list[_Judge], categories: Sequence[str]
) -> Flags:
    """By item, judge and category: whether that was the verdict."""
    judge_at = {judge: place for place, judge in enumerate(judges)}
    category_at = {category: place for place, category in enumerate(categories)}
    if unknown := {verdict for item in items for verdict in item.values()} - set(categories):
        raise ValueError(f"The verdict {min(unknown)!r} is not one of {list(categories)}.")
    chosen = np.zeros((len(items), len(judges), len(categories)), dtype=bool)
    chosen[
        [row for row, item in enumerate(items) for _ in item],
        [judge_at[judge] for item in items for judge in item],
        [category_at[verdict] for item in items for verdict in item.values()],
    ] = True
    return chosen


def _patterns(chosen: Flags) -> tuple[Ints, Ints]:
    """Each way that an item's verdicts fall into the categories, and how many items have it."""
    # Several times quicker than numpy.unique by rows.
    seen = Counter(map(tuple, chosen.sum(axis=1).tolist()))
    patterns = sorted(seen)
    return np.array(patterns), np.array([seen[pattern] for pattern in patterns])


def _pairs(chosen: Flags, judges: list[_Judge]) -> Iterator[PairAgreement[_Judge]]:
    size = chosen.shape[2]
    # By one judge and verdict, then another judge and verdict.
    together = np.array(
        [[chosen[rows].sum(axis=0) for rows in chosen[:, a].T] for a in range(len(judges))]
    )
    cells = np.eye(size * size, dtype=int).reshape(-1, size, size)
    for (a, first), (b, second) in combinations(enumerate(judges), 2):
        table = together[a, :, b, :]
        if table.any():
            seen = np.flatnonzero(table)
            counts = table.ravel()[seen]
            kappa = _estimate("Cohen’s κ", _coefficients.cohen_kappa, cells[seen], counts)
            same_share = float(table.trace() / table.sum())
            yield PairAgreement(first, second, same_share, kappa, _matrix(table))


def _estimate(
    name: str,
    coefficient: Callable[[Floats, Floats], Floats],
    patterns: Ints,
    counts: Ints,
) -> Statistic:
    items = int(counts.sum())
    if not items:
        return Statistic(name, None, None, 0, "Undefined: no item has two verdicts yet.")
    # To draw items with replacement is to draw the numbers of their patterns from a multinomial.
    resamples = np.random.default_rng(_SEED).multinomial(items, counts / items, _RESAMPLES)
    values = coefficient(patterns.astype(float), np.vstack([counts, resamples]).astype(float))
    # Rounding drops floating-point noise, and adding zero drops the sign of -0.0.
    value, resampled = round(float(values[0]), 12) + 0.0, values[1:]
    if np.isnan(value):
        reason = "Undefined: every verdict is the same, so agreement cannot be told from chance."
        return Statistic(name, None, None, items, reason)
    if coefficient is _coefficients.raw_agreement:
        meaning = f"Two judges of one item gave the same verdict {_percent(value)} of the time."
    else:
        meaning = _against_chance(value)
    low, high = np.nanquantile(resampled, [0.025, 0.975]).round(12) + 0.0
    if low == high:
        # A width of nothing would claim a certainty that three agreeing items do not give.
        meaning += " There is no interval: resampling these items leaves the figure as it is."
        return Statistic(name, value, None, items, meaning)
    return Statistic(name, value, Interval(float(low), float(high)), items, meaning)


def _against_chance(value: float) -> str:
    if value <= 0:
        return f"The judges agree {'less' if value else 'no more'} often than chance would have it."
    band = next(word for bound, word in _BANDS.items() if value <= bound)
    return (
        f"The judges got {_percent(value)} of the way from chance to full agreement:"
        f" {'perfect' if value == 1 else band} agreement."
    )


def _percent(share: float) -> str:
    """Only full agreement reads as 100%."""
    return "over 99%" if 0.995 <= share < 1 else f"{share:.0%}"


def _matrix(table: Iterable[Iterable[int]]) -> Matrix:
    return tuple(tuple(map(int, row)) for row in table)
