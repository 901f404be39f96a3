"""Turning each row of the table into a draft of a sentence."""

import re
import sys
from collections import Counter
from dataclasses import dataclass

from featreview._engine.structures import FeatureStructure
from featreview._formats.intake.features import FeatureReader
from featreview._formats.intake.headers import EXTRA_PREFIX
from featreview._formats.intake.source import Source
from featreview._formats.limits import MAX_CELL_LENGTH
from featreview._formats.problems import Report, quoted
from featreview._formats.reading import Column
from featreview._formats.sheets.formulas import is_failure
from featreview._formats.sheets.grid import Row
from featreview._formats.spelling import one_line, visible
from featreview._formats.structures import StructureError

_RULE = re.compile(r":?[-=_]{3,}:?")
_TOTALS = ("total", "totals", "sum")
_DITTO_MARKS = frozenset(('"', "''", "”", "“", "„", "″", "〃", '-"-', "-//-"))


@dataclass(slots=True)
class Draft:
    """A sentence whose names, id and cluster are yet to be checked against the others'."""

    place: str
    id: str
    target: str
    structure: FeatureStructure
    lexical_cluster: str
    source: str
    context: str
    extra: tuple[tuple[str, str], ...]


def read_rows(source: Source, columns: tuple[Column, ...], report: Report) -> list[Draft]:
    """Empties `source.rows` as it goes, so that a large file is not held twice."""
    features = FeatureReader(source, columns, report)
    reader = _RowReader(source, columns, features, report)
    drafts = []
    source.rows.reverse()
    while source.rows:
        if draft := reader.read(source.rows.pop()):
            drafts.append(draft)
    features.warn_of_unknown_tags()
    return drafts


class _RowReader:
    def __init__(
        self, source: Source, columns: tuple[Column, ...], features: FeatureReader, report: Report
    ) -> None:
        self._source, self._columns, self._report = source, columns, report
        self._features = features
        # A column that the table lacks is read from an empty cell past its end.
        self._width = len(columns) + 1
        self._at = {c: columns.index(c) if c in columns else len(columns) for c in Column}
        self._extra = _extra_headers(source.headers, columns)
        self._used = [n for n, column in enumerate(columns) if column is not Column.EXTRA]
        dittoed = (Column.LEXICAL_CLUSTER, Column.FEATURE)
        self._above = {n: "" for n, column in enumerate(columns) if column in dittoed}
        self._needed = max(
            (n + 1 for n in self._used if columns[n] is not Column.CONTEXT), default=0
        )
        typed = source.header_row.cells if source.header_row and source.header_place else []
        self._header = [one_line(cell).lower() for cell in typed if cell]
        self._header_cells = set(self._header)
        self._header_width = len(source.header_row.cells) if source.header_row else len(columns)
        widths = Counter(len(row.cells) for row in source.rows)
        self._usual_width = widths.most_common(1)[0][0] if widths else 0

    def read(self, row: Row) -> Draft | None:
        place = f"{self._source.unit} {row.number}"
        cells = row.cells + [""] * (self._width - len(row.cells))
        if self._is_no_sentence(cells, place) or not self._is_whole(row.cells, place):
            return None
        self._resolve_ditto_marks(cells, place)
        try:
            structure = self._features.read(cells)
        except StructureError as error:
            self._report.error(f"{error}{self._shift_hint(row.cells)}", place)
            return None
        at = self._at
        if not structure.assignments and not structure.roles and not cells[at[Column.FEATURES]]:
            self._report.warn("The row has no features, so each counts as absent from it.", place)
        target = cells[at[Column.TARGET]]
        return Draft(
            place,
            one_line(cells[at[Column.ID]]),
            # Emptying a right-to-left cell often leaves a direction mark behind.
            target if target[:1].isalnum() or visible(target) else "",
            structure,
            sys.intern(one_line(cells[at[Column.LEXICAL_CLUSTER]])),
            cells[at[Column.SOURCE]],
            cells[at[Column.CONTEXT]],
            tuple([(header, cells[n]) for n, header in self._extra if cells[n]]),
        )

    def _resolve_ditto_marks(self, cells: list[str], place: str) -> None:
        for position, above in self._above.items():
            if above and cells[position] in _DITTO_MARKS:
                self._report.warn("A ditto mark was read as the cell above it.", place)
                cells[position] = above
            self._above[position] = cells[position]

    def _is_no_sentence(self, cells: list[str], place: str) -> bool:
        """A repeated header, a rule, totals, a heading between the sentences, or a note."""
        filled = [cell for cell in cells if cell]
        if one_line(filled[-1][:200]).lower() in self._header_cells:
            lowered = [one_line(cell).lower() for cell in filled]
            if sorted(lowered) == sorted(self._header):
                if lowered != self._header:
                    self._report.error("The header is repeated here in another order.", place)
                return True
        if _RULE.fullmatch(filled[0]) and all(map(_RULE.fullmatch, filled)):
            return True
        if filled[0].lower().rstrip(":") in _TOTALS and all(map(str.isdigit, filled[1:])):
            self._report.warn("A row of totals was left out.", place)
            return True
        if len(filled) > 1 or "((" in filled[0]:
            return False
        position = cells.index(filled[0])
        is_vital = position in (self._at[Column.TARGET], self._at[Column.FEATURES])
        # Headings stand in the first column, whatever it is for.
        if is_vital and position and filled[0][:1] not in "#`":
            return False
        if one_line(filled[0]):
            cause = "A row with a single cell was taken for a heading or a note, and left out."
            self._report.warn(cause, place)
        return True

    def _is_whole(self, cells: list[str], place: str) -> bool:
        headers = self._source.headers
        causes = [
            f"The cell under {quoted(headers[n])} is longer than the limit of "
            f"{MAX_CELL_LENGTH:,} characters."
            for n, cell in enumerate(cells)
            if len(cell) > MAX_CELL_LENGTH
        ]
        causes += [
            f"The cell under {quoted(headers[n])} holds {cells[n]}: the spreadsheet took it for a "
            "formula. Format the column as text, and type it again."
            for n in self._used
            if n < len(cells) and is_failure(cells[n])
        ]
        if self._source.layout.separator and len(cells) != self._header_width:
            causes += self._width_problems(cells, place)
        for cause in causes:
            self._report.error(cause, place)
        return not causes

    def _width_problems(self, cells: list[str], place: str) -> list[str]:
        """In text, a separator too many or too few moves cells into the wrong columns."""
        counts = f"The header has {self._header_width} cells, and this row {len(cells)}."
        if any(cells[self._header_width :]):
            return [f"{counts} Put quotation marks around a cell that holds the separator."]
        is_odd = len(cells) != self._usual_width
        is_long = len(cells) > self._header_width and self._source.layout.separator != "\t"
        if is_odd and (is_long or len(cells) < self._needed):
            self._report.warn(f"{counts} Check that its cells are in the right ones.", place)
        return []

    def _shift_hint(self, cells: list[str]) -> str:
        is_odd = self._source.layout.separator and len(cells) != self._usual_width
        return " The row may have a separator too many or too few." if is_odd else ""


def _extra_headers(headers: list[str], columns: tuple[Column, ...]) -> list[tuple[int, str]]:
    """The unused columns, each under a name of its own."""
    names: dict[str, int] = {}
    for position, header in enumerate(headers):
        if columns[position] is Column.EXTRA:
            is_marked = header.lower().startswith(EXTRA_PREFIX)
            name = header[len(EXTRA_PREFIX) :].strip() if is_marked else header
            while name in names:
                name += f" ({position + 1})"
            names[name] = position
    return [(position, name) for name, position in names.items()]
