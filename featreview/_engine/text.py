"""Cutting a translation into words, and deciding when two spellings are the same."""

import sys
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Sequence
from enum import StrEnum
from typing import NamedTuple

import regex

from featreview._engine.results import Span


class LetterCase(StrEnum):
    #: Fold case, by the Turkic rule if the corpus has a dotless ı or a dotted İ.
    AUTO = "auto"
    FOLD = "fold"
    TURKIC = "turkic"
    KEEP = "keep"


class Word(NamedTuple):
    """A word in the form that is compared, and where it stands in the typed text."""

    form: str
    start: int
    end: int


_APOSTROPHES = "'‘’"
#: Direction marks, the byte-order mark and the soft hyphen say nothing about the language.
INVISIBLE = "\u00ad\u061c\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff"
# Scripts without spaces end a word at these too.
_BREAKS = r"\s\u200b\u1361、。，．！？：；「」『』（）"
# The vertical bar is how many keyboards type the danda.
_EDGE = rf"\p{{P}}|{INVISIBLE}{_BREAKS}"
_OPENING = regex.compile(rf"(?<![\w{_APOSTROPHES}])[{_APOSTROPHES}](?=\w)")
_CLOSING = regex.compile(rf"(?<=[\w.,!?])[{_APOSTROPHES}](?![\w{_APOSTROPHES}])")
_DROP_INVISIBLE = regex.compile(f"[{INVISIBLE}]")
_GRAPHEME = regex.compile(r"\X")
#: The share of edge apostrophes that must open and close in pairs for them to be quotes.
_PAIRED_SHARE = 0.8
#: Of a large text's different words, those with ı or İ. A few Turkish names do not make it Turkish.
_TURKIC_SHARE = 0.02


class Orthography:
    """How one corpus is written: its letter case, and whether apostrophes are letters."""

    def __init__(self, letter_case: LetterCase = LetterCase.FOLD, *, quotes: bool = False) -> None:
        self.letter_case = letter_case
        letter = f"[^{_EDGE}]"
        edge = letter if quotes else f"[{letter}{_APOSTROPHES}]"
        self._word = regex.compile(f"(?V1){edge}(?:[^{_BREAKS}]*{edge})?")
        self._forms: dict[str, str] = {}

    @classmethod
    def of(cls, texts: Sequence[str], letter_case: LetterCase = LetterCase.AUTO) -> "Orthography":
        if letter_case is LetterCase.AUTO:
            turkic = any("ı" in text or "İ" in text or "I\u0307" in text for text in texts)
            letter_case = LetterCase.TURKIC if turkic else LetterCase.FOLD
        return cls(letter_case, quotes=_apostrophes_are_quotes(texts))

    def fold(self, text: str) -> str:
        """The spelling by which text is compared."""
        text = self._composed(text)
        if self.letter_case is LetterCase.KEEP:
            return text
        return unicodedata.normalize("NFC", text.casefold())

    def spell(self, typed: str) -> str:
        """The spelling to show for a form: folding would turn ß into ss, and a final ς into σ."""
        text, folded = self._composed(typed), self.fold(typed)
        return text if text == folded else unicodedata.normalize("NFC", text.lower())

    def forms(self, text: str) -> tuple[str, ...]:
        """The words of a text, folded."""
        return tuple(filter(None, map(self._form, self._word.findall(text))))

    def words(self, text: str) -> list[Word]:
        found = (Word(self._form(match[0]), *match.span()) for match in self._word.finditer(text))
        return [word for word in found if word.form]

    def locate(self, text: str, word: Word, start: int, end: int) -> Span:
        """Where ``word.form[start:end]`` stands in the typed text, widened to whole graphemes."""
        edges = [match.end() for match in _GRAPHEME.finditer(text[word.start : word.end])]

        def folded_length(edge: int) -> int:
            return len(self.fold(text[word.start : word.start + edge]))

        first = [0, *edges][bisect_right(edges, start, key=folded_length)]
        last = edges[min(bisect_left(edges, end, key=folded_length), len(edges) - 1)]
        return word.start + first, word.start + last

    def _composed(self, text: str) -> str:
        text = unicodedata.normalize("NFC", _DROP_INVISIBLE.sub("", text))
        if self.letter_case is LetterCase.TURKIC:
            return text.replace("I", "ı").replace("İ", "i")
        return text

    def _form(self, typed: str) -> str:
        form = self._forms.get(typed)
        if form is None:
            is_word = typed.strip(_APOSTROPHES)
            form = self._forms[typed] = sys.intern(self.fold(typed)) if is_word else ""
        return form


def letter_case_of(vocabulary: Collection[str]) -> LetterCase:
    """How to fold a treebank or a parallel text, which unlike a corpus is full of names."""
    turkic = sum("ı" in word or "İ" in word for word in vocabulary)
    return LetterCase.TURKIC if turkic > _TURKIC_SHARE * len(vocabulary) else LetterCase.FOLD


def _apostrophes_are_quotes(texts: Sequence[str]) -> bool:
    paired = total = 0
    for text in texts:
        if not any(mark in text for mark in _APOSTROPHES):
            continue
        marks = [(match.start(), True) for match in _OPENING.finditer(text)]
        marks += [(match.start(), False) for match in _CLOSING.finditer(text)]
        is_open = False
        for _, opens in sorted(marks):
            paired += 2 * (is_open and not opens)
            is_open = opens
        total += len(marks)
    return total > 0 and paired >= _PAIRED_SHARE * total


def whole_graphemes(text: str, span: Span) -> Span:
    """Widen a span so that it cuts no grapheme."""
    edges = [0, *(match.end() for match in _GRAPHEME.finditer(text))]
    return (
        max(edge for edge in edges if edge <= span[0]),
        min((edge for edge in edges if edge >= span[1]), default=len(text)),
    )
