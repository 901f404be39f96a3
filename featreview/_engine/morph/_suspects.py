"""Translations that contradict what the rest of the corpus shows."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import prod

import numpy as np

from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._morphs import Morph
from featreview._engine.morph._punctuation import Mark
from featreview._engine.morph._rules import Rules, certainty
from featreview._engine.morph._sightings import Sighting
from featreview._engine.results import Suspect
from featreview._engine.structures import Slot

_REASONS_GIVEN = 3
#: A smaller lexical cluster has no majority to tell a sentence's stems or order wrong by.
_LEAST_CLUSTER = 7


def find_suspects(
    sightings: Sequence[Sighting],
    marks: Sequence[Mark],
    ordering: Sequence[int],
    corpus: Corpus,
    labels: Labels,
) -> list[Suspect]:
    """The likeliest first. `ordering` are the labels that word order expresses."""
    rules = Rules(corpus, labels)
    found = [*_lacking(sightings, rules), *_stray(sightings, rules, labels)]
    for mark in marks:
        seen = corpus.flag(mark.sentences)
        found += rules.lacking([mark.label], [mark.mark], seen, seen)
        found += rules.stray([mark.label], mark.mark, seen)
    for cluster, members in enumerate(corpus.clusters):
        if len(members) >= _LEAST_CLUSTER:
            texts = {index: " ".join(corpus.forms[index]) for index in members}
            found += _other_stems(texts, corpus.anchors(cluster))
            for label in ordering:
                found += _other_order(texts, corpus.anchors(cluster), label, labels)

    doubts: dict[int, dict[str, float]] = defaultdict(dict)
    for doubt in sorted(found, key=lambda doubt: -doubt.score):
        if len(doubts[doubt.sentence]) < _REASONS_GIVEN:
            doubts[doubt.sentence][doubt.reason] = doubt.score
    suspects = (
        Suspect(index, "; ".join(reasons), 1 - prod(1 - s for s in reasons.values()))
        for index, reasons in doubts.items()
    )
    return sorted(suspects, key=lambda suspect: (-suspect.score, suspect.sentence))


def _lacking(sightings: Sequence[Sighting], rules: Rules) -> Iterator[Suspect]:
    by_label: dict[int, list[Sighting]] = defaultdict(list)
    for sighting in sorted(sightings, key=lambda sighting: -len(sighting.marker.sentences)):
        by_label[sighting.marker.label].append(sighting)
    for label, exponents in by_label.items():
        possible = np.any([sighting.possible for sighting in exponents], axis=0)
        for conditions in dict.fromkeys([(), *(s.marker.conditions for s in exponents)]):
            fitting = [s for s in exponents if s.marker.conditions == conditions or not conditions]
            forms = [str(sighting.marker.morph) for sighting in fitting]
            seen = np.any([sighting.seen for sighting in fitting], axis=0)
            yield from rules.lacking([label, *conditions], forms, seen, possible)


def _stray(sightings: Sequence[Sighting], rules: Rules, labels: Labels) -> Iterator[Suspect]:
    by_slot: dict[tuple[Morph, Slot], list[Sighting]] = defaultdict(list)
    for sighting in sightings:
        by_slot[sighting.marker.morph, labels.slot(sighting.marker.label)].append(sighting)
    for (morph, _), senses in by_slot.items():
        meanings = [sighting.marker.label for sighting in senses]
        yield from rules.stray(meanings, str(morph), np.any([s.meant for s in senses], axis=0))


def _other_stems(texts: dict[int, str], anchors: Sequence[str]) -> Iterator[Suspect]:
    """One missing stem may be an irregular form. Two suggest the translation of something else."""
    for index, text in texts.items():
        if len(missing := [anchor for anchor in anchors if anchor not in text]) > 1:
            reason = f"lacks {missing[0]} and {missing[1]}, which the rest of its cluster has"
            yield Suspect(index, reason, certainty(1, len(texts)))


def _other_order(
    texts: dict[int, str], anchors: Sequence[str], label: int, labels: Labels
) -> Iterator[Suspect]:
    orders = {
        index: tuple(sorted(anchors, key=text.find))
        for index, text in texts.items()
        if all(anchor in text for anchor in anchors)
    }
    sides: dict[bool, Counter[tuple[str, ...]]] = {False: Counter(), True: Counter()}
    for index, order in orders.items():
        sides[bool(labels.holds[index, label])][order] += 1
    for index, order in orders.items():
        holds, name = bool(labels.holds[index, label]), labels.names[label]
        own, other = sides[holds], sides[not holds]
        if own[order] <= own.total() / 5 and other[order] >= 0.7 * other.total() > 0:
            reason = f"{name}, but lacks its" if holds else f"not {name}, but has its"
            share = 1 - own[order] / own.total()
            yield Suspect(index, f"{reason} word order", certainty(share, own.total()))
