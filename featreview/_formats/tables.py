"""Writing tables, so that text stays text: a spreadsheet takes -lar or =ni for a formula."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

Cell = str | int | float | None

XLSX_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MEDIA_TYPES = {
    "xlsx": XLSX_MEDIA_TYPE,
    "csv": "text/csv; charset=utf-8",
    "tsv": "text/tab-separated-values; charset=utf-8",
    "json": "application/json",
}

#: Columns that may be empty now, and need room to be filled in.
_ROOM = {"source": 30, "target": 40}
_FORMULA_START = re.compile(r"[\t\r\n]|\s*[=+\-@]")


@dataclass(frozen=True)
class Table:
    #: Names the worksheet, and the key in JSON.
    name: str
    headers: Sequence[str]
    rows: Iterable[Sequence[Cell]]


def write_tsv(table: Table) -> bytes:
    """Exact, for programs: UTF-8 without a mark, and no guard."""
    return "".join(_lines([table.headers, *table.rows], "\t", "\n")).encode()


def write_csv(table: Table) -> bytes:
    """For spreadsheets: with a byte-order mark, and an apostrophe before a would-be formula."""
    rows = ([_guard(cell) for cell in row] for row in [table.headers, *table.rows])
    return "".join(_lines(rows, ",", "\r\n")).encode("utf-8-sig")


def write_json(tables: Iterable[Table], about: Mapping[str, Cell] | None = None) -> bytes:
    """Exact: one object, with what it is about, and a list of objects for each table."""
    document: dict[str, object] = dict(about or {})
    for table in tables:
        document[table.name] = [dict(zip(table.headers, row, strict=True)) for row in table.rows]
    return json.dumps(document, ensure_ascii=False, indent=1, allow_nan=False).encode() + b"\n"


def write_xlsx(tables: Iterable[Table]) -> bytes:
    """One worksheet a table. Strings go into text cells, which stay text when edited."""
    import xlsxwriter

    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        text = workbook.add_format({"num_format": "@"})
        heading = workbook.add_format({"num_format": "@", "bold": True})
        for table in tables:
            sheet = workbook.add_worksheet(table.name)
            sheet.freeze_panes(1, 0)
            widths = [_ROOM.get(header, len(header)) for header in table.headers]
            for column, header in enumerate(table.headers):
                sheet.write_string(0, column, header, heading)
            for number, row in enumerate(table.rows, start=1):
                for column, cell in enumerate(row):
                    if isinstance(cell, int | float):
                        sheet.write_number(number, column, cell)
                    elif cell:
                        sheet.write_string(number, column, cell, text)
                        widths[column] = max(widths[column], len(cell))
            for column, width in enumerate(widths):
                sheet.set_column(column, column, min(width + 2, 60), text)
    return output.getvalue()


def _guard(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA_START.match(cell) else cell


def _lines(rows: Iterable[Sequence[Cell]], separator: str, line_end: str) -> Iterator[str]:
    # Before Python 3.13, csv quotes a line break only if it is part of the line terminator.
    line = io.StringIO()
    writer = csv.writer(line, delimiter=separator, lineterminator="\r\n")
    for row in rows:
        line.seek(0)
        line.truncate()
        writer.writerow(row)
        yield line.getvalue()[:-2] + line_end
