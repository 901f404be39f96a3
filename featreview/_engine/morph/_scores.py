"""How sure to be that a sense is one that a linguist would accept."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import exp, log
from typing import NamedTuple

import numpy as np

from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._morphs import Morph, Position
from featreview._engine.morph._repairs import WELL_ATTESTED
from featreview._engine.morph._senses import Sense
from featreview._engine.morph._tokens import LARGE_CLUSTER
from featreview._engine.morph._values import Comparison
from featreview._engine.structures import Slot

#: What is likelier wrong than right is not worth a judge's time.
_LEAST_SCORE = 0.5
_FEW_CLUSTERS = 2


class _Signs(NamedTuple):
    """What the score goes by."""

    #: How many different stems or lexical clusters have the morph, in this sense in any role.
    hosts: int
    #: How many lexical clusters have the label.
    possible: int
    strength: float
    #: The share of the sentences with its labels that have it.
    coverage: float
    #: A long affix is often two, or an affix and the end of a stem.
    length: int

    def score(self) -> float:
        """A logistic regression on the pairings of the keyed corpora, rounded."""
        logit = (
            -0.6
            - 2.4 / self.hosts
            + log(1 + self.strength)
            + min(self.hosts / self.possible, 1)
            + 0.2 * log(self.coverage)
            - 0.7 * log(self.length)
        )
        return 1 / (1 + exp(-logit))


def score_senses(
    senses: Sequence[Sense], comparisons: Mapping[Slot, Comparison], corpus: Corpus, labels: Labels
) -> Iterator[tuple[Sense, float]]:
    """The senses that are worth proposing, each with its score."""
    kin: dict[tuple[Morph, int], list[Sense]] = defaultdict(list)
    for sense in senses:
        kin[sense.morph, labels.families[sense.labels[0]]].append(sense)
    doubtful = []
    accepted: dict[tuple[int, Position], list[str]] = defaultdict(list)
    for sense in senses:
        family = labels.families[sense.labels[0]]
        signs = _signs(sense, kin[sense.morph, family], corpus, labels)
        if signs.hosts > 1 and signs.score() >= _LEAST_SCORE:
            accepted[family, sense.morph.position].append(sense.morph.string)
            yield sense, signs.score()
        else:
            doubtful.append((sense, signs))
    # Clean minimal pairs will do for a value that few lexical clusters have, and for an allomorph
    # that one stem has often.
    for sense, signs in doubtful:
        others = accepted[labels.families[sense.labels[0]], sense.morph.position]
        is_allomorph = len(sense.sentences) >= WELL_ATTESTED and any(
            _is_one_letter_off(sense.morph.string, other) for other in others
        )
        is_excused = is_allomorph or signs.possible <= _FEW_CLUSTERS
        if is_excused and _is_contrasted(sense, comparisons, corpus, labels):
            yield sense, signs.score()


def _is_one_letter_off(a: str, b: str) -> bool:
    return len(a) == len(b) > 1 and sum(map(str.__ne__, a, b)) == 1


def _signs(sense: Sense, kin: Sequence[Sense], corpus: Corpus, labels: Labels) -> _Signs:
    clusters = int(corpus.clusters_of(np.concatenate([other.sentences for other in kin])).sum())
    words = len({use.reading.word for other in kin for use in other.uses})
    is_free = (
        sense.morph.position is Position.FREE and not sense.uses[0].reading.tokens[0].is_run_on
    )
    return _Signs(
        hosts=clusters if is_free else min(clusters, words),
        possible=int(corpus.clusters_of(labels.holds[:, sense.labels[0]]).sum()),
        strength=sense.strength,
        coverage=len(sense.sentences)
        / max(labels.all_hold(sense.labels).sum(), len(sense.sentences)),
        length=min(len(sense.morph.string), 2 if is_free else 10),
    )


def _is_contrasted(
    sense: Sense, comparisons: Mapping[Slot, Comparison], corpus: Corpus, labels: Labels
) -> bool:
    """Whether a minimal pair from a large cluster has the morph on the value's side alone."""
    head = sense.labels[0]
    if labels.slot(head) not in comparisons or sense.purity < 0.75:
        return False
    # In a list of single words, a value that one stem has is more often a slip than a finding.
    reading = sense.uses[0].reading
    if (
        corpus.forms[reading.tokens[0].sentence] == (reading.form,)
        and len(sense.sentences) < WELL_ATTESTED
    ):
        return False
    shown, string = corpus.flag(sense.sentences), sense.morph.string
    return any(
        shown[ours]
        and len(corpus.clusters[corpus.cluster_of[ours]]) >= LARGE_CLUSTER
        and " ".join(corpus.forms[ours]).count(string)
        > " ".join(corpus.forms[theirs]).count(string)
        for ours, theirs in comparisons[labels.slot(head)].unlike_pairs(labels.names[head].values)
    )
