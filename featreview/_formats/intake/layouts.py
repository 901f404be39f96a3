"""Tables that are laid out for the eye, or for another program, put back into plain columns."""

from collections import Counter

from featreview._formats.intake import headers as named
from featreview._formats.problems import Report
from featreview._formats.reading import Column
from featreview._formats.sheets.grid import Row


def join_header_rows(rows: list[Row], index: int) -> int:
    """Join "Subject" with the "Person" and "Number" below it. Returns the header's index."""
    for upper in (index, index - 1):
        if not 0 <= upper < len(rows) - 1 or rows[upper + 1].number != rows[upper].number + 1:
            continue
        if joined := _joined(rows[upper], rows[upper + 1]):
            rows[upper : upper + 2] = [Row(rows[upper + 1].number, joined)]
            return upper
    return index


def align_with_header(header: Row, rows: list[Row], separator: str, report: Report) -> None:
    """Undo the ways in which cells in a text file come to stand under another's header."""
    width = len(header.cells)
    if rows and all(len(row.cells) == width + 1 and row.cells[0].isdigit() for row in rows):
        # R writes no header above its row numbers, which never repeat.
        if len({row.cells[0] for row in rows}) == len(rows) and any(r.cells[-1] for r in rows):
            header.cells.insert(0, "")
    elif separator == "\t" and _is_lined_up_with_tabs(header, rows):
        report.warn("The columns seem to be lined up with extra tabs, which were left out.")
        for row in (header, *rows):
            row.cells[:] = filter(None, row.cells)
    elif (last := named.claim(header.cells[-1])) and last.column is Column.FEATURES:
        # Nobody who types `tense=past; number=sg` at the end of a line puts it in quotes.
        for _, cells in rows if separator != "\t" else ():
            if len(cells) > width and all("=" in cell for cell in cells[width - 1 :] if cell):
                cells[width - 1 :] = [";".join(filter(None, cells[width - 1 :]))]


def _joined(upper: Row, lower: Row) -> list[str]:
    repeats = Counter(cell.lower() for cell in lower.cells)
    # Where other headers stand in the upper row, each gap in it belongs to the role on its left.
    has_spans = any(cell and lower.cell(n) in ("", cell) for n, cell in enumerate(upper.cells))
    headers, role, has_roles = [], "", False
    for position in range(max(len(upper.cells), len(lower.cells))):
        above, below = upper.cell(position), lower.cell(position)
        is_repeated = repeats[below.lower()] > 1
        if not below or above == below:
            role = ""
        elif above:
            if not named.is_category(below) or not (is_repeated or named.is_role(above)):
                return []
            role, has_roles = "-".join(above.rstrip(".").split()), True
        elif not (has_spans or is_repeated or named.is_nominal_category(below)):
            role = ""
        headers.append(f"{role}.{'-'.join(below.split())}" if role else below or above)
    return headers if has_roles else []


def _is_lined_up_with_tabs(header: Row, rows: list[Row]) -> bool:
    """Each row has a cell for each header, but some stand under no header."""
    gaps = [position for position, cell in enumerate(header.cells) if not cell]
    filled = len(header.cells) - len(gaps)
    return any(row.cell(gap) for row in rows[: named.HEAD] for gap in gaps) and all(
        sum(map(bool, row.cells)) == filled for row in rows
    )
