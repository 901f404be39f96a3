"""A CLDF ExampleTable, without its metadata file, or any table with such columns."""

import re

from featreview._formats.glossed._records import Line, Record, Roles, first_of
from featreview._formats.problems import Report
from featreview._formats.sheets.delimited import (
    SEPARATORS,
    declared_separator,
    first_rows,
    read_delimited,
)
from featreview._formats.sheets.grid import Row

_WORDS = ("analyzedword", "analysedword", "morphemes", "words", "primarytext", "text", "sentence")
_GLOSSES = ("gloss", "glosses")
_TRANSLATIONS = ("translatedtext", "translation", "freetranslation", "english")
_TAB = re.compile(r"\t|\\t")


def find_header(text: str) -> tuple[str, Row] | None:
    """The separator and the row of headers, which may come after a title."""
    declared, text = declared_separator(text)
    for separator in declared or SEPARATORS:
        for row in first_rows(text, separator, 5):
            keys = set(map(_key, row.cells))
            if keys & set(_WORDS) and keys & {*_GLOSSES, *_TRANSLATIONS}:
                return separator, row
    return None


def read_cldf(text: str) -> tuple[list[Record], Roles]:
    if not (found := find_header(text)):
        return [], Roles()
    separator, header = found
    report = Report()
    sheet = read_delimited(declared_separator(text)[1], separator, len(header.cells), report)
    names = {_key(name): name for name in reversed(header.cells)}
    records = []
    for row in sheet.rows:
        if any(row.cells[len(header.cells) :]) and row.number > header.number:
            report.error("This row has more cells than the header.", f"row {row.number}")
        elif row.number > header.number and row.cells != header.cells:
            records.append(_record(row, header, names))
    report.stop_at_errors()
    wanted = ([names[k] for k in keys if k in names] for keys in (_WORDS, _GLOSSES, _TRANSLATIONS))
    roles = Roles(*(first_of(each, records) for each in wanted))
    for record in records:
        if not record.text(roles.words) and (plain := record.text(names.get("primarytext", ""))):
            record.lines[roles.words] = [plain]
    return records, roles


def _record(row: Row, header: Row, names: dict[str, str]) -> Record:
    cells = {name: row.cell(place) for place, name in enumerate(header.cells) if name}
    name = cells.pop(names.get("id", ""), "")
    language = cells.pop(names.get("languageid") or names.get("language", ""), "")
    lines = {column: [_line(cell, _key(column))] for column, cell in cells.items()}
    return Record(f"row {row.number}", name, language, lines)


def _line(cell: str, key: str) -> Line:
    """CLDF has tabs between words, and so may have spaces within them."""
    return tuple(_TAB.split(cell)) if _TAB.search(cell) and key not in _TRANSLATIONS else cell


def _key(header: str) -> str:
    return re.sub(r"[\W_]", "", header.lower())
