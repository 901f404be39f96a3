"""The four files of a detection, which other programs read."""

from collections.abc import Iterable

from featreview._formats.tables import Cell, Table, write_tsv

COLUMNS = {
    "pairings": ("context", "feature", "value", "form", "kind", "condition", "score", "support"),
    "values": ("context", "feature", "value", "status", "unmarked"),
    "contrasts": ("context", "feature", "value_a", "value_b", "same", "different", "p_distinct"),
    "suspects": ("id", "reason", "score"),
}


def as_tsv(name: str, rows: Iterable[object]) -> bytes:
    cells = ([_cell(getattr(row, column)) for column in COLUMNS[name]] for row in rows)
    return write_tsv(Table(name, COLUMNS[name], cells))


def _cell(value: Cell) -> Cell:
    return ("yes" if value else "") if isinstance(value, bool) else value
