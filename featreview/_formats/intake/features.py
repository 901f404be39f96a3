"""A row's feature structure, in whichever spelling it has."""

from collections import Counter
from enum import Enum, auto

from featreview._engine.structures import NONE, FeatureStructure, Slot
from featreview._formats.brackets import parse_brackets
from featreview._formats.dotted import is_dotted_structure, parse_dotted, parse_path
from featreview._formats.intake.source import Source
from featreview._formats.problems import BadInput, Report, listed, quoted
from featreview._formats.reading import Column
from featreview._formats.spelling import as_name, name_key, narrow, visible
from featreview._formats.structures import StructureError, assignment, consistent_structure
from featreview._formats.unimorph import parse_tags

_NO_VALUE = {"", NONE, "n/a", "#n/a"}
_NOTHING = FeatureStructure()


class _Spelling(Enum):
    BRACKETS = auto()
    DOTTED = auto()
    TAGS = auto()


class FeatureReader:
    def __init__(self, source: Source, columns: tuple[Column, ...], report: Report) -> None:
        self._report = report
        self._position = columns.index(Column.FEATURES) if Column.FEATURES in columns else None
        self._slots = _slots(source, columns, report)
        self._usual = _Spelling.BRACKETS
        if self._position is not None:
            cells = {row.cell(self._position) for row in source.rows}
            spellings = Counter(_spelling(_plain(cell[:200])) for cell in cells if cell)
            self._usual = max(_Spelling, key=lambda spelling: spellings[spelling])
        # Sentences that mean the same share one structure, read once.
        self._from_cell: dict[str, FeatureStructure] = {}
        self._from_row: dict[tuple[str, ...], FeatureStructure] = {}
        self._unknown_tags: dict[str, None] = {}

    def read(self, cells: list[str]) -> FeatureStructure:
        """Raises `StructureError`."""
        text = "" if self._position is None else cells[self._position]
        if not self._slots:
            return self._cell(text)
        key = (text, *[cells[position] for position in self._slots])
        if (structure := self._from_row.get(key)) is None:
            stated = self._cell(text) if text else _NOTHING
            values = zip(self._slots.values(), map(_value, key[1:]), strict=True)
            assignments = [assignment(*slot, value) for slot, value in values if value]
            structure = consistent_structure([*stated.assignments, *assignments], [*stated.roles])
            self._from_row[key] = structure
        return structure

    def warn_of_unknown_tags(self) -> None:
        if self._unknown_tags:
            self._report.warn(
                "These tags are in no UniMorph dimension, so each is a feature of its own: "
                f"{listed(self._unknown_tags, 30)}."
            )

    def _cell(self, text: str) -> FeatureStructure:
        if (structure := self._from_cell.get(text)) is None:
            structure = self._from_cell[text] = self._parse(_plain(text))
        return structure

    def _parse(self, text: str) -> FeatureStructure:
        if text == "_":  # How Universal Dependencies says that there are none.
            return _NOTHING
        spelling = _spelling(text)
        if spelling is _Spelling.TAGS:
            spelling = self._usual
        if spelling is _Spelling.DOTTED:
            return parse_dotted(text)
        if spelling is _Spelling.BRACKETS or not text:
            if text and "(" not in text:
                raise StructureError(f"{quoted(text)} is not a feature structure.")
            return parse_brackets(text, name_key)
        structure, unknown = parse_tags(text)
        self._unknown_tags |= dict.fromkeys(unknown)
        return structure


def _plain(cell: str) -> str:
    return visible(narrow(cell))


def _spelling(text: str) -> _Spelling:
    if is_dotted_structure(text):
        return _Spelling.DOTTED
    return _Spelling.BRACKETS if text.startswith("(") else _Spelling.TAGS


def _value(cell: str) -> str:
    if (value := visible(cell)).lower() in _NO_VALUE:
        return ""
    # A spreadsheet turns true into TRUE, and needs '+ or ="+" to leave a sign alone.
    if value in ("TRUE", "FALSE"):
        return value.lower()
    if value.startswith('="') and value.endswith('"'):
        return as_name(value[2:-1])
    return as_name(value[1:] if value.startswith(("'+", "'-")) else value)


def _slots(source: Source, columns: tuple[Column, ...], report: Report) -> dict[int, Slot]:
    """What each feature column is for. Raises `BadInput` if that is unclear."""
    slots: dict[int, Slot] = {}
    seen = set()
    is_sound = True
    for position, header in enumerate(source.headers):
        if columns[position] is not Column.FEATURE:
            continue
        try:
            slots[position] = slot = parse_path(header)
            if (key := tuple(map(name_key, slot))) in seen:
                raise StructureError(
                    f"Two columns are headed {quoted(header)}. Put each one's role before it, "
                    "as in act.np-num and und.np-num."
                )
            seen.add(key)
        except StructureError as error:
            report.error(str(error), source.header_place)
            is_sound = False
    if not is_sound:
        raise BadInput([])
    return slots
