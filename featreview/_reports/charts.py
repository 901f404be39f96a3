"""The geometry of the tallies' charts, which templates draw as SVG."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from featreview._reports.tallies import Share, Tally
from featreview._review.outcomes import FINALS

_LEFT, _TOP, _WIDTH, _HEIGHT = 48, 10, 420, 160
_MOST_POINTS = 300


class Segment(NamedTuple):
    verdict: str
    pairings: int
    #: In hundredths of the bar.
    start: float
    width: float


@dataclass(frozen=True)
class RankPlot:
    #: The points of two SVG polylines.
    precision: str
    lenient_precision: str
    #: Each is a label and where it stands.
    ranks: list[tuple[int, int]]
    shares: list[tuple[str, int]]
    #: The same figures at a few ranks, for those who cannot see the picture.
    samples: list[tuple[int, Tally]]


def bar(tally: Tally) -> list[Segment]:
    counts = [getattr(tally, part) for part in FINALS]
    starts = accumulate(counts, initial=0)
    return [
        Segment(part, count, *(round(100 * n / tally.pairings, 2) for n in (start, count)))
        for part, count, start in zip(FINALS, counts, starts, strict=False)
        if count
    ]


def rank_plot(by_rank: Sequence[tuple[int, Tally]]) -> RankPlot | None:
    if len(by_rank) < 2:
        return None
    last = by_rank[-1][0]

    def x(rank: int) -> int:
        return round(_LEFT + _WIDTH * (rank - 1) / (last - 1))

    def y(share: float) -> int:
        return round(_TOP + _HEIGHT * (1 - share))

    def line(share: Callable[[Tally], Share]) -> str:
        points = _spread(by_rank, _MOST_POINTS)
        return " ".join(f"{x(rank)},{y(share(tally).value or 0)}" for rank, tally in points)

    return RankPlot(
        line(lambda tally: tally.precision),
        line(lambda tally: tally.lenient_precision),
        [(rank, x(rank)) for rank in sorted({max(1, last * n // 4) for n in range(5)})],
        [(f"{share:.0%}", y(share)) for share in (0, 0.25, 0.5, 0.75, 1)],
        _spread(by_rank, 5)[1:],
    )


def _spread(points: Sequence[tuple[int, Tally]], most: int) -> list[tuple[int, Tally]]:
    places = {round(n * (len(points) - 1) / (most - 1)) for n in range(most)}
    return [points[place] for place in sorted(places)]
