"""Reducing the corpus to its vocabulary: each word, with the labels that it might express."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from featreview._engine.arrays import Flags, Floats
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._tokens import LARGE_CLUSTER, Token

_MOST_LABELS = 24
#: So few occurrences rule no label out.
_FEW = 3
_ANY_CLUSTER = -1


class Reading(NamedTuple):
    """A word in one sense. An ambiguous word has several."""

    form: str
    #: The number of the form, in alphabetical order.
    word: int
    #: The rarest first.
    labels: tuple[int, ...]
    tokens: list[Token]


def find_readings(tokens: Sequence[Token], corpus: Corpus, labels: Labels) -> list[Reading]:
    """In the order of their words."""
    # A content word may have one role in this lexical cluster and another in the next, so it is
    # compared with the rest of its cluster. A function word is compared with the whole corpus.
    usual = {_ANY_CLUSTER: labels.shares}
    for cluster, members in enumerate(corpus.clusters):
        if len(members) >= LARGE_CLUSTER:
            usual[cluster] = labels.holds[members].mean(axis=0)
    cluster_of = [c if c in usual else _ANY_CLUSTER for c in corpus.cluster_of.tolist()]
    groups: dict[str, dict[int, list[Token]]] = defaultdict(lambda: defaultdict(list))
    for token in tokens:
        cluster = cluster_of[token.sentence] if token.anchors else _ANY_CLUSTER
        groups[token.form][cluster].append(token)

    readings = []
    rarest_first = np.argsort(labels.counts, kind="stable")
    for word, form in enumerate(sorted(groups)):
        senses: dict[tuple[int, ...], list[Token]] = defaultdict(list)
        for cluster, group in groups[form].items():
            holds = labels.holds[[token.sentence for token in group]]
            relevant = rarest_first[_is_relevant(holds, usual[cluster])[rarest_first]].tolist()
            for token, row in zip(group, holds[:, relevant].tolist(), strict=True):
                senses[tuple(compress(relevant, row))[:_MOST_LABELS]].append(token)
        readings += [Reading(form, word, sense, found) for sense, found in senses.items()]
    return readings


def _is_relevant(holds: Flags, usual: Floats) -> Flags:
    """For each label: whether it goes with a word nearly always, or far more than chance."""
    size, count = len(holds), holds.sum(axis=0)
    varies: Flags = (count > 0) & (usual < 1)
    if size <= _FEW:
        return varies
    excess, room = count / size - usual, 1 - usual
    is_steady = (excess >= 0.7 * room) | ((count == size - 1) & (excess > 0))
    is_beyond_chance = excess**2 * size >= 12 * usual * room
    is_common = (excess >= 0.1 * room) & (is_beyond_chance | (excess >= 0.6 * usual))
    relevant: Flags = varies & (is_steady | is_common)
    return relevant
