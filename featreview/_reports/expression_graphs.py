"""Laying out a feature expression graph, as a picture and as a matrix."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, pi, sin
from typing import NamedTuple

from featreview._corpora.wording import Wording
from featreview._detection.models import Contrast

#: With more values a picture is a tangle, and a matrix too wide to read.
_MOST_DRAWN = 8
_MOST_IN_A_MATRIX = 24
_WIDTH = 340
_LABEL_LENGTH = 14


class Node(NamedTuple):
    label: str
    x: int
    y: int

    @property
    def short_label(self) -> str:
        is_long = len(self.label) > _LABEL_LENGTH
        return self.label[: _LABEL_LENGTH - 1] + "…" if is_long else self.label


class Arc(NamedTuple):
    contrast: Contrast
    start: Node
    end: Node
    #: Its two values fell into one cluster.
    is_merged: bool
    #: How far along it the weight is written: off the middle where arcs would cross there.
    along: float

    @property
    def label_at(self) -> tuple[int, int]:
        (_, x1, y1), (_, x2, y2) = self.start, self.end
        return round(x1 + (x2 - x1) * self.along), round(y1 + (y2 - y1) * self.along)


@dataclass(frozen=True)
class Graph:
    height: int
    nodes: list[Node]
    arcs: list[Arc]
    #: A row for each node, with a cell for each node.
    matrix: list[tuple[Node, list[Arc | None]]]
    #: The values with the fewest minimal pairs, for which there was no room.
    left_out: int

    @property
    def is_drawn(self) -> bool:
        return len(self.nodes) <= _MOST_DRAWN


def draw(
    contrasts: Sequence[Contrast], clusters: Sequence[Sequence[str]], words: Wording
) -> Graph | None:
    """The values stand in a ring, those of one cluster side by side."""
    if not contrasts:
        return None
    pairs: Counter[str] = Counter()
    for contrast in contrasts:
        pairs.update(dict.fromkeys((contrast.value_a, contrast.value_b), contrast.total))
    cluster_of = {value: n for n, cluster in enumerate(clusters) for value in cluster}
    kept = [value for value, _ in pairs.most_common(_MOST_IN_A_MATRIX)]
    kept.sort(key=lambda value: (cluster_of.get(value, len(clusters)), value))
    height = 60 if len(kept) == 2 else min(50 + 36 * len(kept), 270)
    nodes = {
        value: Node(words.value(contrasts[0].feature, value), *_on_ring(n, len(kept), height))
        for n, value in enumerate(kept)
    }
    arcs = {}
    for contrast in contrasts:
        a, b = contrast.value_a, contrast.value_b
        if a in nodes and b in nodes:
            is_merged = a in cluster_of and cluster_of[a] == cluster_of.get(b)
            is_diameter = len(kept) > 2 and 2 * abs(kept.index(a) - kept.index(b)) == len(kept)
            arc = Arc(contrast, nodes[a], nodes[b], is_merged, 0.35 if is_diameter else 0.5)
            arcs[frozenset((a, b))] = arc
    matrix = [(nodes[a], [arcs.get(frozenset((a, b))) for b in kept]) for a in kept]
    return Graph(height, [*nodes.values()], [*arcs.values()], matrix, len(pairs) - len(kept))


def _on_ring(place: int, size: int, height: int) -> tuple[int, int]:
    angles = [2 * pi * n / size + (pi if size == 2 else -pi / 2) for n in range(size)]
    x = cos(angles[place]) / max(map(cos, angles))
    # An odd ring has no value at its foot, so it is stretched down to fill the picture.
    y = 0.5 if size == 2 else (sin(angles[place]) + 1) / (max(map(sin, angles)) + 1)
    return round(_WIDTH / 2 + x * (_WIDTH / 2 - 58)), round(18 + y * (height - 36))
