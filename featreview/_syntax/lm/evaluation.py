"""How well a model predicts a treebank: the paper's perplexity and coverage."""

from dataclasses import dataclass

import numpy as np

from featreview._engine.arrays import Flags, Floats, Ints
from featreview._syntax.lm.events import END_ID, UNKNOWN_ID, Events
from featreview._syntax.lm.model import NEVER, Model


@dataclass(frozen=True, slots=True)
class Scores:
    #: Each has an entry for each event but the start symbol.
    log_probabilities: Floats
    is_unknown: Flags
    sentences: Ints
    #: By order: the share of the treebank's n-grams that the model has. None if there are none.
    coverage: dict[int, float | None]

    def perplexity(self, *, with_unknown: bool = False) -> float | None:
        """None if there is nothing to take it over."""
        counted = self.log_probabilities[with_unknown | ~self.is_unknown]
        return float(10 ** -max(counted.mean(), NEVER)) if len(counted) else None

    def by_sentence(self) -> dict[int, float]:
        """Each one's log probability, unknown words included, by its position in the treebank."""
        totals = np.bincount(self.sentences, self.log_probabilities).tolist()
        return {sentence: totals[sentence] for sentence in np.unique(self.sentences).tolist()}


def score(model: Model, events: Events) -> Scores:
    ids = np.array([model.ids.get(word, UNKNOWN_ID) for word in events.vocabulary])
    if model.log_probabilities[0][END_ID] <= NEVER:
        ids[END_ID] = UNKNOWN_ID
    words = ids[events.words]
    log_probabilities = model.log_probabilities[0][words]
    is_known = words != UNKNOWN_ID
    coverage = {1: _share(is_known[1:])}
    # For each event: the model's n-gram that ends there or -1, and whether any n-gram ends there.
    ending, is_deep, all_known = words, np.ones(len(words), bool), is_known
    for level in range(1, model.order):
        histories = ending[events.heads]
        is_deep, all_known = is_deep[events.heads], all_known[events.heads] & is_known
        histories[0], is_deep[0] = -1, False
        ending = _positions(model.keys[level], histories * len(model.vocabulary) + words)
        own = np.append(model.log_probabilities[level], np.nan)[ending]
        backed_off = log_probabilities + np.append(model.backoffs[level - 1], 0)[histories]
        log_probabilities = np.where(np.isnan(own), backed_off, own)
        coverage[level + 1] = _share((all_known & ~np.isnan(own))[is_deep])
    return Scores(log_probabilities[1:], ~is_known[1:], events.sentences[1:], coverage)


def _positions(keys: Ints, wanted: Ints) -> Ints:
    positions = np.searchsorted(keys, wanted)
    return np.where((np.append(keys, -1)[positions] == wanted) & (wanted >= 0), positions, -1)


def _share(flags: Flags) -> float | None:
    return float(flags.mean()) if len(flags) else None
