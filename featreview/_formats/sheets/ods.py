"""OpenDocument spreadsheets, as LibreOffice saves them."""

from featreview._formats.limits import MAX_CELL_LENGTH
from featreview._formats.sheets.archive import Archive, Handler, damaged, unprefixed
from featreview._formats.sheets.formulas import is_failure, typed_text
from featreview._formats.sheets.grid import NO_RESULT, Allowance, Merge, Sheet, number_text, put

CONTENT_PART = "content.xml"

_CELLS = ("table-cell", "covered-table-cell")
# Comments and drawings hold paragraphs that are not the cell's.
_ASIDES = ("annotation", "frame", "custom-shape", "shapes", "ruby-text")
_WHITE_SPACE = {"tab": "\t", "line-break": "\n", "s": " "}


def read_ods(archive: Archive) -> list[Sheet]:
    content = _Content()
    archive.parse(CONTENT_PART, content)
    return content.sheets


class _Content(Handler):
    def __init__(self) -> None:
        self.sheets: list[Sheet] = []
        self._allowance = Allowance()
        self._merges: list[Merge] = []
        self._style = ""
        self._hidden_styles: set[str] = set()
        self._row, self._row_repeats, self._column = 1, 1, 0
        self._cells: list[str] = []
        self._attributes: dict[str, str] = {}
        self._paragraphs: list[str] = []
        self._asides = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _ASIDES:
            self._asides += 1
        elif self._asides:
            return
        elif tag in ("p", "h"):
            self.text = []
        elif tag in _CELLS:
            self._attributes, self._paragraphs = unprefixed(attributes), []
        elif tag in _WHITE_SPACE and self.text is not None:
            count = min(_count(unprefixed(attributes), "c"), MAX_CELL_LENGTH + 1)
            self._allowance.spend(0, 0, count)
            self.text.append(_WHITE_SPACE[tag] * count)
        elif tag == "table-row":
            self._row_repeats = _count(unprefixed(attributes), "number-rows-repeated")
            self._cells, self._column = [], 0
        elif tag in ("table", "style", "table-properties"):
            self._start_table_or_style(tag, unprefixed(attributes))

    def end(self, tag: str) -> None:
        if tag in _ASIDES:
            self._asides -= 1
        elif self._asides:
            return
        elif tag in ("p", "h"):
            self._paragraphs.append("".join(self.text or ()))
            self.text = None
        elif tag in _CELLS:
            self._end_cell(is_covered=tag != "table-cell")
        elif tag == "table-row":
            self._allowance.add_row(self.sheets[-1], self._row, self._cells, self._row_repeats)
            self._row += self._row_repeats
        elif tag == "table":
            self._allowance.fill_merged(self.sheets[-1], self._merges)

    def _start_table_or_style(self, tag: str, attributes: dict[str, str]) -> None:
        name = attributes.get("name", "")
        if tag == "table":
            is_hidden = attributes.get("style-name") in self._hidden_styles
            self.sheets.append(self._allowance.new_sheet(name, is_hidden=is_hidden))
            self._row, self._merges = 1, []
        elif tag == "style":
            self._style = name
        elif attributes.get("display") == "false":
            self._hidden_styles.add(self._style)

    def _end_cell(self, *, is_covered: bool) -> None:
        repeats = _count(self._attributes, "number-columns-repeated")
        if not is_covered and (text := self._shown()):
            for column in range(self._column, self._column + repeats):
                put(self._cells, column, text, self._row)
            if (rows := _count(self._attributes, "number-rows-spanned")) > 1:
                self._merges.append(Merge(self._column, self._row, self._row + rows - 1))
        self._column += repeats

    def _shown(self) -> str:
        attributes, text = self._attributes, "\n".join(self._paragraphs).strip()
        kind = attributes.get("value-type")
        if "formula" in attributes and (is_failure(text) or kind in (None, "error")):
            typed = typed_text(attributes["formula"].partition("=")[2])
            return typed or (text if text or self._paragraphs else NO_RESULT)
        if kind == "float" and "value" in attributes:
            return number_text(attributes["value"])
        if kind == "boolean" and "boolean-value" in attributes:
            return attributes["boolean-value"].upper()
        if kind == "date" and "date-value" in attributes:
            return attributes["date-value"].removesuffix("T00:00:00").replace("T", " ")
        return text or attributes.get("string-value", "").strip()


def _count(attributes: dict[str, str], name: str) -> int:
    if (count := int(attributes.get(name, 1))) < 1:
        raise damaged()
    return count
