"""Writing XLSX as the rows come. The libraries give no byte until they have had the last row."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any
from xml.sax.saxutils import quoteattr

from featreview._formats.pieces import encoded

Cell = str | int | float | None
#: Its name, its headers and its rows.
Sheet = tuple[str, Sequence[str], Iterable[Sequence[Cell]]]

#: What Excel can open.
_MOST_ROWS, _LONGEST_CELL = 2**20, 2**15 - 1
#: The widths of the columns come before the rows, so they fit this many.
_ROWS_MEASURED = 1000
#: Columns that may be empty now, and need room to be filled in.
_ROOM = {"source": 30, "target": 40}
#: What XML cannot hold or would change, and the start of text that looks like such an escape.
_ESCAPED = re.compile("[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
#: The places of the cell formats in `_STYLES`. Their number format, 49, is Text.
_NUMBER, _TEXT, _HEADING = range(3)
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}"><fonts count="2">'
    '<font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    '<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>'
    '<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"'
    ' applyFont="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    "</styleSheet>"
)


class _Sink(io.RawIOBase):
    """It cannot seek, so zipfile gives each part's size after the part."""

    def __init__(self) -> None:
        self._written: list[bytes] = []

    def write(self, data: Any) -> int:
        self._written.append(bytes(data))
        return len(data)

    def drain(self) -> bytes:
        written, self._written = self._written, []
        return b"".join(written)


def workbook(sheets: Sequence[Sheet]) -> Iterator[bytes]:
    sink = _Sink()
    with zipfile.ZipFile(sink, "w") as archive:
        for name, texts in _parts(sheets).items():
            # With no date in it, the same cells give the same bytes.
            member = zipfile.ZipInfo(name)
            member.compress_type = zipfile.ZIP_DEFLATED
            with archive.open(member, "w") as part:
                for piece in encoded(chain([_DECLARATION], texts)):
                    part.write(piece)
                    yield sink.drain()
    yield sink.drain()


def _parts(sheets: Sequence[Sheet]) -> dict[str, Iterable[str]]:
    files = [f"worksheets/sheet{n}.xml" for n in range(1, len(sheets) + 1)]
    kinds = dict.fromkeys(files, "worksheet") | {"styles.xml": "styles"}
    return {
        "[Content_Types].xml": [
            f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            '<Default Extension="xml" ContentType="application/xml"/>',
            *(
                f'<Override PartName="/xl/{file}" ContentType="{_TYPE}.{kind}+xml"/>'
                for file, kind in ({"workbook.xml": "sheet.main"} | kinds).items()
            ),
            "</Types>",
        ],
        "_rels/.rels": _relations({"xl/workbook.xml": "officeDocument"}),
        "xl/_rels/workbook.xml.rels": _relations(kinds),
        "xl/workbook.xml": [
            f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}">',
            "<bookViews><workbookView/></bookViews><sheets>",
            *(
                f'<sheet name={quoteattr(name)} sheetId="{n}" r:id="rId{n}"/>'
                for n, (name, _, _) in enumerate(sheets, start=1)
            ),
            "</sheets></workbook>",
        ],
        "xl/styles.xml": [_STYLES],
    } | {f"xl/{file}": _worksheet(*sheet) for file, sheet in zip(files, sheets, strict=True)}


def _relations(kinds: dict[str, str]) -> Iterator[str]:
    yield f'<Relationships xmlns="{_PACKAGE}/relationships">'
    for n, (file, kind) in enumerate(kinds.items(), start=1):
        yield f'<Relationship Id="rId{n}" Type="{_RELATIONS}/{kind}" Target="{file}"/>'
    yield "</Relationships>"


def _worksheet(name: str, headers: Sequence[str], rows: Iterable[Sequence[Cell]]) -> Iterator[str]:
    rest = iter(rows)
    first = list(islice(rest, _ROWS_MEASURED))
    yield (
        f'<worksheet xmlns="{_MAIN}"><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
        "</sheetView></sheetViews><cols>"
    )
    for n, (header, *cells) in enumerate(zip(headers, *first, strict=True), start=1):
        lengths = (len(cell) for cell in cells if isinstance(cell, str))
        width = min(max([_ROOM.get(str(header), len(str(header))), *lengths]) + 3, 60)
        yield f'<col min="{n}" max="{n}" width="{width}" style="{_TEXT}" customWidth="1"/>'
    columns = [*map(_letters, range(len(headers)))]
    yield "</cols><sheetData>" + _row(1, columns, headers, _HEADING)
    for number, row in enumerate(chain(first, rest), start=2):
        if number > _MOST_ROWS:
            raise ValueError(f"The sheet {name} has more than the {_MOST_ROWS:,} rows of XLSX.")
        yield _row(number, columns, row, _TEXT)
    yield "</sheetData></worksheet>"


def _row(number: int, columns: Sequence[str], cells: Sequence[Cell], style: int) -> str:
    written = f'<row r="{number}">'
    for column, cell in zip(columns, cells, strict=True):
        if isinstance(cell, int | float):
            written += f'<c r="{column}{number}" s="{_NUMBER}"><v>{cell}</v></c>'
        elif cell:
            text = _ESCAPED.sub(_escape, cell[:_LONGEST_CELL])
            spaces = ' xml:space="preserve"' if text != text.strip() else ""
            written += f'<c r="{column}{number}" s="{style}" t="inlineStr">'
            written += f"<is><t{spaces}>{text}</t></is></c>"
    return written + "</row>"


def _escape(found: re.Match[str]) -> str:
    return _ENTITIES.get(found[0]) or f"_x{ord(found[0]):04X}_"


def _letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)
