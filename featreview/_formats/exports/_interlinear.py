"""Glossed text: in three lines, for LaTeX's gb4e, and as factors for Moses."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain

from featreview._engine.glossing import GlossedSentence, GlossedWord, Morph
from featreview._engine.structures import AND, join_dotted
from featreview._formats.exports._common import Metadata, encode_lines, one_line
from featreview._formats.exports._latex import escape_latex

# As in Moses's escape-special-chars.perl.
_MOSES = str.maketrans(
    {"&": "&amp;", "|": "&#124;", "<": "&lt;", ">": "&gt;"}
    | {"'": "&apos;", '"': "&quot;", "[": "&#91;", "]": "&#93;"}
)
_NO_FEATURES = "_"


def stream_three_lines(glossed: Iterable[GlossedSentence], metadata: Metadata) -> Iterator[bytes]:
    """Nothing but the examples, a blank line after each, so that other programs can read it."""
    return encode_lines(line for each in glossed for line in _three_lines(each))


def stream_gb4e(glossed: Iterable[GlossedSentence], metadata: Metadata) -> Iterator[bytes]:
    about = (metadata.corpus, metadata.language, metadata.signature)
    head = [f"% {one_line(text)}" for text in about if text]
    head.append(r"% Needs \usepackage{gb4e}, and XeLaTeX or LuaLaTeX with a font for the script.")
    return encode_lines(chain(head, chain.from_iterable(map(_example, glossed))))


def stream_factors(glossed: Iterable[GlossedSentence], metadata: Metadata) -> Iterator[bytes]:
    """One sentence a line, and each word or punctuation mark as ``word|features``."""
    return encode_lines(
        " ".join(token for word in each.words for token in _factored(word)) for each in glossed
    )


def _three_lines(glossed: GlossedSentence) -> list[str]:
    columns = [(one_line(word.segmented), one_line(word.gloss)) for word in glossed.words]
    return [*_aligned(columns), f"‘{_translation(glossed)}’", ""]


def _example(glossed: GlossedSentence) -> list[str]:
    words = " ".join(f"{{{escape_latex(word.segmented)}}}" for word in glossed.words)
    glosses = " ".join("".join(map(_latex_gloss, word.morphs)) for word in glossed.words)
    return [
        "",
        r"\begin{exe}",
        rf"\ex % {one_line(glossed.sentence.id)}",
        rf"\gll {words}\\",
        rf"{glosses}\\",
        rf"\glt `{escape_latex(_translation(glossed))}'",
        r"\end{exe}",
    ]


def _aligned(columns: list[tuple[str, str]]) -> Iterator[str]:
    widths = [max(map(_width, column)) for column in columns]
    for row in zip(*columns, strict=True):
        cells = zip(row, widths, strict=True)
        yield "  ".join(cell + " " * (width - _width(cell)) for cell, width in cells).rstrip()


def _width(text: str) -> int:
    """In a fixed-width font."""
    if text.isascii():
        return len(text)
    spacing = [c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf")]
    return len(spacing) + sum(unicodedata.east_asian_width(c) in "WF" for c in spacing)


def _translation(glossed: GlossedSentence) -> str:
    """The English; without it, the lexical cluster and the features say what is meant."""
    sentence = glossed.sentence
    if sentence.source.strip():
        return one_line(sentence.source)
    values = (f"{join_dotted(*a.slot)}={a.value}" for a in sentence.structure.assignments)
    return one_line(f"{sentence.lexical_cluster} ({AND.join(values)})")


def _latex_gloss(morph: Morph) -> str:
    if not morph.tags:
        return morph.boundary + escape_latex(morph.gloss)
    lemma = morph.lemma and f"{escape_latex(morph.lemma)}."
    return rf"{morph.boundary}{lemma}\textsc{{{escape_latex(morph.tags.lower())}}}"


def _factored(word: GlossedWord) -> Iterator[str]:
    features = ".".join(morph.tags for morph in word.morphs if morph.tags)
    tokens = [(mark, "") for mark in word.before]
    tokens += [(word.text, features), *((mark, "") for mark in word.after)]
    for text, factor in tokens:
        yield f"{_moses(text)}|{_moses(factor) or _NO_FEATURES}"


def _moses(text: str) -> str:
    return "\ufffd".join(one_line(part) for part in re.split(r"\s", text)).translate(_MOSES)
