"""Where the learner has drawn the line between stem and affix against a cluster's anchors."""

from collections.abc import Sequence

from featreview._engine.morph._pieces import FILLER, STEM, Chain, Piece
from featreview._engine.morph._readings import Reading

#: A word with this many occurrences can show by itself what the rest of it means.
WELL_ATTESTED = 5


def respect_anchors(readings: Sequence[Reading], chains: Sequence[Chain]) -> None:
    """What never changes is stem, and what comes and goes beside it is not. Works in place."""
    for reading, chain in zip(readings, chains, strict=True):
        anchors = reading.tokens[0].anchors
        is_telling = len(reading.tokens) >= WELL_ATTESTED
        for n, (start, end, state) in enumerate(chain if anchors else ()):
            is_apart = all(end <= a or b <= start for a, b in anchors)
            if any(a <= start < end <= b or start <= a < b <= end for a, b in anchors):
                chain[n] = Piece(start, end, STEM)
            elif state == STEM and is_apart and is_telling and end - start > 1:
                chain[n] = Piece(start, end, FILLER)
