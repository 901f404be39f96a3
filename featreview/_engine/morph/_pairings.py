"""Writing markers out as pairings, with the exact place of each in the text as typed."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._evidence import Witness
from featreview._engine.morph._markers import Marker
from featreview._engine.morph._morphs import Morph, Position, Use
from featreview._engine.morph._sightings import Sighting
from featreview._engine.progress import Progress
from featreview._engine.results import Kind, Pairing, Span

#: By sentence: the word, and the start and end within its form.
_Places = dict[int, list[tuple[int, int, int]]]


def pair_markers(
    sightings: Sequence[Sighting],
    morphs: Mapping[Morph, list[Use]],
    witness: Witness,
    progress: Progress,
) -> Iterator[Pairing]:
    corpus, labels = witness.corpus, witness.labels
    marked = np.zeros_like(labels.holds)
    for marker, seen, *_ in sightings:
        marked[:, marker.label] |= seen
    for done, (marker, *_) in enumerate(sightings):
        progress(done / len(sightings))
        own = _places(marker.uses)
        places = _places(morphs[marker.morph]) | own
        scope = labels.all_hold([marker.label, *marker.conditions])
        evidence = witness.testify(
            marker.label,
            scope,
            shown=marker.sentences,
            with_form=np.array(sorted(places), np.int64),
            lacking=np.flatnonzero(scope & ~marked[:, marker.label]),
            spans_in=partial(_spans, corpus, places),
        )
        yield Pairing(
            *labels.names[marker.label],
            form=_spell(marker, own, corpus),
            kind=Kind.WORD if marker.morph.position is Position.FREE else Kind.AFFIX,
            conditions=tuple(labels.names[label] for label in marker.conditions),
            score=marker.score,
            support=evidence.with_form,
            evidence=evidence,
        )


def _places(uses: Sequence[Use]) -> _Places:
    places = defaultdict(list)
    for reading, start, end, _, _ in uses:
        for token in reading.tokens:
            places[token.sentence].append((token.word, token.offset + start, token.offset + end))
    return places


def _spans(corpus: Corpus, places: _Places, sentence: int) -> tuple[Span, ...]:
    text, orthography = corpus.sentences[sentence].target, corpus.orthography
    words = orthography.words(text)
    spans = {orthography.locate(text, words[n], start, end) for n, start, end in places[sentence]}
    return tuple(sorted(spans))


def _spell(marker: Marker, places: _Places, corpus: Corpus) -> str:
    """As typed where that can be had, since folding turns ß into ss and a final ς into σ."""
    sentence = min(places)
    start, end = _spans(corpus, places, sentence)[0]
    typed = corpus.sentences[sentence].target[start:end]
    if corpus.orthography.fold(typed) != marker.morph.string:
        return str(marker.morph)
    return marker.morph.position.format(corpus.orthography.spell(typed))
