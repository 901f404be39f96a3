"""What a judge is shown for a pairing: the clearest contrasts, and the counter-examples."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from featreview._engine.arrays import Flags, Ints
from featreview._engine.evidence import EXAMPLES_KEPT, EXCEPTIONS_KEPT, in_turns
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._labels import Labels
from featreview._engine.results import Evidence, Example, Excerpt, Span

#: The examples are chosen from this many sentences, so that large corpora cost no more.
_CANDIDATES = 30
_PARTNERS = 400


class Witness:
    def __init__(self, corpus: Corpus, labels: Labels, suspects: Sequence[int]) -> None:
        self.corpus, self.labels = corpus, labels
        self._members = [np.array(members, np.int64) for members in corpus.clusters]
        self._lengths = np.array([len(sentence.target) for sentence in corpus.sentences])
        # A wrong translation makes a poor example, on either side.
        self._is_sound = ~corpus.flag(np.array(suspects, np.int64))

    def testify(
        self,
        label: int,
        scope: Flags,
        *,
        shown: Ints,
        with_form: Ints,
        lacking: Ints,
        spans_in: Callable[[int], tuple[Span, ...]],
    ) -> Evidence:
        """Of the sentences `with_form`, those `shown` have it as an exponent of this label."""
        rows, holds = self.corpus.rows, self.labels.holds[:, label]
        shown, elsewhere = shown[scope[shown]], with_form[~holds[with_form]]

        def excerpt(index: int) -> Excerpt:
            return Excerpt(rows[index], spans_in(index))

        return Evidence(
            examples=tuple(
                Example(excerpt(ours), None if theirs is None else Excerpt(rows[theirs]))
                for ours, theirs in self._clearest(shown, ~holds, self.corpus.flag(with_form))
            ),
            with_value=int(scope.sum()),
            with_form=len(shown),
            elsewhere=len(elsewhere),
            elsewhere_examples=tuple(map(excerpt, elsewhere[:EXCEPTIONS_KEPT].tolist())),
            lacking=len(lacking),
            lacking_examples=tuple(Excerpt(rows[index]) for index in lacking[:EXCEPTIONS_KEPT]),
        )

    def _clearest(
        self, shown: Ints, lacks_label: Flags, has_form: Flags
    ) -> list[tuple[int, int | None]]:
        """Few other changes and short sentences first; a lexical cluster's second pair last."""
        forms, holds = self.corpus.forms, self.labels.holds
        # A partner that has the form too shows no contrast.
        handicap = 3 * has_form + 3 * ~self._is_sound
        shortest = shown[np.lexsort([self._lengths[shown], ~self._is_sound[shown]])]
        partner: dict[int, int | None] = {}
        noise = {}
        for ours in self._in_turns(shortest.tolist(), _CANDIDATES):
            members = self._members[self.corpus.cluster_of[ours]]
            others = members[lacks_label[members]][:_PARTNERS]
            partner[ours], noise[ours] = None, (np.inf, 0)
            if len(others):
                changes = (holds[others] != holds[ours]).sum(axis=1) + handicap[others]
                partner[ours] = theirs = int(others[changes.argmin()])
                changed_words = len(set(forms[ours]) ^ set(forms[theirs]))
                noise[ours] = changes.min() + 3 * ~self._is_sound[ours], changed_words
        clearest = self._in_turns(sorted(noise, key=noise.__getitem__), EXAMPLES_KEPT)
        return [(ours, partner[ours]) for ours in clearest]

    def _in_turns(self, sentences: Iterable[int], count: int) -> list[int]:
        return in_turns(sentences, lambda n: self.corpus.sentences[n].lexical_cluster, count)
