"""A word's stem, as its segmentation and its gloss show it. It stands in for the lemma."""

import re
import unicodedata

from featreview._syntax.english.words import closed_class
from featreview._syntax.glosses import read_gloss

_BOUNDARY = re.compile(r"[-‐‑=~]")
_INFIX = re.compile(r"[<‹⟨][^<>‹›⟨⟩]*[>›⟩]")
_BRACKETS = re.compile(r"[()\[\]{}]")
#: Letters in many orthographies: glottal stops, ejectives, and length.
_LETTERS = "'’‘:"


def stem_of(word: str, gloss: str) -> str:
    """The whole word where its parts cannot be told apart, and nothing without a gloss."""
    if not gloss:
        return ""
    bare, stems = _bare(word), set(read_gloss(gloss).stems)
    if _INFIX.search(gloss):
        bare, gloss = _INFIX.sub("", bare), _INFIX.sub("", gloss)
    morphs, glosses = _BOUNDARY.split(bare), _BOUNDARY.split(gloss)
    # In "house-to" the second is a case, though it is glossed with a word.
    stems = {stem for stem in stems if not closed_class(stem)} or stems
    if len(morphs) == len(glosses):
        pairs = zip(morphs, glosses, strict=True)
        morphs = [morph for morph, own in pairs if stems & set(read_gloss(own).stems)] or morphs
    return "".join(morphs) or word


def _bare(word: str) -> str:
    """Without the sentence's punctuation. Before a word, "!" is a click."""
    word = _BRACKETS.sub("", word).lstrip('¿¡"“„«')
    while word and unicodedata.category(word[-1]) in ("Po", "Pf", "Pi", "Pe"):
        if word[-1] in _LETTERS and word[-2:-1] not in tuple(".,?!"):
            break
        word = word[:-1]
    return word
