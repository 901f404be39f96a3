"""Choosing which of a sense's labels to say that the morph expresses."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from featreview._engine.arrays import Flags, Ints
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._morphs import Morph, Use, sentences_of
from featreview._engine.morph._punctuation import Mark
from featreview._engine.morph._senses import Sense

_MOSTLY = 0.8
_SELDOM = 0.25
#: A sense needs this many sentences with a further value, to be said to express it too.
_LEAST_FURTHER = 10


@dataclass(frozen=True)
class Marker:
    """A morph as the exponent of one label."""

    morph: Morph
    label: int
    conditions: tuple[int, ...]
    uses: list[Use]
    sentences: Ints
    score: float


class _Claim(NamedTuple):
    label: int
    sense: Sense
    score: float


def choose_markers(
    scored: Sequence[tuple[Sense, float]], marks: Sequence[Mark], labels: Labels
) -> list[Marker]:
    # For each sentence and label: whether something there expresses that label above all.
    dedicated = np.zeros_like(labels.holds)
    for sense, _ in scored:
        dedicated[sense.sentences, sense.labels[0]] |= _is_dedicated(sense, labels)
    for mark in marks:
        dedicated[mark.sentences, mark.label] = True
    defaults = _defaults(dedicated, labels)
    unmarked = _mostly_unmarked([sense for sense, _ in scored], labels)
    claims = [
        _Claim(label, sense, score)
        for sense, score in scored
        for label in _expressed(sense, dedicated, defaults, unmarked, labels)
    ]
    expressed = dedicated.copy()
    for claim in claims:
        expressed[claim.sense.sentences, claim.label] = True
    for sense, score in scored:
        further = set(_further(sense, expressed, labels)) - defaults
        claims += [_Claim(label, sense, _MOSTLY * score) for label in sorted(further)]

    grouped: dict[tuple[Morph, int], list[_Claim]] = defaultdict(list)
    for claim in claims:
        grouped[claim.sense.morph, claim.label].append(claim)
    return [_marker(found, labels) for found in grouped.values()]


def _marker(claims: Sequence[_Claim], labels: Labels) -> Marker:
    label, senses = claims[0].label, [claim.sense for claim in claims]
    uses = list({id(use): use for sense in senses for use in sense.uses}.values())
    conditions = sorted(set.intersection(*(set(sense.labels) for sense in senses)) - {label})
    sentences = sentences_of(uses)
    sentences = sentences[labels.all_hold([label, *conditions])[sentences]]
    score = max(claim.score for claim in claims)
    return Marker(senses[0].morph, label, tuple(conditions), uses, sentences, score)


def _is_dedicated(sense: Sense, labels: Labels) -> bool:
    """Whether its other labels leave most of the first one's sentences."""
    return bool(labels.all_hold(sense.labels).sum() > 0.7 * labels.counts[sense.labels[0]])


def _defaults(dedicated: Flags, labels: Labels) -> set[int]:
    """Values of the clause with no marker to themselves, beside values that have one.

    `will` occurs in positive clauses alone, but only because the negative has `won't`.
    """
    shares = (dedicated & labels.holds).sum(axis=0) / labels.counts
    defaults = set()
    for label, name in enumerate(labels.names):
        rivals = [n for n in labels.rivals(label) if 5 * labels.counts[n] >= labels.counts[label]]
        rivals = rivals or labels.rivals(label)
        if not name.context and rivals and shares[rivals].min() > max(0.5, 1.5 * shares[label]):
            defaults.add(label)
    return defaults


def _mostly_unmarked(senses: Sequence[Sense], labels: Labels) -> set[int]:
    """The labels that many sentences have with no morph to show it.

    Only people are polite, but a polite ending does not mark humans if most go without one.
    """
    shown = np.zeros_like(labels.holds)
    for sense in senses:
        shown[np.ix_(sense.sentences, np.array([*sense.labels, *sense.entailed]))] = True
    shares = (shown & labels.holds).sum(axis=0) / labels.counts
    return set(np.flatnonzero(shares < _MOSTLY).tolist())


def _expressed(
    sense: Sense, dedicated: Flags, defaults: set[int], unmarked: set[int], labels: Labels
) -> list[int]:
    """One participant's values, and those of the clause that nothing else expresses."""
    values = [label for label in sense.labels if not labels.is_role(label)]
    entailed = [
        label
        for label in sense.entailed
        if labels.names[label].context
        and label not in unmarked
        and dedicated[sense.sentences, label].mean() < 0.5
    ]
    members = [
        label
        for label in (*values, *entailed)
        if label not in defaults
        and sum(label in use.beside for use in sense.uses) < _MOSTLY * len(sense.uses)
    ]
    contexts = [labels.names[label].context for label in members]
    participant = max(filter(None, contexts), key=contexts.count, default=None)
    kept = [
        label
        for label, context in zip(members, contexts, strict=True)
        if context == participant
        or (not context and dedicated[sense.sentences, label].mean() < _MOSTLY)
    ]
    # A value may be marked twice over, as by French `ne` and `pas`.
    return kept or members[: len(values) == 1 or _is_dedicated(sense, labels)]


def _further(sense: Sense, expressed: Flags, labels: Labels) -> Iterator[int]:
    """Values of the clause that call for the morph, and that nothing else expresses.

    An ending that the past shares with the conditional is not always past, yet it marks the past.
    """
    scope = labels.all_hold(sense.labels)
    hits = labels.holds[sense.sentences].sum(axis=0)
    for label in np.flatnonzero(
        hits >= max(_LEAST_FURTHER, _SELDOM * len(sense.sentences))
    ).tolist():
        holds = labels.holds[:, label]
        inside, outside = (scope & holds).sum(), (scope & ~holds).sum()
        if (
            not labels.names[label].context
            and hits[label] >= _MOSTLY * inside
            and len(sense.sentences) - hits[label] < outside / 2
            and expressed[sense.sentences, label].sum() < _SELDOM * hits[label]
        ):
            yield label
