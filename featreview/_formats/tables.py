"""Writing tables, so that text stays text: a spreadsheet takes -lar or =ni for a formula.

A `stream_` function takes the rows as it needs them, and gives the file in pieces.
"""

import csv
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from featreview._formats import _workbooks
from featreview._formats.pieces import encoded

Cell = _workbooks.Cell

XLSX_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MEDIA_TYPES = {
    "xlsx": XLSX_MEDIA_TYPE,
    "csv": "text/csv; charset=utf-8",
    "tsv": "text/tab-separated-values; charset=utf-8",
    "json": "application/json",
}

_FORMULA_START = re.compile(r"[\t\r\n]|\s*[=+\-@]")
_json = partial(json.dumps, ensure_ascii=False, allow_nan=False)


class Table(NamedTuple):
    #: Names the worksheet, and the key in JSON.
    name: str
    headers: Sequence[str]
    rows: Iterable[Sequence[Cell]]


def stream_tsv(table: Table, *, is_all_quoted: bool = False) -> Iterator[bytes]:
    """Exact, for programs: UTF-8 without a mark, and no guard."""
    return encoded(_lines(chain([table.headers], table.rows), "\t", "\n", is_all_quoted))


def stream_csv(table: Table) -> Iterator[bytes]:
    """For spreadsheets: with a byte-order mark, and an apostrophe before a would-be formula."""
    rows = ([_guard(cell) for cell in row] for row in chain([table.headers], table.rows))
    return encoded(chain(["\ufeff"], _lines(rows, ",", "\r\n")))


def stream_json(tables: Iterable[Table], about: Mapping[str, Cell]) -> Iterator[bytes]:
    """Exact: one object, with what it is about, and a list of objects for each table."""
    return encoded(_document(tables, about))


def stream_xlsx(tables: Sequence[Table]) -> Iterator[bytes]:
    """One worksheet a table. Strings go into text cells, which stay text when edited."""
    return _workbooks.workbook(tables)


def write_tsv(table: Table) -> bytes:
    return b"".join(stream_tsv(table))


def write_xlsx(tables: Sequence[Table]) -> bytes:
    return b"".join(stream_xlsx(tables))


def _guard(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA_START.match(cell) else cell


class _Echo:
    """A csv writer returns what its file's `write` does."""

    def write(self, line: str) -> str:
        return line


def _lines(
    rows: Iterable[Sequence[Cell]], separator: str, line_end: str, is_all_quoted: bool = False
) -> Iterator[str]:
    # Before Python 3.13, csv quotes a line break only if it is part of the line terminator.
    writer = csv.writer(
        _Echo(),
        delimiter=separator,
        lineterminator="\r\n",
        quoting=csv.QUOTE_ALL if is_all_quoted else csv.QUOTE_MINIMAL,
    )
    return (writer.writerow(row)[:-2] + line_end for row in rows)


def _document(tables: Iterable[Table], about: Mapping[str, Cell]) -> Iterator[str]:
    """Laid out as `json.dumps` does with an indent of one."""
    yield "{" + ",".join(f"\n {_json(name)}: {_json(cell)}" for name, cell in about.items())
    for place, table in enumerate(tables, start=len(about)):
        yield f"{',' if place else ''}\n {_json(table.name)}: ["
        comma = ""
        for row in table.rows:
            members = _json(dict(zip(table.headers, row, strict=True)), separators=(",\n   ", ": "))
            yield f"{comma}\n  {{\n   {members[1:-1]}\n  }}"
            comma = ","
        yield "\n ]" if comma else "]"
    yield "\n}\n"
