"""Rows that a program holds in memory, each a mapping from header to cell."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from featreview._formats.intake.source import Source, column_names
from featreview._formats.problems import quoted, refusal
from featreview._formats.reading import Layout
from featreview._formats.sheets.grid import Allowance, Row, number_text, put

Records = Iterable[Mapping[Any, object]]

#: How Python, NumPy and pandas print a value that is missing.
_MISSING = frozenset({"None", "nan", "NaN", "NaT", "<NA>"})
_SURROGATE = re.compile("[\ud800-\udfff]")


def table_of_records(records: Records) -> Source:
    """Rows are numbered from 0, as Python does. A key that a row lacks is an empty cell."""
    allowance = Allowance()
    sheet = allowance.new_sheet()
    columns: dict[object, int] = {}
    headers: list[str] = []
    for index, record in enumerate(records):
        place = f"index {index}"
        if not isinstance(record, Mapping):
            cause = f"A row must be a dict, not {type(record).__name__}."
            raise refusal(f'{cause} Of a DataFrame, give to_dict("records").', place)
        cells: list[str] = []
        for key, value in record.items():
            if (column := columns.setdefault(key, len(columns))) == len(headers):
                put(headers, column, _cell(key, place), index)
            if text := _cell(value, place):
                put(cells, column, text, index)
        allowance.add_row(sheet, index, cells)
    if not sheet.rows:
        raise refusal("There are no sentences.")
    header = Row(0, headers)
    return Source(Layout(), column_names(header, sheet.rows), sheet.rows, header, "index")


def _cell(value: object, place: str) -> str:
    """As a workbook would hold it: pandas turns 1 into 1.0 in a column that has a gap."""
    if isinstance(value, bytes | bytearray):
        raise refusal("A cell holds bytes. Decode them to text.", place)
    text = str(value)
    if not isinstance(value, str) and text in _MISSING:
        return ""
    if isinstance(value, bool):
        return text.upper()
    if isinstance(value, float):
        return number_text(text)
    if _SURROGATE.search(text):
        cause = f"{quoted(text)} holds half a character: it was read in the wrong encoding."
        raise refusal(cause, place)
    return text.replace("\0", "").strip()
