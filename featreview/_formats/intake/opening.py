"""Telling a file's format by its content."""

import re
from dataclasses import replace

from featreview._formats.decoding import decode
from featreview._formats.elicitation_tool import (
    declared_encoding,
    is_elicitation_text,
    read_elicitation_text,
)
from featreview._formats.files import GZIP_MARK, check_size
from featreview._formats.intake.source import Source, find_table, merit, separator_and_width
from featreview._formats.problems import Report, listed, quoted, refusal
from featreview._formats.reading import Choices, Layout
from featreview._formats.sheets import delimited, ods, xlsx
from featreview._formats.sheets.archive import Archive
from featreview._formats.sheets.grid import Row, Sheet
from featreview._formats.whole_files import refuse_whole_file

_SAVE_AS = "Save the table as XLSX, ODS, CSV or TSV."
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an old Excel or Word file (.xls, .doc), or locked with a password",
    b"%PDF-": "a PDF",
    b"{\\rtf": "a rich text document",
    GZIP_MARK: "a compressed archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_MARKUP = re.compile(r"\s*+<(?:\?xml|!doctype|!--|html|table|feature)", re.IGNORECASE)
_JSON = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"')
_LINING_UP = re.compile(r"(?<=\S) {2,}+(?=\S)")
# Where lists are separated by semicolons, Excel pads the lines of a comma-separated file with them.
_PADDED_LINE = re.compile(r"[^\r\n;]*+;++[\r\n]")
_PADDING = re.compile(r"(?<!;);++(?![^\r\n])")


class Opener:
    """Keeps what it has learnt of the layout, so that a refused file can be tried another way."""

    def __init__(self, choices: Choices, report: Report) -> None:
        self._choices, self._report = choices, report
        self.layout = Layout()

    def open(self, data: bytes) -> Source:
        refuse_whole_file(data)
        check_size(data)
        for start, kind in _OTHER_FILES.items():
            if data.startswith(start):
                raise refusal(f"This is {kind}. {_SAVE_AS}")
        is_zip = data.startswith((b"PK\x03\x04", b"PK\x05\x06"))
        return self._workbook(Archive(data)) if is_zip else self._text(data)

    def _workbook(self, archive: Archive) -> Source:
        if xlsx.WORKBOOK_PART in archive:
            name, sheets = "Excel workbook", xlsx.read_xlsx(archive)
        elif ods.CONTENT_PART in archive:
            name, sheets = "OpenDocument spreadsheet", ods.read_ods(archive)
        else:
            raise refusal(f"This is a zip archive or a document, but no workbook. {_SAVE_AS}")
        self.layout = Layout(name, sheets=tuple(sheet.name for sheet in sheets))
        sheet = self._sheet(sheets)
        self.layout = replace(self.layout, sheet=sheet.name)
        return find_table(_split_if_one_column(sheet.rows), self.layout, self._report)

    def _sheet(self, sheets: list[Sheet]) -> Sheet:
        if wanted := self._choices.sheet:
            for same in (str, str.casefold):
                for sheet in sheets:
                    if same(sheet.name) == same(wanted):
                        return sheet
            known = listed(self.layout.sheets)
            raise refusal(f"There is no sheet {quoted(wanted)}. The sheets are {known}.")
        merits = [merit(sheet) for sheet in sheets]
        if not merits:
            raise refusal("The workbook has no sheets.")
        best = sheets[merits.index(max(merits))]
        others = [s.name for s, m in zip(sheets, merits, strict=True) if s is not best and m[1]]
        if others:
            self._report.warn(
                f"Only the sheet {quoted(best.name)} was read. Sentences may also be in "
                f"{listed(others)}."
            )
        return best

    def _text(self, data: bytes) -> Source:
        self.layout = Layout("Text", self._choices.encoding or "utf-8")
        text, encoding, is_guess, warnings = decode(
            data, self._choices.encoding, declared=declared_encoding(data)
        )
        self.layout = Layout("Text", encoding, is_guess)
        for warning in warnings:
            self._report.warn(warning.cause, warning.place)
        if _MARKUP.match(text) or _JSON.match(text):
            raise refusal(
                "This is XML, HTML or JSON, and no corpus. A feature specification is given "
                f"beside the corpus. {_SAVE_AS}"
            )
        if is_elicitation_text(text):
            self.layout = replace(self.layout, format="CMU Elicitation Tool")
            headers, sheet = read_elicitation_text(text, self._report)
            return Source(self.layout, headers, sheet.rows, Row(0, headers), "line")
        return self._delimited(text)

    def _delimited(self, text: str) -> Source:
        declared, text = delimited.declared_separator(text)
        given = self._choices.separator or declared
        if len(given) > 1 or (given and given in '"\r\n'):
            raise refusal(f"{given!r:.20} cannot be a separator.")
        separator, width = separator_and_width(text, [given] if given else [*delimited.SEPARATORS])
        if width == 1 and not given and "\t" not in text:
            text = _LINING_UP.sub("\t", text)
            separator, width = separator_and_width(text, ["\t"])
        elif separator == "," and _PADDED_LINE.match(text):
            text = _PADDING.sub("", text)
        name = "TSV" if separator == "\t" else "CSV"
        self.layout = replace(self.layout, format=name, separator=separator)
        sheet = delimited.read_delimited(text, separator, width, self._report)
        return find_table(sheet.rows, self.layout, self._report)


def _split_if_one_column(rows: list[Row]) -> list[Row]:
    """A CSV file may have been opened with the wrong separator, and saved as a workbook."""
    if any(len(row.cells) > 1 for row in rows):
        return rows
    text = "\n".join(" ".join(row.cells[0].splitlines()) for row in rows)
    separator, width = separator_and_width(text, [*delimited.SEPARATORS])
    split = delimited.read_delimited(text, separator, width, Report()).rows
    return [Row(rows[number - 1].number, cells) for number, cells in split]
