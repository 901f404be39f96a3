"""A source word, with what its gloss and its links say of it."""

from collections.abc import Set
from typing import NamedTuple

from featreview._syntax.english import words as english_words
from featreview._syntax.examples import Example, Link
from featreview._syntax.glosses import Gloss, is_content, read_gloss
from featreview._syntax.heads import depths, heads_of
from featreview._syntax.trees import Token, Tree


class Word(NamedTuple):
    gloss: Gloss
    #: The numbers of the English words that it is linked to, the nearest to the root first.
    linked: tuple[int, ...]
    #: The one among them that gives it its part of speech, or 0.
    counterpart: int
    upos: str


def source_words(example: Example, english: Tree, links: Set[Link]) -> dict[int, Word]:
    """By number."""
    depth = depths(heads_of(english))
    linked: dict[int, list[int]] = {}
    for source, target in sorted(links, key=lambda link: (depth[link[1]], link[1])):
        linked.setdefault(source, []).append(target)
    found = {}
    for number, form in enumerate(example.words, 1):
        gloss = read_gloss(example.word_glosses[number - 1], form)
        own = linked.get(number, [])
        counterpart = max(own, key=lambda n: weight(gloss, english.tokens[n - 1]), default=0)
        upos = english.tokens[counterpart - 1].upos if counterpart else gloss.upos
        if gloss.upos == "VERB" and gloss.labels and upos in ("NOUN", "PRON"):
            upos = "VERB"
        found[number] = Word(gloss, tuple(own), counterpart, upos or "X")
    return found


def weight(gloss: Gloss, token: Token) -> tuple[bool, bool]:
    """Whether the English word is more than a function word, and whether the gloss names it."""
    roots = english_words.roots(english_words.plain(token.form))
    is_named = any(roots & english_words.roots(stem) for stem in gloss.stems)
    is_agreement = token.upos == "PRON" and gloss.upos != "PRON"
    return is_content(token.upos) and not is_agreement, is_named
