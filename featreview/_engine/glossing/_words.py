"""A glossed word, and how the typed text is cut into its morphs and punctuation."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from featreview._engine.glossing._segmentation import Match
from featreview._engine.text import Word

#: The gloss of a stem whose English cannot be told.
UNKNOWN = "***"

# A hyphen or an equals sign that was typed must not pass for a boundary: look-alikes stand in.
_NO_BOUNDARIES = str.maketrans("-=", "\u2010\ua78a")
_BLANK = re.compile(r"[\s\x00-\x1f\u200b]")


class Morph(NamedTuple):
    text: str
    #: From the lexicon: ``1PL``. Empty for a stem.
    tags: str = ""
    #: What joins it to the morph before: ``-`` or ``=``, and nothing for the first.
    boundary: str = ""
    #: The English for a stem, where it can be told.
    lemma: str = ""

    @property
    def gloss(self) -> str:
        return ".".join(filter(None, (self.lemma, self.tags))) or UNKNOWN


class GlossedWord(NamedTuple):
    #: As typed.
    text: str
    morphs: tuple[Morph, ...]
    #: The punctuation around it.
    before: str = ""
    after: str = ""

    @property
    def segmented(self) -> str:
        word = "".join(morph.boundary + morph.text for morph in self.morphs)
        return self.before.translate(_NO_BOUNDARIES) + word + self.after.translate(_NO_BOUNDARIES)

    @property
    def gloss(self) -> str:
        return "".join(morph.boundary + morph.gloss for morph in self.morphs)


def whole(typed: str, tags: str) -> tuple[Morph, ...]:
    return (Morph(_visible(typed).translate(_NO_BOUNDARIES), tags),)


def cut(typed: str, folded: str, affixes: Sequence[Match]) -> tuple[Morph, ...]:
    text = _visible(typed)
    if affixes and len(text) != len(folded):
        # Folding changed the length (ß, a direction mark), so the cuts fit only the folded form.
        text = _visible(folded)
    morphs: list[Morph] = []
    boundary, end = "", 0
    for match in [*affixes, None]:
        # A hyphen typed next to an affix is the boundary itself.
        stem = text[end : match.start if match else len(text)]
        if stem := stem.strip("-=") if affixes else stem:
            morphs.append(Morph(stem.translate(_NO_BOUNDARIES), boundary=boundary))
            boundary = "-"
        if match:
            letters = text[match.start : match.end].translate(_NO_BOUNDARIES)
            joint = "=" if "=" in (boundary, match.affix.before) else "-"
            morphs.append(Morph(letters, match.gloss, joint if morphs else ""))
            boundary, end = match.affix.after or "-", match.end
    return tuple(morphs)


def punctuation(text: str, words: list[Word]) -> list[tuple[str, str]]:
    """The marks before and after each word. One that stands alone goes to the word before it."""
    before = [_BLANK.sub("", text[: words[0].start])]
    after = []
    for word, following in pairwise(words):
        *closing, opening = _BLANK.split(text[word.end : following.start])
        after.append("".join(closing) if closing else opening)
        before.append(opening if closing else "")
    after.append(_BLANK.sub("", text[words[-1].end :]))
    return list(zip(before, after, strict=True))


def _visible(text: str) -> str:
    return _BLANK.sub("\ufffd", unicodedata.normalize("NFC", text))
