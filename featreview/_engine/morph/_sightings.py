"""Where each marker is to be seen, whatever the sentence is supposed to mean.

The learner only looks for the labels that a sentence has, so it is blind to a marker that should
not be there. But the same word usually stands in other sentences, where it was analysed.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from featreview._engine.arrays import Flags, group_sums
from featreview._engine.morph._concordance import Concordance
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._markers import Marker
from featreview._engine.morph._morphs import Morph
from featreview._engine.morph._readings import Reading

#: A word goes with a label if the label holds in this share of its sentences ...
_GOES_WITH = 0.95
#: ... and is a sign of it, whatever its analysis, if chance would do that less often than this.
_CHANCE = 0.01


class Sighting(NamedTuple):
    """Each array says for each sentence whether it has a certain word."""

    marker: Marker
    #: One that is known to carry the marker.
    seen: Flags
    #: Such a word, which mostly has the marker's meaning and here has no other.
    meant: Flags
    #: One that might express the label, in a way that the learner missed.
    possible: Flags


def find_sightings(
    markers: Sequence[Marker], readings: Sequence[Reading], corpus: Corpus, labels: Labels
) -> Iterator[Sighting]:
    tokens = Concordance(readings, corpus, labels)
    by_morph: dict[Morph, list[Marker]] = defaultdict(list)
    for marker in markers:
        by_morph[marker.morph].append(marker)
    for morph, senses in by_morph.items():
        analysed = [use.reading for marker in senses for use in marker.uses]
        has_letters = tokens.has_letters(morph.string)
        hosts = np.flatnonzero(tokens.is_word_of(analysed) & has_letters)
        shown, is_analysed = tokens.sentence[hosts], tokens.is_read_as(analysed)[hosts]
        holds = [labels.holds[shown, marker.label] for marker in senses]
        fits = np.array([group_sums(tokens.in_cluster[hosts], held) for held in holds])
        roles = np.array([labels.names[marker.label].context for marker in senses])
        for marker, held, fit, role in zip(senses, holds, fits, roles, strict=True):
            # Where two roles share a form, a word carries it for the one that it follows best.
            rivals = fits[(roles != role) & (roles != "") & (role != "")]
            carries = fit >= rivals.max(axis=0, initial=0)
            together, total = tokens.frequency_with(marker.label), tokens.frequency
            is_meant = (2 * together >= total)[hosts] & (held | ~is_analysed)
            goes_with = together >= np.minimum(_GOES_WITH * total, total - 1)
            is_sign = (together >= np.maximum(_GOES_WITH * total, 3)) & (
                total * np.log(labels.shares[marker.label]) < np.log(_CHANCE)
            )
            yield Sighting(
                marker,
                seen=corpus.flag(np.append(shown[carries], marker.sentences)),
                meant=corpus.flag(shown[carries & is_meant]),
                possible=corpus.flag(tokens.sentence[is_sign | (goes_with & has_letters)]),
            )
