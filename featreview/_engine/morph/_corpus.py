"""The translated sentences, cut into words."""

from collections.abc import Sequence

import numpy as np
import regex

from featreview._engine.arrays import Flags, Ints
from featreview._engine.minimal_pairs import lexical_clusters
from featreview._engine.morph._anchors import find_anchors
from featreview._engine.sentences import Sentence
from featreview._engine.text import LetterCase, Orthography

#: Question and exclamation marks. A full stop says little, and translators are careless with it.
TELLING_MARK = regex.compile(r"[?¿!¡？！؟՞՜፧‽⁇⁈⁉\u037e]")


class Corpus:
    """Within the method, a sentence is named by its index among the translated ones."""

    def __init__(self, sentences: Sequence[Sentence], letter_case: LetterCase) -> None:
        #: Where each sentence stood in the list that was given.
        self.rows = [row for row, sentence in enumerate(sentences) if sentence.target.strip()]
        self.sentences = [sentences[row] for row in self.rows]
        self.orthography = Orthography.of([s.target for s in self.sentences], letter_case)
        self.forms = [self.orthography.forms(sentence.target) for sentence in self.sentences]
        #: What is compared in a minimal pair: the words, and then the telling marks.
        self.texts = [
            (*forms, *TELLING_MARK.findall(sentence.target))
            for forms, sentence in zip(self.forms, self.sentences, strict=True)
        ]
        self.clusters = lexical_clusters(self.sentences)
        self.cluster_of = np.zeros(len(self), np.int64)
        for cluster, members in enumerate(self.clusters):
            self.cluster_of[members] = cluster
        self._anchors: dict[int, list[str]] = {}
        self._samples = [
            [" ".join(self.forms[index]) for index in members[:: 1 + len(members) // 20]]
            for members in self.clusters[:: 1 + len(self.clusters) // 10]
        ]

    def __len__(self) -> int:
        return len(self.rows)

    def flag(self, sentences: Ints) -> Flags:
        """For each sentence, whether it is one of these."""
        return np.bincount(sentences, minlength=len(self)) > 0

    def clusters_of(self, sentences: Ints | Flags) -> Flags:
        """For each lexical cluster, whether it has one of these sentences."""
        return np.bincount(self.cluster_of[sentences], minlength=len(self.clusters)) > 0

    def anchors(self, cluster: int) -> list[str]:
        """The stretches of text that stay the same throughout a lexical cluster."""
        if cluster not in self._anchors:
            found = find_anchors([self.forms[index] for index in self.clusters[cluster]])
            self._anchors[cluster] = [anchor for anchor in found if not self._is_marker(anchor)]
        return self._anchors[cluster]

    def _is_marker(self, stretch: str) -> bool:
        """Most lexical clusters have it in some of their sentences, and lack it in others."""
        mixed = sum(len({stretch in text for text in sample}) > 1 for sample in self._samples)
        return mixed > max(2, len(self._samples) / 2)
