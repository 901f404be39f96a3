"""What each morph means: a few conjunctions of labels that account for its occurrences."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import filterfalse

import numpy as np

from featreview._engine.arrays import Ints
from featreview._engine.morph._conjunctions import Conjunction, conjoin
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._morphs import Morph, Use, sentences_of
from featreview._engine.morph._statistics import association

#: A weaker association than this, in nats, explains nothing.
_LEAST_STRENGTH = 0.5
#: A further sense must be the only one to explain this share of its sentences.
_LEAST_NEW = 0.2
_LEAST_CLAIMS = 3


@dataclass(frozen=True)
class Sense:
    morph: Morph
    #: The labels that hold where the morph has this sense, the most telling first.
    labels: tuple[int, ...]
    #: Labels that always hold too, but only because the others entail them.
    entailed: tuple[int, ...]
    uses: list[Use]
    sentences: Ints
    #: How much commoner the morph is with the first label than without, in nats. Occurrences in
    #: its other senses are not held against it.
    strength: float
    #: The share of its sentences that its rate without the label does not predict.
    purity: float


def find_senses(morph: Morph, uses: list[Use], corpus: Corpus, labels: Labels) -> Iterator[Sense]:
    """Take the best explanation, set aside what it explains, and go on with the rest."""
    found, waiting = [], uses
    tried: set[int] = set()
    while (head := _best_head(waiting, tried, labels)) is not None:
        tried.add(head)
        conjunction = conjoin(head, uses, corpus, labels)
        if not conjunction.needed:
            continue
        is_of = partial(_is_of, head, conjunction)
        explained, news = list(filter(is_of, uses)), filter(is_of, waiting)
        if len(sentences_of(news)) >= _LEAST_NEW * len(sentences_of(explained)):
            found.append((conjunction, explained))
            waiting = list(filterfalse(is_of, waiting))
    unexplained = sentences_of(waiting)
    for (needed, entailed, _), explained in found:
        sentences, holds = sentences_of(explained), labels.holds[:, needed[0]]
        if len(sentences := sentences[labels.all_hold(needed)[sentences]]):
            counts = len(sentences), holds.sum(), (~holds[unexplained]).sum(), (~holds).sum()
            purity = max(1 - (counts[2] / counts[3]) / (counts[0] / counts[1]), 0)
            strength = float(association(*np.array(counts, np.float64)))
            yield Sense(morph, needed, entailed, explained, sentences, strength, purity)


def _is_of(head: int, conjunction: Conjunction, use: Use) -> bool:
    is_possible = conjunction.needed[0] in use.reading.labels
    return head in use.labels or (is_possible and not conjunction.kin.isdisjoint(use.labels))


def _best_head(uses: Sequence[Use], tried: set[int], labels: Labels) -> int | None:
    claims: dict[int, list[Use]] = defaultdict(list)
    for use in uses:
        for label in use.labels:
            claims[label].append(use)
    if not (heads := sorted(claims.keys() - tried)):
        return None
    hits = np.array([len(sentences_of(claims[head])) for head in heads], np.float64)
    trials = labels.counts[heads].astype(np.float64)
    shown = sentences_of(uses)
    others = (~labels.holds[np.ix_(shown, np.array(heads))]).sum(axis=0).astype(np.float64)
    gains = association(hits, trials, others, len(labels.holds) - trials)
    if gains.max() >= _LEAST_STRENGTH:
        return heads[int(gains.argmax())]
    # A prefix with many senses is commoner with none of them, until the others are set aside.
    return heads[int(hits.argmax())] if hits.max() >= _LEAST_CLAIMS else None
