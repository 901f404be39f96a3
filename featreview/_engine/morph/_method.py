"""The stages of the method, in order."""

from collections.abc import Sequence
from dataclasses import replace

from featreview._engine.morph._chunks import split_chunks
from featreview._engine.morph._content_words import SourceWords
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._evidence import Witness
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._markers import choose_markers
from featreview._engine.morph._morphs import collect_morphs
from featreview._engine.morph._order import find_orders, pair_order
from featreview._engine.morph._pairings import pair_markers
from featreview._engine.morph._punctuation import find_marks, pair_mark
from featreview._engine.morph._readings import find_readings
from featreview._engine.morph._repairs import respect_anchors
from featreview._engine.morph._report import contrasts, value_clusters
from featreview._engine.morph._scores import score_senses
from featreview._engine.morph._segmentation import segment
from featreview._engine.morph._senses import Sense, find_senses
from featreview._engine.morph._sightings import find_sightings
from featreview._engine.morph._suspects import find_suspects
from featreview._engine.morph._tokens import find_tokens
from featreview._engine.morph._values import compare, group_values
from featreview._engine.progress import Progress, stage
from featreview._engine.results import Detection
from featreview._engine.sentences import Sentence
from featreview._engine.settings import Settings
from featreview._engine.specification import Specification


def detect_morph(
    sentences: Sequence[Sentence],
    specification: Specification,
    settings: Settings,
    progress: Progress,
) -> Detection:
    """Nothing is drawn at random, so the seed has no effect."""
    # Which values does the language tell apart?
    corpus = Corpus(sentences, settings.letter_case)
    comparisons = compare(corpus, stage(progress, 0, 0.08))
    groups = group_values(corpus, comparisons)
    labels = Labels(corpus, groups)

    # What are the words made of?
    readings = find_readings(find_tokens(corpus, stage(progress, 0.08, 0.14)), corpus, labels)
    chains = segment(readings, corpus, labels, stage(progress, 0.18, 0.7))
    respect_anchors(readings, chains)
    split_chunks(readings, chains, labels)
    morphs = collect_morphs(readings, chains)

    # What does each morph, mark and move express?
    senses: list[Sense] = []
    sources = SourceWords(corpus, labels)
    for done, (morph, uses) in enumerate(morphs.items()):
        progress(0.78 + 0.08 * done / len(morphs))
        senses += find_senses(morph, uses, corpus, labels)
    scored = [
        s
        for s in score_senses(senses, comparisons, corpus, labels)
        if not sources.are_translated_by(s[0])
    ]
    marks = list(find_marks(corpus, labels))
    markers = choose_markers(scored, marks, labels)
    marked = {marker.label for marker in markers} | {mark.label for mark in marks}
    orders = find_orders(comparisons, marked, corpus, labels)

    # What speaks for each finding, and which sentences against?
    sightings = list(find_sightings(markers, readings, corpus, labels))
    suspects = find_suspects(sightings, marks, [order.label for order in orders], corpus, labels)
    witness = Witness(corpus, labels, [suspect.sentence for suspect in suspects])
    pairings = [
        *pair_markers(sightings, morphs, witness, stage(progress, 0.9, 0.97)),
        *(pair_mark(mark, witness) for mark in marks),
        *(pair_order(order, witness) for order in orders),
    ]
    progress(1)
    return Detection(
        tuple(pairings),
        tuple(value_clusters(groups, comparisons, pairings, specification)),
        tuple(contrasts(comparisons, corpus)),
        tuple(replace(suspect, sentence=corpus.rows[suspect.sentence]) for suspect in suspects),
    )
