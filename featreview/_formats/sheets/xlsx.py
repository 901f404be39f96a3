"""Excel workbooks (Office Open XML)."""

import posixpath
import re
from datetime import datetime, timedelta
from functools import lru_cache

from featreview._formats.limits import MAX_CELLS, MAX_ROWS
from featreview._formats.sheets.archive import Archive, Handler, damaged
from featreview._formats.sheets.formulas import typed_text
from featreview._formats.sheets.grid import NO_RESULT, Allowance, Merge, Sheet, number_text, put

WORKBOOK_PART = "xl/workbook.xml"

_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
# Quoted text, escaped characters, colours and locales are no part of a number format's pattern.
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
# How a character that XML cannot hold is written. Halves of surrogate pairs are not text.
_ESCAPE = re.compile("_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")
_RANGE = re.compile("([A-Z]+)([0-9]+):[A-Z]+([0-9]+)")


def read_xlsx(archive: Archive) -> list[Sheet]:
    relations = [a for _, a in archive.elements("xl/_rels/workbook.xml.rels", "Relationship")]
    paths = {relation.get("Id"): _path(relation) for relation in relations}
    kinds = {relation.get("Type", "").rpartition("/")[2]: _path(relation) for relation in relations}
    strings = _Strings()
    if kinds.get("sharedStrings", "") in archive:
        archive.parse(kinds["sharedStrings"], strings)
    dates = _date_styles(archive, kinds["styles"]) if kinds.get("styles", "") in archive else set()
    epoch = datetime(1899, 12, 30)
    allowance = Allowance()
    sheets = []
    for tag, attributes in archive.elements(WORKBOOK_PART, "workbookPr", "sheet"):
        if attributes.get("date1904") in ("1", "true"):
            epoch = datetime(1904, 1, 1)
        if tag == "sheet":
            is_hidden = attributes.get("state", "visible") != "visible"
            sheet = allowance.new_sheet(attributes.get("name", ""), is_hidden=is_hidden)
            cells = _Cells(sheet, allowance, strings.found, dates, epoch)
            if path := paths.get(attributes.get("id")):
                archive.parse(path, cells)
            allowance.fill_merged(sheet, cells.merges)
            sheets.append(sheet)
    return sheets


def _path(relation: dict[str, str]) -> str:
    return posixpath.normpath(posixpath.join("/xl", relation.get("Target", ""))).lstrip("/")


def _date_styles(archive: Archive, part: str) -> set[str]:
    """The numbers of the cell formats that show a date or a time."""
    is_date = dict.fromkeys(map(str, _BUILT_IN_DATES), True)
    formats: list[str] = []
    for tag, attributes in archive.elements(part, "numFmt", "cellXfs", "xf"):
        if tag == "numFmt":
            pattern = _LITERALS.sub("", attributes.get("formatCode", "")[:255]).lower()
            is_date.setdefault(attributes.get("numFmtId", ""), bool(re.search("[dmyhs]", pattern)))
        elif tag == "cellXfs":
            formats.clear()  # Those before it belong to named styles.
        else:
            formats.append(attributes.get("numFmtId", ""))
    return {str(number) for number, format_id in enumerate(formats) if is_date.get(format_id)}


class _Text(Handler):
    """Gathers the runs of a string, without the pronunciation guides of East Asian text."""

    def __init__(self) -> None:
        self._runs: list[str] = []
        self._is_guide = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "t" and not self._is_guide:
            self.text = []
        elif tag == "rPh":
            self._is_guide = True

    def end(self, tag: str) -> None:
        if tag == "t" and self.text is not None:
            self._runs.append(_unescaped("".join(self.text)))
            self.text = None
        elif tag == "rPh":
            self._is_guide = False

    def take(self) -> str:
        runs, self._runs = self._runs, []
        return "".join(runs).strip()


class _Strings(_Text):
    def __init__(self) -> None:
        super().__init__()
        self.found: list[str] = []

    def end(self, tag: str) -> None:
        if tag != "si":
            super().end(tag)
        elif len(self.found) < MAX_CELLS:
            self.found.append(self.take())
        else:
            raise damaged()


class _Cells(_Text):
    def __init__(
        self,
        sheet: Sheet,
        allowance: Allowance,
        strings: list[str],
        date_styles: set[str],
        epoch: datetime,
    ) -> None:
        super().__init__()
        self._sheet, self._allowance = sheet, allowance
        self._strings, self._date_styles, self._epoch = strings, date_styles, epoch
        self._row, self._column = 0, -1
        self._cells: list[str] = []
        self._attributes: dict[str, str] = {}
        self._value = ""
        self._formula: str | None = None
        self.merges: list[Merge] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            letters = attributes.get("r", "").rstrip("0123456789")
            self._column = _column(letters) if letters else self._column + 1
            self._attributes, self._value, self._formula = attributes, "", None
        elif tag in ("v", "f"):
            self.text = []
        elif tag == "row":
            self._row = int(attributes.get("r", self._row + 1))
            self._cells, self._column = [], -1
        elif tag == "mergeCell":
            merged = _RANGE.fullmatch(attributes.get("ref", ""))
            if merged and merged[2] != merged[3] and len(self.merges) < 4 * MAX_ROWS:
                self.merges.append(Merge(_column(merged[1]), int(merged[2]), int(merged[3])))
        else:
            super().start(tag, attributes)

    def end(self, tag: str) -> None:
        if tag == "v":
            self._value, self.text = "".join(self.text or ()), None
        elif tag == "c":
            if text := self._shown():
                put(self._cells, self._column, text, self._row)
        elif tag == "f":
            self._formula, self.text = "".join(self.text or ()), None
        elif tag == "row":
            self._allowance.add_row(self._sheet, self._row, self._cells)
        else:
            super().end(tag)

    def _shown(self) -> str:
        kind, value = self._attributes.get("t", "n"), self._value
        if kind == "s":
            return self._strings[int(value)] if value else ""
        if kind == "inlineStr":
            return self.take()
        if self._formula is not None and (kind == "e" or (kind == "n" and not value)):
            return typed_text(self._formula) or value or NO_RESULT
        if kind == "b" and value:
            return "TRUE" if value in ("1", "true") else "FALSE"
        if kind == "d":
            return value.partition("T00:00:00")[0]
        if kind != "n" or not value.strip():
            return _unescaped(value).strip()
        if self._attributes.get("s", "0") in self._date_styles and 0 <= float(value) < 2_900_000:
            return self._date(float(value))
        return number_text(value)

    def _date(self, days: float) -> str:
        moment = self._epoch + timedelta(seconds=round(days * 86400))
        return str(moment.time()) if days < 1 else str(moment).removesuffix(" 00:00:00")


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise damaged()
    return sum(26**n * (ord(c) - ord("A") + 1) for n, c in enumerate(reversed(letters.upper()))) - 1


def _unescaped(text: str) -> str:
    """Without NUL, which a database cannot store."""
    if "_x" not in text:
        return text
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text).replace("\0", "")
