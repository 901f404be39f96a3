"""What a column's cells look like, for when its header does not say what it holds."""

import re
from collections.abc import Callable
from functools import cached_property

from featreview._formats.intake.headers import claim
from featreview._formats.sheets.grid import Row
from featreview._formats.spelling import visible
from featreview._formats.unimorph import looks_like_tags

_SAMPLE = 300
#: A column with more different cells than this in its sample holds words, and not values.
_MOST_VALUES = 30
_ENGLISH = re.compile(
    r"\b(?:the|is|are|was|were|he|she|it|they|we|you|will|would|not|does|did|has|have|his|her|him"
    r"|them|my|your|their|this|that|of|with|who|what)\b|n['’]t\b|(?-i:\bI\b)",
    re.IGNORECASE,
)
_USUAL_VALUE = re.compile(
    r"[1-4]?(?:sg|pl|du|dl)\.?[mfn]?|[1-4](?:st|nd|rd|[sp][mf]?)?|[-+x✓mfn]|yes|no|true|false"
    r"|singular|plural|dual|past|pst|pres|present|prs|fut|future|masc|masculine|fem|feminine"
    r"|neg|negative|pos|positive|affirmative|i?pfv|(?:im)?perfective|nom|acc|gen|dat|erg|abs",
    re.IGNORECASE,
)
_STRUCTURE = re.compile(r"\(\s*[()]|[\w.#\\+-]+\.[\w-]+=|[\w.-]+=[^\s;|]+[;|]")
_CODE = re.compile(r"[A-Za-z]{0,4}[-_.]?[0-9][0-9._-]*[a-z]?")
_SENTENCE = re.compile(r"\s.*\s|\w{5}[.?!]$")
_LETTER = re.compile(r"[^\W\d_]")


class Profile:
    """A column's header, and a sample of its filled cells."""

    def __init__(self, header: str, rows: list[Row], position: int, *, is_named: bool) -> None:
        self.header, self.is_named = header, is_named
        self.claim = claim(header) if is_named else None
        filled = [cells[position] for _, cells in rows if position < len(cells) and cells[position]]
        # From all over the table, since a sorted one keeps its kinds of row apart. And in runs:
        # at a fixed stride, a paradigm would show the same cell every time.
        starts = range(0, len(filled), max(30, len(filled) * 30 // _SAMPLE))
        self.cells = [visible(cell[:500]) for n in starts for cell in filled[n : n + 30]]
        self.distinct = len({cell.lower() for cell in self.cells})
        self.variety = self.distinct / max(len(self.cells), 1)

    def share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(cell)) for cell in self.cells) / max(len(self.cells), 1)

    @cached_property
    def english(self) -> float:
        return self.share(_ENGLISH.search)

    @property
    def holds_structures(self) -> bool:
        return self.share(lambda c: _STRUCTURE.match(c) or (";" in c and looks_like_tags(c))) > 0.6

    @cached_property
    def may_hold_values(self) -> bool:
        is_short = self.share(lambda cell: len(cell) <= 30 and not _SENTENCE.search(cell)) > 0.9
        is_closed = self.variety < 1 or self.share(_USUAL_VALUE.fullmatch) > 0.6
        return is_short and is_closed and self.distinct <= _MOST_VALUES and not self.counts_rows

    @property
    def holds_values(self) -> bool:
        is_plain = self.variety <= 0.5 or self.share(_USUAL_VALUE.fullmatch) > 0.6
        return self.may_hold_values and is_plain

    @property
    def holds_text(self) -> bool:
        has_words = self.share(lambda cell: _LETTER.search(cell) and not _CODE.fullmatch(cell))
        return has_words > 0.4 and not self.holds_values

    @property
    def counts_rows(self) -> bool:
        return self.variety > 0.9 and len(self.cells) > 4 and self.share(_CODE.fullmatch) > 0.9
