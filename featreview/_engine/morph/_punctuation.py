"""Values that are expressed by a punctuation mark."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import regex

from featreview._engine.arrays import Ints
from featreview._engine.morph._corpus import TELLING_MARK, Corpus
from featreview._engine.morph._evidence import Witness
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._statistics import association
from featreview._engine.results import Kind, Pairing, Span
from featreview._engine.text import whole_graphemes

_LEAST_PRECISION = 0.85
_LEAST_COVERAGE = 0.5
_LEAST_STRENGTH = 3
#: Marks that part phrases or enclose them. A full stop is only the lack of another mark.
_PHRASING = regex.compile(r"[,،、，:：;؛«»“”„\"]")


class Mark(NamedTuple):
    mark: str
    label: int
    #: All the sentences that have the mark.
    sentences: Ints
    score: float


def find_marks(corpus: Corpus, labels: Labels) -> Iterator[Mark]:
    having = defaultdict(list)
    for index, sentence in enumerate(corpus.sentences):
        for mark in {*TELLING_MARK.findall(sentence.target), *_PHRASING.findall(sentence.target)}:
            having[mark].append(index)
    is_value = np.array([not labels.is_role(n) for n in range(len(labels))], np.bool_)
    for mark, found in sorted(having.items()) if is_value.any() else ():
        hits = labels.holds[found].sum(axis=0)
        gains = association(hits, labels.counts, len(found) - hits, len(corpus) - labels.counts)
        label = int((gains * is_value).argmax())
        precision = hits[label] / len(found)
        is_regular = hits[label] >= _LEAST_COVERAGE * labels.counts[label]
        if (
            is_value[label]
            and is_regular
            and precision >= _LEAST_PRECISION
            and gains[label] >= _LEAST_STRENGTH
        ):
            score = float(precision * hits[label] / (hits[label] + 1))
            yield Mark(mark, label, np.array(found, np.int64), score)


def pair_mark(mark: Mark, witness: Witness) -> Pairing:
    scope = witness.labels.holds[:, mark.label]
    evidence = witness.testify(
        mark.label,
        scope,
        shown=mark.sentences,
        with_form=mark.sentences,
        lacking=np.setdiff1d(np.flatnonzero(scope), mark.sentences),
        spans_in=partial(_spans, witness.corpus, mark.mark),
    )
    name = witness.labels.names[mark.label]
    return Pairing(*name, mark.mark, Kind.PUNCTUATION, (), mark.score, evidence.with_form, evidence)


def _spans(corpus: Corpus, mark: str, sentence: int) -> tuple[Span, ...]:
    text = corpus.sentences[sentence].target
    return tuple(whole_graphemes(text, (n, n + 1)) for n, sign in enumerate(text) if sign == mark)
