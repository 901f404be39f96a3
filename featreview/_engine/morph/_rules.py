"""Holding sentences to a regularity: that a meaning always has a form, or a form a meaning."""

from collections.abc import Iterator, Sequence

import numpy as np

from featreview._engine.arrays import Flags, group_sums
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._labels import Labels
from featreview._engine.results import Suspect, join_conditions

#: A rule is one to hold a sentence to if it has this many cases, and holds in this share.
_LEAST_CASES = 12
_REGULAR = 0.9
_FORMS_NAMED = 3


class Rules:
    """Its suspects are named by their index in the corpus."""

    def __init__(self, corpus: Corpus, labels: Labels) -> None:
        self._corpus, self._labels = corpus, labels

    def lacking(
        self, meaning: Sequence[int], forms: Sequence[str], seen: Flags, possible: Flags
    ) -> Iterator[Suspect]:
        """The sentences that have the meaning, and none of its forms."""
        named = " or ".join([*forms[:_FORMS_NAMED], *["the like"] * (len(forms) > _FORMS_NAMED)])
        name = join_conditions(self._labels.names[label] for label in meaning)
        holds = self._labels.all_hold(meaning)
        for index, percent, score in self._exceptions(holds, seen, at_risk=holds):
            if not possible[index]:
                reason = f"{name}, but lacks {named}, which {percent}% of such sentences have"
                yield Suspect(index, reason, score)

    def stray(self, meanings: Sequence[int], form: str, seen: Flags) -> Iterator[Suspect]:
        """The sentences that have the form, and none of its meanings."""
        name = " or ".join(str(self._labels.names[label]) for label in meanings)
        holds = np.asarray(self._labels.holds[:, meanings].any(axis=1))
        for index, percent, score in self._exceptions(seen, holds, at_risk=~holds):
            reason = f"not {name}, but has {form}, which means that in {percent}% of its sentences"
            yield Suspect(index, reason, score)

    def _exceptions(
        self, applies: Flags, is_kept: Flags, *, at_risk: Flags
    ) -> Iterator[tuple[int, int, float]]:
        """Each exception that looks like a mistake, how regular the rule is, and a score."""
        cases, broken = int(applies.sum()), applies & ~is_kept
        share = 1 - broken.sum() / max(cases, 1)
        if cases < _LEAST_CASES or not _REGULAR <= share < 1:
            return
        # An irregular word breaks the rule throughout its lexical cluster ...
        cluster_of, holds = self._corpus.cluster_of, self._labels.holds
        is_odd = 3 * group_sums(cluster_of, broken) <= group_sums(cluster_of, applies)
        # ... and a gap in the paradigm often, where some other label holds.
        breaks = holds[broken].sum(axis=0)
        gaps = np.flatnonzero(breaks >= 3)
        gaps = gaps[5 * breaks[gaps] >= holds[np.ix_(at_risk, gaps)].sum(axis=0)]
        for index in np.flatnonzero(broken & is_odd & ~holds[:, gaps].any(axis=1)).tolist():
            yield index, int(100 * share), certainty(share, cases)


def certainty(share: float, cases: int) -> float:
    """That an exception is a mistake, to a rule that holds in this share of so many cases."""
    return float(share**4 * cases / (cases + 3))
