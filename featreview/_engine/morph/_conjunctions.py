"""What else holds where a morph stands for a label: `we` is first person, and also plural."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from featreview._engine.arrays import Flags, Ints
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._morphs import Use, sentences_of
from featreview._engine.morph._statistics import surprise

#: This share counts as always, since some translations are wrong.
_ALWAYS = 0.93
#: How surprising, in nats, it must be that another label always holds.
_SIGNIFICANT = 5
#: A value is beside the point if the morph is at least this common, relatively, with its rivals.
_INDIFFERENT = 0.7


class Conjunction(NamedTuple):
    #: The most telling first.
    needed: tuple[int, ...]
    #: Labels that always hold too, but only because the others entail them.
    entailed: tuple[int, ...]
    #: Labels that the learner may have given the morph in this same sense.
    kin: frozenset[int]


def conjoin(head: int, uses: Sequence[Use], corpus: Corpus, labels: Labels) -> Conjunction:
    sentences = sentences_of(use for use in uses if head in use.labels)
    always = np.flatnonzero(labels.holds[sentences].mean(axis=0) >= _ALWAYS).tolist()
    always += [n for n in _paradigm_cells(head, sentences, labels) if n not in always]
    needed, scope = [head], labels.holds[:, head].copy()
    while waiting := [label for label in always if label not in needed]:
        sentences = sentences[scope[sentences]]
        gains = {n: _narrowing(sentences, scope, labels.holds[:, n], corpus) for n in waiting}
        # Of two that narrow alike, a role is the plainer condition.
        best = max(waiting, key=lambda n: gains[n] * (1.2 if labels.is_role(n) else 1))
        if gains[best] < _SIGNIFICANT:
            break
        needed.append(best)
        scope &= labels.holds[:, best]
    entailed = [n for n in waiting if any(labels.entails(label, n) for label in needed)]
    kin = {*needed, *entailed}
    for label in _indifferent(needed, uses, labels):
        # What the value implied still holds: its role, or third person for a gender.
        implied = [n for n in entailed if labels.entails(label, n)]
        if (role := labels.role_of(label)) is not None and not implied:
            implied = [role]
        needed = list(dict.fromkeys(n for n in (*needed, *implied) if n != label))
        kin.update(labels.rivals(label))
    return Conjunction(tuple(needed), tuple(n for n in entailed if n not in needed), frozenset(kin))


def _narrowing(sentences: Ints, scope: Flags, holds: Flags, corpus: Corpus) -> float:
    """How surprising it is that these sentences have a label, given that they are in the scope.

    A morph may go with certain stems. So sentences count only against others of their own
    lexical cluster, and then whole clusters against other clusters.
    """
    shown = corpus.clusters_of(sentences[holds[sentences]])
    sentences, near = (
        sentences[shown[corpus.cluster_of[sentences]]],
        scope & shown[corpus.cluster_of],
    )
    hits, good, total = int(holds[sentences].sum()), int((near & holds).sum()), int(near.sum())
    having, possible = corpus.clusters_of(scope & holds), corpus.clusters_of(scope)
    # An allomorph seldom has all the clusters with some label, and no others, by chance.
    is_exact = bool(shown.sum() == having.sum() < possible.sum())
    return (
        surprise(hits, len(sentences), good, total)
        + surprise(*(int(flags.sum()) for flags in (shown, shown, having, possible)))
        + _SIGNIFICANT / 2 * is_exact
    )


def _indifferent(needed: list[int], uses: Sequence[Use], labels: Labels) -> list[int]:
    """A case ending that was labelled now singular and now plural expresses neither."""
    family = set(needed).union(*map(labels.rivals, needed))
    shown = np.zeros(len(labels.holds), np.bool_)
    alike = (u for u in uses if family.intersection(u.labels) or all(map(labels.is_role, u.labels)))
    shown[sentences_of(alike)] = True
    found: list[int] = []
    for label in reversed(needed):
        scope = labels.all_hold([n for n in needed if n != label and n not in found])
        ours = scope & labels.holds[:, label]
        theirs = scope & labels.holds[:, labels.rivals(label)].any(axis=1)
        if theirs.sum() >= 3 and shown[theirs].mean() >= _INDIFFERENT * shown[ours].mean():
            found.append(label)
    return found


def _paradigm_cells(head: int, sentences: Ints, labels: Labels) -> Iterator[int]:
    """Values of the same participant, which would always hold but for a homonym.

    French `nous` is seen with singular subjects too, being also an object.
    """
    context, hits = labels.names[head].context, labels.holds[sentences].sum(axis=0)
    for label in np.flatnonzero(hits >= 0.7 * len(sentences)).tolist():
        inside = labels.all_hold([head, label]).sum()
        is_full = hits[label] >= 0.4 * inside
        is_rare_outside = 3 * (len(sentences) - hits[label]) * inside < hits[label] * (
            labels.counts[head] - inside
        )
        if context and labels.names[label].context == context and is_full and is_rare_outside:
            yield label
