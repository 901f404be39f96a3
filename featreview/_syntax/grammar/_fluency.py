"""The language models' scores, as the changes that joining two pieces brings.

A word is first scored with what history it has, and scored again when it gets more.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from math import log10

from featreview._engine.text import LetterCase
from featreview._syntax import lm
from featreview._syntax.grammar.english import Word
from featreview._syntax.grammar.model import LanguageModels
from featreview._syntax.trees import Token, Tree

Words = tuple[str, ...]
#: A word without its head yet, and its dependents.
Node = tuple[str, Words]

#: The chart keeps two words of history at each edge.
_ORDER = 3
#: The shape model's part in the string model. It lets in inflections that were never seen.
_SHAPE_SHARE = 0.3
#: A word that is passed through is most likely a name.
_STRANGER = Word(lm.UNKNOWN, "NNP", 1e-4)
_CACHED = 1 << 18


def train_models(
    sentences: Sequence[tuple[Sequence[str], Sequence[int]]], english: Mapping[str, Word]
) -> LanguageModels:
    """From each sentence's words and the places of their heads."""

    def model(spelling: Mapping[str, str], *, strings: bool) -> lm.Model:
        trees = (
            Tree([Token(spelling[word], head=head + 1) for word, head in zip(*s, strict=True)])
            for s in sentences
        )
        options = lm.Options(strings, lm.Unit.FORM, strings, letter_case=LetterCase.KEEP)
        return lm.train(trees, _ORDER, options)

    return LanguageModels(
        model({form: form for form in english}, strings=True),
        model({form: word.shape for form, word in english.items()}, strings=True),
        model({form: word.lemma for form, word in english.items()}, strings=False),
    )


class Fluency:
    def __init__(self, models: LanguageModels, english: Mapping[str, Word]) -> None:
        self._models = models
        self._english = {**english, **{s: Word(s, s, 1) for s in (lm.START, lm.END)}}
        cached = lru_cache(_CACHED)
        self.join, self.attach = cached(self._join), cached(self._attach)
        self._last, self._lowest = cached(self._score_last), cached(self._score_lowest)
        self._shape = cached(self._score_shape)

    def string(self, words: Words) -> float:
        return sum([self._last(words[max(n - 2, 0) : n + 1]) for n in range(len(words))])

    def unattached(self, words: Iterable[str]) -> float:
        return sum([self._lowest((word,)) for word in words])

    def verb_form(self, word: str) -> str:
        return self._english.get(word, _STRANGER).verb_form

    def _join(self, before: Words, after: Words) -> float:
        """Of the last two words of one piece and the first two of the next."""
        last = self._last
        change = last((*before, after[0])) - last(after[:1])
        return change + last(before[-1:] + after) - last(after) if len(after) > 1 else change

    def _attach(self, head: str, node: Node) -> float:
        word, dependents = node
        lowest = self._lowest
        change = lowest((head, word)) - lowest((word,))
        for dependent in dependents:
            change += lowest((head, word, dependent)) - lowest((word, dependent))
        return change

    def _score_last(self, words: Words) -> float:
        get = self._english.get
        by_word = 10 ** self._models.strings.log_probability(words[:-1], words[-1])
        by_shape = self._shape(tuple([get(word, _STRANGER).shape for word in words]))
        share = get(words[-1], _STRANGER).share
        return log10((1 - _SHAPE_SHARE) * by_word + _SHAPE_SHARE * by_shape * share)

    def _score_shape(self, shapes: Words) -> float:
        return 10 ** self._models.shapes.log_probability(shapes[:-1], shapes[-1])

    def _score_lowest(self, chain: Words) -> float:
        *heads, lemma = [self._english.get(word, _STRANGER).lemma for word in chain]
        return self._models.chains.log_probability(heads, lemma)
