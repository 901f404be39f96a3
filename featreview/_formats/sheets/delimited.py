"""TSV and CSV, as programs write them and as people type them.

Python's csv module lets one unmatched quotation mark swallow the rows after it. Here a cell is
quoted only if its closing mark ends a cell, and the table keeps its shape that way.
"""

import re
from collections.abc import Iterator
from itertools import islice

from featreview._formats.limits import MAX_CELL_LENGTH, MAX_COLUMNS
from featreview._formats.lines import check_line_count
from featreview._formats.problems import Report
from featreview._formats.sheets.grid import Allowance, Row, Sheet, too_wide

#: Each separator that a user may choose, and a label for her. The likeliest comes first.
SEPARATORS = {"\t": "Tab", ",": "Comma", ";": "Semicolon", "|": "Vertical bar"}

_DECLARATION = re.compile(r'"?sep=(.)"?[\t,; ]*(?:\r\n?|\n|\Z)', re.IGNORECASE)
# A Windows line end that was converted twice has two carriage returns.
_LINE = re.compile(r"([^\r\n]*+)(?:\r{0,2}\n|\r)?")
# The apostrophe that keeps a spreadsheet from taking a cell for a formula.
_GUARD = re.compile(r"\A'(?='*[=+\-@])")


def declared_separator(text: str) -> tuple[str, str]:
    """The separator of Excel's ``sep=`` line if there is one, and the text without that line."""
    declaration = _DECLARATION.match(text)
    return (declaration[1], text[declaration.end() :]) if declaration else ("", text)


def first_rows(text: str, separator: str, count: int) -> list[Row]:
    """A cheap look at the top of the file, to try a separator on."""
    rows = _Splitter(separator, 0, Report()).rows(text[: 20 * MAX_CELL_LENGTH])
    return [Row(row.number, row.cells[:MAX_COLUMNS]) for row in islice(rows, count)]


def read_delimited(text: str, separator: str, width: int, report: Report) -> Sheet:
    """`width` is the number of cells that a row should have."""
    check_line_count(text)
    allowance = Allowance()
    sheet = allowance.new_sheet()
    for number, cells in _Splitter(separator, width, report).rows(text):
        if len(cells) > MAX_COLUMNS:
            if any(cell.strip(separator) for cell in cells[MAX_COLUMNS:]):
                raise too_wide(number)
            del cells[MAX_COLUMNS:]
        allowance.add_row(sheet, number, cells)
    return sheet


class _Splitter:
    def __init__(self, separator: str, width: int, report: Report) -> None:
        self._separator, self._width, self._report = separator, width, report
        mark = re.escape(separator)
        self._cell = re.compile(rf' *+"((?:[^"]++|"")*+)" *+(?![^{mark}\r\n])|([^{mark}\r\n]*+)')
        self._blank = re.compile(rf"[\s{mark}]*+")

    def rows(self, text: str) -> Iterator[Row]:
        position = number = 0
        while position < len(text):
            number += 1
            line, end = _line_at(text, position)
            if self._blank.fullmatch(line):
                position = end
                continue
            if '"' in line:
                cells, end = self._with_quotes(text, position, number)
                cells = self._unwrapped(cells)
            else:
                cells = self._as_typed(line)
            start, position = position, end
            cells = [cell.strip() for cell in cells]
            # TSV is exact; CSV is what goes to spreadsheets and comes back.
            if not self._is_tab and "'" in text[start:end]:
                cells = [_GUARD.sub("", cell) if cell[:1] == "'" else cell for cell in cells]
            if any(cells):
                yield Row(number, cells)

    def _with_quotes(self, text: str, start: int, number: int) -> tuple[list[str], int]:
        line, line_end = _line_at(text, start)
        cells, end = self._unquoted(text, start)
        if end > start + len(line):
            if not self._swallows_rows(text, start, end, len(cells)):
                return cells, _line_at(text, end)[1]
            self._report.warn(
                "A quotation mark opens here and closes in a later row. The rows were kept apart.",
                f"row {number}",
            )
            cells = self._unquoted(line, 0)[0]
        if len(cells) < self._width == len(typed := self._as_typed(line)) and self._is_tab:
            return typed, line_end
        return cells, line_end

    def _unwrapped(self, cells: list[str]) -> list[str]:
        """A spreadsheet that opened the file as one column saves whole rows in quotation marks."""
        if len(cells) > 1 or "\n" in cells[0] or "\r" in cells[0]:
            return cells
        inner = self._unquoted(cells[0], 0)[0]
        return inner if len(inner) > 2 and self._width in (0, len(inner)) else cells

    def _swallows_rows(self, text: str, start: int, end: int, cell_count: int) -> bool:
        """Whether the lines of a quoted cell are really rows, between two stray marks."""
        is_written_by_program = text.startswith('"') and cell_count == self._width
        if not self._width or is_written_by_program:
            return False
        first, _ = _line_at(text, start)
        if cell_count != self._width and self._is_row(first):
            return True
        last = text[max(text.rfind("\n", start, end), text.rfind("\r", start, end)) + 1 : end]
        return self._is_row(first) and self._is_row(last)

    def _is_row(self, line: str) -> bool:
        count = len(self._unquoted(line, 0)[0])
        # Sentences hold commas but hardly tabs, so with tabs a short row is still a row.
        return count >= self._width / 2 + 1 if self._is_tab else count == self._width

    @property
    def _is_tab(self) -> bool:
        return self._separator == "\t"

    def _as_typed(self, line: str) -> list[str]:
        return line.split(self._separator, MAX_COLUMNS)

    def _unquoted(self, text: str, position: int) -> tuple[list[str], int]:
        """The cells of the row at `position`, and where the last one ends."""
        cells: list[str] = []
        while len(cells) < MAX_COLUMNS:
            cell = self._cell.match(text, position)
            assert cell  # The pattern matches the empty string.
            cells.append(cell[2] if cell[1] is None else cell[1].replace('""', '"'))
            if not text.startswith(self._separator, cell.end()):
                return cells, cell.end()
            position = cell.end() + 1
        rest, _ = _line_at(text, position)
        return [*cells, rest], position + len(rest)


def _line_at(text: str, position: int) -> tuple[str, int]:
    """The rest of the line, and where the next one starts."""
    line = _LINE.match(text, position)
    assert line  # The pattern matches the empty string.
    return line[1], line.end()
