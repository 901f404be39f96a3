"""Finding the lexicon's words and affixes in the translations."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from featreview._engine.affixes import Affix
from featreview._engine.glossing._licensing import Licences, Sentences
from featreview._engine.glossing._segmentation import Match, choose_affixes
from featreview._engine.glossing._words import GlossedWord, cut, punctuation, whole
from featreview._engine.lexicon import Entry
from featreview._engine.results import Kind
from featreview._engine.sentences import Sentence
from featreview._engine.text import Orthography, Word

#: A longer word is left whole.
_LONGEST_WORD = 100
#: How many letters beside an affix stand for the stem that it may be part of.
_NEIGHBOURS = 3


class _Candidate(NamedTuple):
    """The letters of an affix at one place in a word, whatever the sentence means."""

    start: int
    affix: Affix
    entry: int
    #: The letters, with their neighbours on each side that has enough of them.
    surroundings: tuple[str, ...]


class Glosser:
    def __init__(self, entries: Sequence[Entry], orthography: Orthography) -> None:
        self._entries = entries
        self._words: dict[str, int] = {}
        self._affixes: list[tuple[Affix, int]] = []
        self._candidates = cache(lambda form: list(self._find_candidates(form)))
        for number, entry in enumerate(entries):
            for form in map(orthography.fold, entry.forms if entry.is_morph else ()):
                affix = Affix.of(form)
                if entry.kind is Kind.AFFIX and (affix.before or affix.after):
                    self._affixes.append((affix, number))
                else:
                    self._words[form] = number

    def gloss(self, cluster: Sequence[tuple[Sentence, list[Word]]]) -> Iterator[list[GlossedWord]]:
        """The words of each sentence of one lexical cluster."""
        licences = Licences([sentence.structure for sentence, _ in cluster], self._entries)
        uses, surroundings = self._index([words for _, words in cluster])

        def matches(form: str, sentence: Sentences) -> Iterator[Match]:
            for start, affix, entry, strings in self._candidates(form):
                end = start + len(affix.letters)
                if (affix.before and not start) or (affix.after and end == len(form)):
                    continue
                same = [surroundings[string] for string in strings]
                if tags := licences.gloss_affix(entry, sentence, uses[form], same):
                    yield Match(start, end, affix, tags)

        for place, (sentence, words) in enumerate(cluster):
            glossed = []
            for word, marks in zip(words, punctuation(sentence.target, words), strict=True):
                typed, form = sentence.target[word.start : word.end], word.form
                entry = self._words.get(form)
                if entry is not None and (tags := licences.gloss_word(entry, 1 << place)):
                    morphs = whole(typed, tags)
                else:
                    affixes = choose_affixes(len(form), list(matches(form, 1 << place)))
                    morphs = cut(typed, form, affixes)
                glossed.append(GlossedWord(typed, morphs, *marks))
            yield glossed

    def _index(self, worded: list[list[Word]]) -> tuple[dict[str, Sentences], dict[str, Sentences]]:
        """The sentences that have each word, and those that have each affix's surroundings."""
        uses: dict[str, Sentences] = defaultdict(int)
        surroundings: dict[str, Sentences] = defaultdict(int)
        for place, words in enumerate(worded):
            for word in words:
                uses[word.form] |= 1 << place
        for form, sentences in uses.items():
            for candidate in self._candidates(form):
                for string in candidate.surroundings:
                    surroundings[string] |= sentences
                    surroundings[string.strip()] |= sentences
        return uses, surroundings

    def _find_candidates(self, form: str) -> Iterator[_Candidate]:
        for affix, entry in self._affixes if len(form) <= _LONGEST_WORD else ():
            start = -1
            while (start := form.find(affix.letters, start + 1)) >= 0:
                end = start + len(affix.letters)
                yield _Candidate(start, affix, entry, _surroundings(form, start, end))


def _surroundings(form: str, start: int, end: int) -> tuple[str, ...]:
    """A space marks the edge of the word: the -a that ends "canta" is not that of "cantará"."""
    letters = (" " if not start else "") + form[start:end] + (" " if end == len(form) else "")
    left, right = form[max(start - _NEIGHBOURS, 0) : start], form[end : end + _NEIGHBOURS]
    sides = ((left, left + letters), (right, letters + right))
    return tuple(string for neighbours, string in sides if len(neighbours) == _NEIGHBOURS)
