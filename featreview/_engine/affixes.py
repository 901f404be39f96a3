"""The way an affix is written: ``ni-``, ``-ta-``, ``-lar``, and ``=ni`` for a clitic."""

import unicodedata
from difflib import SequenceMatcher
from typing import NamedTuple

BOUNDARIES = "-="

# Allomorphs mostly differ in their vowels (harmony) and in voicing (assimilation).
_VOWELS = "aeiouyıæøɑɐɒəɛɨɪɔʉʊʌɯаеиоуыэюяәөүұіαεηιουω"
_SKELETON = str.maketrans(_VOWELS + "bdgzvбдгзвғ", "V" * len(_VOWELS) + "ptksfптксфқ")
_LIKENESS = 0.6


class Affix(NamedTuple):
    """Each boundary is ``-``, ``=`` or empty."""

    before: str
    letters: str
    after: str

    @classmethod
    def of(cls, form: str) -> "Affix":
        before = form[0] if len(form) > 1 and form[0] in BOUNDARIES else ""
        rest = form.removeprefix(before)
        after = rest[-1] if len(rest) > 1 and rest[-1] in BOUNDARIES else ""
        return cls(before, rest.removesuffix(after), after)


def are_alike(one: str, other: str) -> bool:
    """Whether two affixes could be shapes of one: ``-lar`` and ``-ler``, not ``-s`` and ``-n``."""
    a, b = sorted(map(Affix.of, (one, other)))
    # A suffix that another one follows is written -lar-, and is the same suffix.
    has_same_side = (a.before and b.before) or (a.after and b.after)
    first, second = _skeleton(a.letters), _skeleton(b.letters)
    # A lone vowel is found in nearly any affix.
    are_of_a_sort = bool(first.strip("V")) == bool(second.strip("V"))
    likeness = SequenceMatcher(None, first, second).ratio()
    return bool(has_same_side) and are_of_a_sort and likeness >= _LIKENESS


def _skeleton(letters: str) -> str:
    decomposed = unicodedata.normalize("NFD", letters.lower())
    return "".join(c for c in decomposed if unicodedata.category(c)[0] != "M").translate(_SKELETON)
