"""Which trees are least like the rest of their treebank, and so most in need of a look."""

from collections.abc import Sequence

import numpy as np

from featreview._syntax.lm.counts import count
from featreview._syntax.lm.evaluation import score
from featreview._syntax.lm.events import Events
from featreview._syntax.lm.kneser_ney import estimate
from featreview._syntax.lm.options import RELATION, Options, Unit
from featreview._syntax.trees import Tree

_FOLDS = 10
_ORDER = 3


def least_likely_first(trees: Sequence[Tree]) -> list[int]:
    """Their positions. Sentences without a tree come last.

    No tree is scored by a model that has seen it, which would know its faults by heart. Tags
    recur in few sentences where words do not. And only what the heads add to a word's probability
    counts, word for word, so that neither rare words nor length make a tree unlikely.
    """
    tagged = [bool(token.upos) for tree in trees for token in tree.tokens]
    unit = Unit.UPOS if 2 * sum(tagged) > len(tagged) else Unit.LEMMA
    events = Events.of(trees, Options(unit=unit, features=(RELATION,)))
    sizes = np.bincount(events.sentences[1:], minlength=len(trees))
    folds = np.cumsum(sizes > 0) % _FOLDS
    gains = np.zeros(len(trees))
    for fold in range(_FOLDS if np.count_nonzero(sizes) > 1 else 0):
        is_held_out = folds[events.sentences] == fold
        counts, test = count(events.select(~is_held_out), _ORDER), events.select(is_held_out)
        with_heads, alone = (score(estimate(counts, order), test) for order in (_ORDER, 1))
        gain = with_heads.log_probabilities - alone.log_probabilities
        gains += np.bincount(alone.sentences, gain, len(trees))
    means = np.divide(gains, sizes, out=np.full(len(trees), np.inf), where=sizes > 0)
    return [int(position) for position in np.argsort(means, kind="stable")]
