"""Rows of cells, and the limits on how many a file may have."""

from dataclasses import dataclass, field
from typing import NamedTuple

from featreview._formats.limits import MAX_CELLS, MAX_CHARACTERS, MAX_COLUMNS, MAX_ROWS, MAX_SHEETS
from featreview._formats.problems import BadInput, refusal

#: Stands for a formula whose result the file does not hold.
NO_RESULT = "#VALUE!"


class Row(NamedTuple):
    #: As a spreadsheet would number it.
    number: int
    #: Trimmed.
    cells: list[str]

    def cell(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""


@dataclass
class Sheet:
    name: str = ""
    #: Only those that hold something.
    rows: list[Row] = field(default_factory=list)
    is_hidden: bool = False


class Merge(NamedTuple):
    """Cells of one column that show as one."""

    column: int
    first_row: int
    last_row: int


class Allowance:
    """What is left of the limits, over all sheets of one file."""

    def __init__(self) -> None:
        self._sheets = self._rows = self._cells = self._characters = 0

    def new_sheet(self, name: str = "", *, is_hidden: bool = False) -> Sheet:
        self._sheets += 1
        if self._sheets > MAX_SHEETS:
            raise refusal(f"The workbook has more sheets than the limit of {MAX_SHEETS}.")
        return Sheet(name, [], is_hidden)

    def add_row(self, sheet: Sheet, number: int, cells: list[str], times: int = 1) -> None:
        if characters := sum(map(len, cells)):
            self.spend(times, times * len(cells), times * characters)
            sheet.rows.append(Row(number, cells))
            if times > 1:
                sheet.rows += (Row(number + n, cells.copy()) for n in range(1, times))

    def fill_merged(self, sheet: Sheet, merges: list[Merge]) -> None:
        """A merged cell holds its text in its first row alone, but means it for all of them."""
        index_of = {row.number: index for index, row in enumerate(sheet.rows)} if merges else {}
        for column, first_row, last_row in merges:
            index = index_of.get(first_row)
            if index is None or not (text := sheet.rows[index].cell(column)):
                continue
            while (index := index + 1) < len(sheet.rows) and sheet.rows[index].number <= last_row:
                cells = sheet.rows[index].cells
                self.spend(0, max(1, column + 1 - len(cells)), len(text))
                put(cells, column, sheet.rows[index].cell(column) or text, first_row)

    def spend(self, rows: int, cells: int, characters: int) -> None:
        self._rows += rows
        self._cells += cells
        self._characters += characters
        if self._rows > MAX_ROWS:
            raise _too_many("rows", MAX_ROWS)
        if self._cells > MAX_CELLS:
            raise _too_many("cells", MAX_CELLS)
        if self._characters > MAX_CHARACTERS:
            raise _too_many("characters", MAX_CHARACTERS)


def put(cells: list[str], column: int, text: str, row_number: int) -> None:
    if column >= MAX_COLUMNS:
        raise too_wide(row_number)
    if column < len(cells):
        cells[column] = text
    else:
        cells += [*[""] * (column - len(cells)), text]


def too_wide(row_number: int) -> BadInput:
    return refusal(f"There are more columns than the limit of {MAX_COLUMNS}.", f"row {row_number}")


def column_letters(position: int) -> str:
    """A for 0, AA for 26."""
    more, last = divmod(position, 26)
    return (column_letters(more - 1) if more else "") + chr(ord("A") + last)


def number_text(number: str) -> str:
    """As a spreadsheet shows it: ``1`` for ``1.0``, and fifteen digits at most."""
    return number if number.isdigit() else f"{float(number):.15g}"


def _too_many(things: str, limit: int) -> BadInput:
    return refusal(f"The file has more {things} than the limit of {limit:,}. Split it in parts.")
