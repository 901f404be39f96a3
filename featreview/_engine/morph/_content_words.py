"""Telling a marker from a content word that goes with a value, as `queen` does with feminine."""

from collections import Counter

import regex

from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._morphs import Position
from featreview._engine.morph._senses import Sense

_WORD = regex.compile(r"\w{3,}")
_SYNONYMS = 4
#: A morph translates a few source words if they are in this share of its sentences ...
_MOSTLY = 0.6
#: ... though each is in less than this share of the sentences with its labels.
_SELDOM = 0.2
_SHORTEST_STEM = 4


class SourceWords:
    """The words of each source sentence that not all of its lexical cluster have."""

    def __init__(self, corpus: Corpus, labels: Labels) -> None:
        self._labels = labels
        self._words = [
            frozenset(_WORD.findall(sentence.source.casefold())) for sentence in corpus.sentences
        ]
        self._having: dict[str, list[int]] = {}
        for members in corpus.clusters:
            constant = frozenset.intersection(*(self._words[index] for index in members))
            for index in members:
                self._words[index] -= constant
                for word in self._words[index]:
                    self._having.setdefault(word, []).append(index)

    def are_translated_by(self, sense: Sense) -> bool:
        if sense.morph.position is not Position.FREE and len(sense.morph.string) < _SHORTEST_STEM:
            return False
        scope = self._labels.all_hold(sense.labels)
        if len(sense.sentences) > _SELDOM * scope.sum():
            return False
        left = [self._words[index] for index in sense.sentences.tolist()]
        for _ in range(_SYNONYMS):
            counts = Counter(word for words in left for word in words)
            for word in sorted(counts, key=lambda word: (-counts[word], word)):
                having = scope[self._having[word]].sum()
                if having < _SELDOM * scope.sum() and counts[word] >= max(2, having / 10):
                    left = [words for words in left if word not in words]
                    break
        return len(left) <= (1 - _MOSTLY) * len(sense.sentences)
