"""Interlinear text: the translations, cut into morphs and glossed from the lexicon."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from featreview._engine.glossing._glosser import Glosser
from featreview._engine.glossing._stems import Stem, translate_stems
from featreview._engine.glossing._words import UNKNOWN, GlossedWord, Morph
from featreview._engine.lexicon import Entry
from featreview._engine.sentences import Sentence
from featreview._engine.text import Orthography

__all__ = ["UNKNOWN", "GlossedSentence", "GlossedWord", "Morph", "gloss_sentences"]

_NOT_IN_A_GLOSS = re.compile(r"[-=\s]")


@dataclass(frozen=True, slots=True)
class GlossedSentence:
    sentence: Sentence
    words: tuple[GlossedWord, ...]


def gloss_sentences(
    sentences: Sequence[Sentence], entries: Iterable[Entry], orthography: Orthography
) -> list[GlossedSentence]:
    """Gloss each sentence that has a word in its translation. Fill in default values first."""
    worded = [(s, words) for s in sentences if (words := orthography.words(s.target))]
    clusters = defaultdict(list)
    for sentence, words in worded:
        clusters[sentence.lexical_cluster].append((sentence, words))
    glosser = Glosser(list(entries), orthography)
    by_cluster = {name: iter(list(glosser.gloss(cluster))) for name, cluster in clusters.items()}
    kept = [sentence for sentence, _ in worded]
    glossed = [next(by_cluster[sentence.lexical_cluster]) for sentence in kept]
    stems = [[_stems(word, orthography) for word in words] for words in glossed]
    english = translate_stems(kept, [[s for word in each for s in word if s] for each in stems])
    return [
        GlossedSentence(
            sentence, tuple(_translated(*word, lemmas) for word in zip(words, own, strict=True))
        )
        for sentence, words, own, lemmas in zip(kept, glossed, stems, english, strict=True)
    ]


def _stems(word: GlossedWord, orthography: Orthography) -> list[Stem | None]:
    """One for each morph, and None for an affix."""
    form = orthography.fold(word.text)
    if len(word.morphs) == 1:
        return [Stem(form, form, is_listed=bool(word.morphs[0].tags))]
    return [None if m.tags else Stem(orthography.fold(m.text), form) for m in word.morphs]


def _translated(word: GlossedWord, stems: list[Stem | None], lemmas: dict[str, str]) -> GlossedWord:
    morphs = (
        morph._replace(lemma=_NOT_IN_A_GLOSS.sub(".", lemmas[stem.text])) if stem else morph
        for morph, stem in zip(word.morphs, stems, strict=True)
    )
    return word._replace(morphs=tuple(morphs))
