"""Writing a corpus out, so that reading it gives the same corpus."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

from featreview._engine.sentences import Sentence
from featreview._formats.brackets import write_brackets
from featreview._formats.intake.headers import EXTRA_PREFIX, claim, is_dotted
from featreview._formats.tables import Table, stream_csv, stream_tsv, stream_xlsx, write_xlsx

#: Each format that `write_corpus` takes, and a label for people.
CORPUS_FORMATS = {"xlsx": "Excel workbook", "tsv": "TSV", "csv": "CSV"}
#: Any text in this column sets an untranslated sentence aside.
UNSAYABLE = "cannot be said"

_LIKE_A_GUARD = re.compile(r"'+[=+\-@]")
_HEADERS = ("id", "source", "target", "lexical_cluster", "features", "context")
_INSTRUCTIONS = (
    "Type one sentence a row on the sheet Corpus. Only that sheet is read.",
    "id: a name for the sentence, such as s1. It may be left empty.",
    "source: the English sentence, such as: The dogs bark.",
    "target: its translation. Leave it empty until the sentence is translated.",
    "lexical_cluster: the same name for all sentences with the same content words in the same "
    "roles, such as dog-bark. If you leave it empty, it is worked out from the English.",
    "features: what the sentence means, such as: act.number=pl; tense=present",
    "Or write the features in brackets: ((act (number pl)) (tense present))",
    "Or delete the column features, and add one for each feature, headed act.number, tense, …",
    "context: an instruction to the translator, such as: There are exactly two dogs.",
    "Write sentences that differ from another in one feature only. They show the most.",
    "For a second translation of one sentence, repeat its row.",
    "Columns of your own, such as notes or speaker, are kept but not used.",
    "The columns are formatted as text, so that -lar, + and 1-2 stay as you type them.",
)


class Row(NamedTuple):
    """A sentence as text."""

    #: Its id, English, translation, lexical cluster, features in brackets, and context.
    cells: Sequence[str]
    #: Each is a header and a cell.
    extra: Sequence[tuple[str, str]]


class Shape(NamedTuple):
    """What must be known of all the rows before the first is written."""

    extra_headers: list[str]
    has_tabs: bool
    has_blanks: bool

    @classmethod
    def of(cls, rows: Iterable[Row], *, has_blanks: bool) -> "Shape":
        """A row with neither extra cells nor a tab may be left out."""
        orders: dict[tuple[str, ...], None] = {}
        has_tabs = False
        for cells, extra in rows:
            orders[tuple(header for header, _ in extra)] = None
            has_tabs = has_tabs or "\t" in "".join([*cells, *(cell for _, cell in extra)])
        return cls(_in_one_order(list(orders)), has_tabs, has_blanks)


def write_corpus(sentences: Sequence[Sentence], format: str) -> bytes:
    """`format` is one of `CORPUS_FORMATS`."""
    brackets = cache(write_brackets)
    rows = [
        Row(
            (s.id, s.source, s.target, s.lexical_cluster, brackets(s.structure), s.context), s.extra
        )
        for s in sentences
    ]
    shape = Shape.of(rows, has_blanks=not all(sentence.target for sentence in sentences))
    return b"".join(stream_corpus(rows, shape, format))


def stream_corpus(rows: Iterable[Row], shape: Shape, format: str) -> Iterator[bytes]:
    if format not in CORPUS_FORMATS:
        raise ValueError(f"format must be one of {', '.join(CORPUS_FORMATS)}, not {format!r}")
    is_to_fill = format == "xlsx" and shape.has_blanks
    empty = dict.fromkeys([*shape.extra_headers, *([UNSAYABLE] if is_to_fill else [])], "")
    headers = [*_HEADERS, *map(_marked_if_misleading, empty)]
    full = ([*cells, *(empty | dict(extra)).values()] for cells, extra in rows)
    if format == "tsv":
        # Cells with tabs and line breaks can look like rows. A quoted header says they are not.
        return stream_tsv(Table("Corpus", headers, full), is_all_quoted=shape.has_tabs)
    if format == "csv":
        return stream_csv(Table("Corpus", _unlike_guards(headers), map(_unlike_guards, full)))
    table = _for_a_translator(headers, full) if is_to_fill else Table("Corpus", headers, full)
    return stream_xlsx([table])


def write_empty_workbook() -> bytes:
    """A workbook to fill in, with a sheet of instructions."""
    instructions = Table(
        "Instructions", ["How to fill this in"], [[line] for line in _INSTRUCTIONS]
    )
    return write_xlsx([Table("Corpus", _HEADERS, []), instructions])


def _for_a_translator(headers: list[str], rows: Iterable[list[str]]) -> Table:
    """What she reads and fills in comes first."""
    first = [headers.index(header) for header in ("id", "source", "context", "target")]
    order = [*first, *range(len(_HEADERS), len(headers))]
    order += [n for n in range(len(headers)) if n not in order]
    return Table("Corpus", [headers[n] for n in order], ([row[n] for n in order] for row in rows))


def _unlike_guards(cells: list[str]) -> list[str]:
    """Reading takes one apostrophe off, so one that only looks like a guard needs another."""
    return [f"'{cell}" if _LIKE_A_GUARD.match(cell) else cell for cell in cells]


def _in_one_order(orders: Sequence[Sequence[str]]) -> list[str]:
    """The headers, in an order that agrees with each sentence's own, where there is one."""
    headers = list(dict.fromkeys(header for order in orders for header in order))
    sorter: TopologicalSorter[str] = TopologicalSorter(dict.fromkeys(headers, ()))
    for order in orders:
        for before, after in pairwise(order):
            sorter.add(after, before)
    try:
        return list(sorter.static_order())
    except CycleError:
        return headers


def _marked_if_misleading(header: str) -> str:
    is_misleading = claim(header) or is_dotted(header) or header.lower().startswith(EXTRA_PREFIX)
    return f"{EXTRA_PREFIX} {header}" if is_misleading else header
