"""Finding the table among a file's rows: its sheet, its separator and its header."""

from collections import Counter
from dataclasses import dataclass, replace

from featreview._formats.intake.headers import HEAD, find_header
from featreview._formats.intake.layouts import align_with_header, join_header_rows
from featreview._formats.limits import MAX_CELL_LENGTH
from featreview._formats.problems import Report, refusal
from featreview._formats.reading import Layout
from featreview._formats.sheets import delimited
from featreview._formats.sheets.grid import Row, Sheet, column_letters
from featreview._formats.spelling import one_line
from featreview._formats.unimorph import looks_like_tags

#: The score of a header that names two known columns.
_SURE = 6
#: One known column and a feature.
_LIKELY = 4


@dataclass
class Source:
    """A file's table: its headers, and the rows below them."""

    layout: Layout
    headers: list[str]
    rows: list[Row]
    #: Where the format itself says what the columns are, a row numbered 0.
    header_row: Row | None = None
    #: What the user's editor calls the things that rows are numbered by.
    unit: str = "row"

    @property
    def header_place(self) -> str:
        number = self.header_row.number if self.header_row else 0
        return f"row {number}" if number else ""


def find_table(rows: list[Row], layout: Layout, report: Report) -> Source:
    if not rows:
        raise refusal("There are no sentences: the file is empty.")
    index, score = find_header(rows)
    if score < _SURE and (unimorph := _unimorph_headers(rows)):
        form = unimorph.index("target")
        lemmas, forms = ({row.cell(n) for row in rows} - {""} for n in (0, form))
        if 0 < 2 * len(forms) < len(lemmas):
            report.warn("The first column was taken for the forms, since it varies the most.")
            unimorph[0], unimorph[form] = "target", "lemma"
        header = Row(0, unimorph)
        return Source(replace(layout, format="UniMorph"), column_names(header, rows), rows, header)
    if not score and (index := _unknown_header(rows)) < 0:
        return Source(layout, column_names(None, rows), rows)
    index = join_header_rows(rows, index)
    header = rows[index]
    for row in rows[:index]:
        if 2 * _filled(row) > _filled(header) and _filled(row) > 2:
            report.warn("This row is above the header, and not read.", f"row {row.number}")
    del rows[: index + 1]
    if layout.separator:
        align_with_header(header, rows, layout.separator, report)
    return Source(layout, column_names(header, rows), rows, header)


def merit(sheet: Sheet) -> tuple[bool, bool, bool, bool, bool]:
    """Of sheets that are as good as each other, the first is read."""
    index, score = find_header(sheet.rows)
    is_unimorph = bool(_unimorph_headers(sheet.rows))
    has_rows = len(sheet.rows) > index + 1
    is_likely = is_unimorph or (score >= _LIKELY and has_rows)
    return not sheet.is_hidden, is_likely, is_likely and score >= 7, score > 3, has_rows


def separator_and_width(text: str, candidates: list[str]) -> tuple[str, int]:
    """The separator that shows a header, or else the likeliest that gives rows of one width."""
    trials = []
    for separator in candidates:
        rows = delimited.first_rows(text, separator, HEAD)
        index, score = find_header(rows)
        widths = Counter(len(row.cells) for row in rows)
        width, count = widths.most_common(1)[0] if rows else (0, 0)
        if score < _SURE and _unimorph_headers(rows):
            score = _SURE
        elif score:
            width = len(rows[index].cells)
        is_even = width > 1 and count >= 0.6 * len(rows)
        trials.append(((score if score >= _SURE else 0, is_even, score > 0), separator, width))
    return max(trials, key=lambda trial: trial[0])[1:]


def is_corpus_table(text: str) -> bool:
    """Has a corpus's header or UniMorph's tags, above rows that are nearly all as wide."""
    declared, text = delimited.declared_separator(text)
    separator, width = separator_and_width(text, [*(declared or delimited.SEPARATORS)])
    rows = delimited.first_rows(text, separator, HEAD)
    index, score = find_header(rows)
    is_even = sum(len(row.cells) == width for row in rows[index:]) > 0.8 * len(rows[index:])
    return is_even and width > 2 and (score >= _LIKELY or bool(_unimorph_headers(rows)))


def _unimorph_headers(rows: list[Row]) -> list[str]:
    """Lemma, form and tags, or lemma, tags and form. Some files add the form's segmentation."""
    head = [row for row in rows[:HEAD] if _filled(row) > 1]
    if not head or any("\t" in cell for cell in head[0].cells):
        return []
    second, third = (sum(looks_like_tags(row.cell(n)) for row in head) for n in (1, 2))
    is_headed = find_header(head[:1])[1] and not any(map(looks_like_tags, head[0].cells))
    if 2 * max(second, third) <= len(head) or is_headed:
        return []
    names = ["lemma", "target", "features"] if third >= second else ["lemma", "features", "target"]
    if any("|" in row.cell(3) for row in head):
        return [*names, "segmentation"]
    # In a wider table, a first column without repeats is more likely to hold ids than lemmas.
    is_wide = sum(any(row.cells[3:]) for row in head) > 0.2 * len(head)
    if not is_wide:
        return names
    has_repeats = len({row.cell(0) for row in head}) < len(head)
    return names + [""] * (max(len(row.cells) for row in head) - 3) if has_repeats else []


def _unknown_header(rows: list[Row]) -> int:
    """The first full row, unless it is plainly a sentence; then -1."""
    most = max(map(_filled, rows[:HEAD]))
    index = next(n for n, row in enumerate(rows) if 2 * _filled(row) > most)
    cells, below = rows[index].cells, rows[index + 1 : HEAD]
    # A header's words do not come again in its column, unless all of it is repeated.
    others = [row for row in below if row.cells != cells]
    is_value = any(cell and row.cell(n) == cell for row in others for n, cell in enumerate(cells))
    return -1 if is_value or any(cell.startswith("(") or "=" in cell for cell in cells) else index


def column_names(header: Row | None, rows: list[Row]) -> list[str]:
    """A name for each column, up to the last that has a header or a filled cell."""
    names = [one_line(cell[:MAX_CELL_LENGTH]) for cell in header.cells] if header else []
    while names and not names[-1]:
        names.pop()
    for row in rows:
        while any(row.cells[len(names) :]):
            names.append("")
    return [name or f"column {column_letters(n)}" for n, name in enumerate(names)]


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))
