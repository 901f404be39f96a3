"""The comparison as two line charts, in the coordinates of their SVG."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from featreview._syntax.lm.options import MAX_ORDER

_LEFT, _STEP, _TOP, _BOTTOM = 64, 64, 12, 182


@dataclass(frozen=True)
class Chart:
    title: str
    #: Each label with its y; each order with its x; for each model, its points.
    levels: list[tuple[str, int]]
    orders: list[tuple[int, int]]
    lines: list[list[tuple[int, int]]]


def charts(comparison: Sequence[dict[str, Any]]) -> list[Chart]:
    results = [row["results"] for row in comparison]
    perplexities = [r["perplexity"] for row in results for r in row if r["perplexity"]]
    shares = {f"{quarter / 4:.0%}": quarter / 4 for quarter in range(5)}
    found = [_chart("Coverage: higher is better", results, "coverage", shares, float)]
    if perplexities:
        levels = _round_numbers(min(perplexities), max(perplexities))
        title = "Perplexity: lower is better"
        found.append(_chart(title, results, "perplexity", levels, math.log))
    return found


def _round_numbers(lowest: float, highest: float) -> dict[str, float]:
    """At least two of 1, 3, 10, 30 and so on, that enclose the values."""
    every = [digit * 10**power for power in range(len(str(int(highest))) + 1) for digit in (1, 3)]
    first = max((number for number in every if number <= lowest), default=1)
    last = min(number for number in every if number >= highest and number > first)
    return {f"{number:,}": number for number in every if first <= number <= last}


def _chart(
    title: str,
    results: Sequence[Sequence[dict[str, Any]]],
    measure: str,
    levels: dict[str, float],
    scale: Callable[[float], float],
) -> Chart:
    low, high = scale(min(levels.values())), scale(max(levels.values()))

    def y(value: float) -> int:
        return round(_BOTTOM - (_BOTTOM - _TOP) * (scale(value) - low) / (high - low))

    xs = {order: _LEFT + _STEP * (order - 1) for order in range(1, MAX_ORDER + 1)}
    lines = [
        [(xs[r["order"]], y(r[measure])) for r in row if r[measure] is not None] for row in results
    ]
    return Chart(title, [(label, y(at)) for label, at in levels.items()], [*xs.items()], lines)
