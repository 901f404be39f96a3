"""String-to-dependency rules, and their notation.

    [1] like [2] fun_q <TAB> does [1] like [2] <TAB> 3 3 0 3

That is the source side, the English side, and the head of each English symbol: its number, or 0 if
it lies outside the rule. `[1:VB]` is a gap that was filled by a verb in that form. A template has a
slot on each side: `[=un*s]` is a source stem between "un" and "s", `[=VBZ]` an English inflection.
"""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from featreview._syntax.lm.options import as_one_word

GAPS = ("[1]", "[2]")
SLOT = "[="
#: The most source words that a rule covers, with those in its gaps.
MAX_SPAN = 12


class Rule(NamedTuple):
    source: str
    #: The English symbols, a tab, and their heads.
    target: str
    #: For a generated rule, how often its template was seen.
    occurrences: float
    #: Equation 3: of the source given the English, and of the English given the source.
    backward: float
    forward: float

    @classmethod
    def of(cls, line: str) -> "Rule":
        source, symbols, heads, occurrences, backward, forward = line.split("\t")
        return cls(source, f"{symbols}\t{heads}", int(occurrences), float(backward), float(forward))

    @property
    def line(self) -> str:
        figures = f"{self.occurrences:.0f}\t{self.backward:.4g}\t{self.forward:.4g}"
        return f"{self.source}\t{self.target}\t{figures}"


@dataclass(frozen=True)
class RuleTable:
    """Sorted lines. As objects, rules would take five times the memory, and seconds to load."""

    lines: list[str]

    def rules(self, source: str) -> Iterator[Rule]:
        start, end = (bisect_left(self.lines, source + mark) for mark in "\t\n")
        return map(Rule.of, self.lines[start:end])

    def begins(self, source: str) -> bool:
        """Whether some rule's source side is, or begins with, these symbols."""
        place = bisect_left(self.lines, source + "\t")
        return place < len(self.lines) and self.lines[place] < source + "!"


def as_symbol(word: str) -> str:
    """No word can pass for a gap, a slot or two words."""
    word = as_one_word(word) or "_"
    return "\\" + word if len(word) > 1 and word[0] in "[\\" else word


def as_word(symbol: str) -> str:
    return symbol[1:] if len(symbol) > 1 and symbol[0] == "\\" else symbol


def is_gap(symbol: str) -> bool:
    return symbol.startswith(("[1", "[2"))


def readable(side: str) -> str:
    """One side as the paper writes it: "does X1 VB X2", and "un-STEM-s" for a source slot."""
    return " ".join(map(_readable, side.partition("\t")[0].split()))


def _readable(symbol: str) -> str:
    if is_gap(symbol):
        return "X" + symbol[1:-1]
    if not symbol.startswith(SLOT):
        return as_word(symbol)
    prefix, stem, suffix = symbol[2:-1].partition("*")
    return "-".join(filter(None, (prefix, stem and "STEM", suffix)))
