"""Values that are expressed by putting the same words in another order."""

from collections import Counter
from collections.abc import Mapping, Set
from functools import partial
from typing import NamedTuple

import numpy as np

from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._evidence import Witness
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._moves import Move, find_move
from featreview._engine.morph._values import Comparison
from featreview._engine.results import Kind, Pairing, Span
from featreview._engine.structures import Slot

#: At least this share of a value's differing minimal pairs must show a move.
_LEAST_SHARE = 0.2
_PAIRS_EXAMINED = 2000


class Order(NamedTuple):
    label: int
    #: For each sentence with the value that is in a minimal pair: what has moved, if anything.
    moves: dict[int, Move | None]


def find_orders(
    comparisons: Mapping[Slot, Comparison], marked: Set[int], corpus: Corpus, labels: Labels
) -> list[Order]:
    """`marked` are the labels that something else expresses."""
    orders = []
    basic = {label for label in range(len(labels)) if _is_basic(label, marked, labels)}
    for label, name in enumerate(labels.names):
        comparison = comparisons.get(labels.slot(label))
        if comparison is None or label in basic:
            continue
        pairs = list(comparison.unlike_pairs(name.values))
        if rivals := [n for n in labels.rivals(label) if n in basic]:
            pairs = [(ours, theirs) for ours, theirs in pairs if labels.holds[theirs, rivals].any()]
        moves: dict[int, Move | None] = {}
        for ours, theirs in pairs[:: 1 + len(pairs) // _PAIRS_EXAMINED]:
            moves[ours] = moves.get(ours) or find_move(corpus.forms[ours], corpus.forms[theirs])
        # One odd pair among several is more likely a translator's whim.
        if sum(map(bool, moves.values())) >= max(_LEAST_SHARE * len(moves), 1 + (len(moves) > 1)):
            orders.append(Order(label, moves))
    return orders


def _is_basic(label: int, marked: Set[int], labels: Labels) -> bool:
    """Whether it has the order that the others depart from: being unmarked, or the commonest."""
    rivals = labels.rivals(label)
    if not marked.isdisjoint([label, *rivals]):
        return label not in marked
    return labels.is_commonest(label)


def pair_order(order: Order, witness: Witness) -> Pairing:
    corpus = witness.corpus
    moves = {index: move for index, move in sorted(order.moves.items()) if move}
    shown, compared = np.array(list(moves), np.int64), np.array(list(order.moves), np.int64)
    evidence = witness.testify(
        order.label,
        corpus.flag(compared),
        shown=shown,
        with_form=shown,
        lacking=np.setdiff1d(compared, shown),
        spans_in=partial(_spans, corpus, moves),
    )
    clusters = int(corpus.clusters_of(shown).sum())
    return Pairing(
        *witness.labels.names[order.label],
        form=Counter(move.description for move in moves.values()).most_common(1)[0][0],
        kind=Kind.ORDER,
        score=(len(shown) / len(compared)) ** 0.25 * clusters / (clusters + 1),
        support=len(shown),
        evidence=evidence,
    )


def _spans(corpus: Corpus, moves: dict[int, Move], sentence: int) -> tuple[Span, ...]:
    text, orthography = corpus.sentences[sentence].target, corpus.orthography
    first, last = (orthography.words(text)[n] for n in moves[sentence].words)
    start, end = moves[sentence].letters
    left = orthography.locate(text, first, start, start + 1)[0]
    return ((left, orthography.locate(text, last, end - 1, end)[1]),)
