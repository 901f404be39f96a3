"""What the latest detection says of each value's form."""

from collections import Counter, defaultdict

from featreview._engine.results import Detection, Pairing, Status
from featreview._engine.structures import Assignment

#: A value's forms are clear if they score this much, and few sentences with the value lack one.
_STRONG = 0.7
_MOST_LACKING = 0.1


class Forms:
    def __init__(self, detection: Detection) -> None:
        pairings: dict[Assignment, list[Pairing]] = defaultdict(list)
        for pairing in detection.pairings:
            for value in pairing.values:
                pairings[Assignment(pairing.context, pairing.feature, value)].append(pairing)
        self._is_clear = {value: _are_clear(found) for value, found in pairings.items()}
        # Of two values that are told apart, only one can do without a marker.
        unmarked = Counter((c.context, c.feature) for c in detection.value_clusters if c.unmarked)
        for cluster in detection.value_clusters:
            if cluster.status in (Status.DISTINCT, Status.UNEXPRESSED):
                slot = cluster.context, cluster.feature
                is_bare = cluster.unmarked and unmarked[slot] == 1
                for value in cluster.values:
                    self._is_clear.setdefault(Assignment(*slot, value), is_bare)

    def is_clear(self, value: Assignment) -> bool | None:
        """Whether its form is known, or that it has none. None if the detection has no word on it.

        The classic method pools the contexts, under the empty one.
        """
        return self._is_clear.get(value, self._is_clear.get(value._replace(context="")))


def _are_clear(pairings: list[Pairing]) -> bool:
    best = max(pairings, key=lambda pairing: pairing.score)
    lacking = best.evidence.lacking
    return best.score >= _STRONG and lacking <= _MOST_LACKING * best.evidence.with_value
