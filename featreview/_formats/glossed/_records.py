"""What every reader gives: examples as named lines, of which three are then chosen."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from featreview._formats.glossed._translations import split_translation
from featreview._syntax.examples import Example, is_punctuation
from featreview._syntax.trees import Tree

#: Text that spaces separate, or the tokens if the format marks them.
Line = str | tuple[str, ...]
#: Chosen for a role that no line has.
NO_LINE = "none"
#: The line that is kept as a note, unless it is chosen for a role.
EXTRA_LINE = "extra line"

_JUDGEMENT = re.compile(r"[*?#%]{1,3}(?![*?#%])|\([*?]\)")
_BLANKS = re.compile(r"[\s\x00-\x1f\x7f\ufeff\ufffe\uffff]+")


class Roles(NamedTuple):
    """The names of the lines that are taken for each."""

    words: str = ""
    glosses: str = ""
    translation: str = ""


@dataclass
class Record:
    place: str
    name: str = ""
    language: str = ""
    #: A line has several parts where it was wrapped.
    lines: dict[str, list[Line]] = field(default_factory=dict)
    tree: Tree | None = None
    #: Where the format keeps them apart from the lines.
    judgement: str = ""
    note: str = ""

    def add(self, name: str, line: Line) -> None:
        self.lines.setdefault(name, []).append(line)

    def text(self, name: str) -> str:
        parts = self.lines.get(name, ())
        return _tidy(" ".join(p if isinstance(p, str) else " ".join(p) for p in parts))


def first_of(names: Iterable[str], records: Sequence[Record]) -> str:
    """The first of these lines that holds something somewhere."""
    return next((n for n in names if any(record.text(n) for record in records)), NO_LINE)


def to_example(record: Record, roles: Roles) -> Example:
    words: list[str] = []
    glosses: list[str] = []
    judgement = ""
    lines = (record.lines.get(name, []) for name in roles[:2])
    for upper, lower in zip_longest(*lines, fillvalue=""):
        if not words and not record.tree:
            judgement, upper = _without_judgement(upper, lower)
        above, below = _paired(upper, lower)
        words += map(_tidy, above)
        glosses += map(_tidy, below)
    if len(words) == len(glosses):
        pairs = [
            (word or "∅", gloss)
            for word, gloss in zip(words, glosses, strict=True)
            if word or gloss
        ]
        words, glosses = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    else:
        words, glosses = list(filter(None, words)), list(filter(None, glosses))
    translation, aside = split_translation(record.text(roles.translation))
    extra = "" if EXTRA_LINE in roles else record.text(EXTRA_LINE)
    note = " | ".join(filter(None, (_tidy(record.note), extra, aside)))
    about = (_tidy(record.name), _tidy(record.language), judgement or _tidy(record.judgement))
    is_its_tree = record.tree and len(record.tree.tokens) == len(words)
    return Example(
        tuple(words),
        tuple(glosses),
        translation,
        *about,
        tree=record.tree if is_its_tree else None,
        note=note,
    )


def _tidy(text: str) -> str:
    return unicodedata.normalize("NFC", _BLANKS.sub(" ", text).strip())


def _without_judgement(line: Line, glosses: Line) -> tuple[str, Line]:
    """A mark that has a gloss of its own is a token. Text keeps its columns."""
    tokens, below = _split(line), _split(glosses)
    mark = _JUDGEMENT.match(tokens[0]) if tokens else None
    if not mark or (mark[0] == tokens[0] and len(tokens) in (1, len(_joined(below)))):
        return "", line
    if isinstance(line, str):
        return mark[0], line.replace(mark[0], " " * len(mark[0]), 1)
    return mark[0], (*filter(None, [tokens[0][mark.end() :]]), *tokens[1:])


def _split(line: Line) -> list[str]:
    return line.split() if isinstance(line, str) else list(line)


def _paired(upper: Line, lower: Line) -> tuple[list[str], list[str]]:
    """A gloss line may have spaces inside a word's gloss: between morphs, or in "go down"."""
    words, glosses = _split(upper), _split(lower)
    is_spaced = len(_joined(glosses)) < len(glosses) and len(_joined(words)) == len(words)
    if not isinstance(upper, str) or not isinstance(lower, str):
        return words, glosses
    if len(words) == len(glosses) and not (is_spaced and "  " in upper.strip()):
        return words, glosses
    if is_spaced or "  " in upper.strip() or "  " in lower.strip():
        # Toolbox pads by bytes, and people by characters.
        for encoding in ("utf-32-le", "utf-8"):
            if columns := _by_columns(upper, lower, encoding):
                return words, columns
    return words, _joined(glosses) if len(_joined(glosses)) == len(words) else glosses


def _joined(morphs: list[str]) -> list[str]:
    joined: list[str] = []
    for morph in morphs:
        if joined and not is_punctuation(morph) and (morph[:1] in "-=" or joined[-1][-1:] in "-="):
            joined[-1] += morph[1:] if morph[:1] == joined[-1][-1:] else morph
        else:
            joined.append(morph)
    return joined


def _by_columns(upper: str, lower: str, encoding: str) -> list[str]:
    """Nothing unless a gloss begins exactly under each word."""
    starts, below = list(_columns(upper, encoding)), _columns(lower, encoding)
    if not starts or not below.keys() >= set(starts) or min(below) < starts[0]:
        return []
    cells: list[list[str]] = [[] for _ in starts]
    for start, token in below.items():
        cells[bisect_right(starts, start) - 1].append(token)
    return [" ".join(_joined(cell)) for cell in cells]


def _columns(line: str, encoding: str) -> dict[int, str]:
    columns, column = {}, 0
    for part in re.split(r"(\s+)", line):
        if part.strip():
            columns[column] = part
        column += len(part.encode(encoding))
    return columns
