"""Writing a corpus out, so that reading it gives the same corpus."""

import csv
import io
import re
from collections.abc import Sequence
from functools import cache
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from featreview._engine.sentences import Sentence
from featreview._formats.brackets import write_brackets
from featreview._formats.intake.headers import EXTRA_PREFIX, claim, is_dotted
from featreview._formats.tables import Table, write_csv, write_tsv, write_xlsx

#: Each format that `write_corpus` takes, and a label for people.
CORPUS_FORMATS = {"xlsx": "Excel workbook", "tsv": "TSV", "csv": "CSV"}
#: Any text in this column sets an untranslated sentence aside.
UNSAYABLE = "cannot be said"

_LIKE_A_GUARD = re.compile(r"\A(?='+[=+\-@])")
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


def write_corpus(sentences: Sequence[Sentence], format: str) -> bytes:
    """`format` is one of `CORPUS_FORMATS`."""
    if format not in CORPUS_FORMATS:
        raise ValueError(f"format must be one of {', '.join(CORPUS_FORMATS)}, not {format!r}")
    extra = _extra_headers(sentences)
    is_to_fill = format == "xlsx" and not all(sentence.target for sentence in sentences)
    if is_to_fill and UNSAYABLE not in extra:
        extra.append(UNSAYABLE)
    brackets = cache(write_brackets)
    headers = [*_HEADERS, *map(_marked_if_misleading, extra)]
    rows = [
        [
            *(s.id, s.source, s.target, s.lexical_cluster, brackets(s.structure), s.context),
            *(dict.fromkeys(extra, "") | dict(s.extra)).values(),
        ]
        for s in sentences
    ]
    table = Table("Corpus", headers, rows)
    if is_to_fill:
        table = _for_a_translator(headers, rows)
    if format == "xlsx":
        return write_xlsx([table])
    if format == "csv":
        # Reading takes one apostrophe off, so one that only looks like a guard needs another.
        cells = [[_LIKE_A_GUARD.sub("'", cell) for cell in row] for row in [headers, *rows]]
        return write_csv(Table(table.name, cells[0], cells[1:]))
    if any("\t" in cell for row in rows for cell in row):
        return _all_quoted([headers, *rows])
    return write_tsv(table)


def write_empty_workbook() -> bytes:
    """A workbook to fill in, with a sheet of instructions."""
    instructions = Table(
        "Instructions", ["How to fill this in"], [[line] for line in _INSTRUCTIONS]
    )
    return write_xlsx([Table("Corpus", _HEADERS, []), instructions])


def _for_a_translator(headers: list[str], rows: list[list[str]]) -> Table:
    """What she reads and fills in comes first."""
    first = [headers.index(header) for header in ("id", "source", "context", "target")]
    order = [*first, *range(len(_HEADERS), len(headers))]
    order += [n for n in range(len(headers)) if n not in order]
    cells = [[row[n] for n in order] for row in [headers, *rows]]
    return Table("Corpus", cells[0], cells[1:])


def _extra_headers(sentences: Sequence[Sentence]) -> list[str]:
    """In an order that agrees with each sentence's own, where there is one."""
    orders = dict.fromkeys(tuple(header for header, _ in s.extra) for s in sentences)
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


def _all_quoted(rows: list[list[str]]) -> bytes:
    """Cells with tabs and line breaks can look like rows. A quoted header says they are not."""
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n", quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue().encode()
