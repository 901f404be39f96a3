"""Examples as a paper prints them: words, glosses and a translation, a line each."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from featreview._formats.glossed._records import EXTRA_LINE, Record, Roles
from featreview._formats.glossed._translations import is_quoted, opens_translation

_ROLES = Roles("first line", "second line", "last line")
_LABEL = re.compile(
    r"\s*(?:(\(\d[\d.:-]*[a-z]?['’]*\)|\[\d+[a-z]?\]|\d+[a-z]?[.)])(?:\s+|$))?"
    r"(?:(\(?(?:[a-z]|[ivx]{2,4})['’]?[.)])(?:\s+|$))?"
)
#: No example is wrapped over more lines. It bounds the search for the translation.
_MOST_LINES = 40


class _Row(NamedTuple):
    number: int
    label: str
    #: With spaces in place of the label, so that the columns stay.
    text: str

    @property
    def size(self) -> int:
        return len(self.text.split())


def read_three_lines(text: str) -> tuple[list[Record], Roles]:
    records = []
    number = ""
    for block in _rejoined(list(_blocks(text))):
        number = re.sub(r"[a-z].*", "", block[0].label) or number
        label = number + block[0].label if block[0].label[:1].isalpha() else block[0].label
        rows = [row for row in block if row.size]
        while rows:
            record, used = _first_example(rows[:_MOST_LINES])
            record.name, label = label, ""
            records.append(record)
            del rows[:used]
    return records, _ROLES


def _blocks(text: str) -> Iterator[list[_Row]]:
    """An empty line or an example's number begins a block."""
    lines = text.split("\n")
    filled = [place for place, line in enumerate(lines) if line.strip()]
    is_double_spaced = not {place + 1 for place in filled} & set(filled)
    block: list[_Row] = []
    for number, line in enumerate(lines, 1):
        row = _row(number, line, lines[number] if number < len(lines) else "", block)
        if block and (row.label or not (row.size or is_double_spaced)):
            yield block
            block = []
        if row.size or row.label:
            block.append(row)
    if block:
        yield block


def _row(number: int, line: str, following: str, block: list[_Row]) -> _Row:
    found = _LABEL.match(line)
    if not found or not found[0].strip():
        bare = re.match(r"\s*(\d+)\s+", line)
        # A bare number labels an example only if it has no gloss.
        if block or not bare or len(line.split()) != len(following.split()) + 1:
            return _Row(number, "", line)
        found = bare
    elif len(block) == 1 and len(line.split()) == block[0].size and not block[0].label:
        return _Row(number, "", line)  # The gloss "1." or "a.".
    label = "".join(re.sub(r"^[(\[]|[.)\]]$", "", part or "") for part in found.groups())
    return _Row(number, label, " " * found.end() + line[found.end() :])


def _rejoined(blocks: list[list[_Row]]) -> Iterator[list[_Row]]:
    """Mend an example that has an empty line before its translation or its wrapped part."""
    is_numbered = 2 * sum(bool(block[0].label) for block in blocks) >= len(blocks) - 1
    held: list[_Row] = []
    for block in blocks:
        is_open = held and not any(_opens_translation(row) for row in held[2:])
        is_rest = _opens_translation(block[0]) and (len(block) == 1 or _is_whole_quote(block))
        is_wrapped = is_numbered and held and held[0].label and len(held) % 2 == 0
        if is_open and not block[0].label and len(held) > 1 and (is_rest or is_wrapped):
            held += block
        elif len(held) == 1 and held[0].label[:1].isdigit() and block[0].label[:1].isalpha():
            # "(3) Japanese" heads the examples "a." and "b.", and is none itself.
            held = [block[0]._replace(label=held[0].label + block[0].label), *block[1:]]
        else:
            if held:
                yield held
            held = list(block)
    if held:
        yield held


def _first_example(rows: list[_Row]) -> tuple[Record, int]:
    """With the number of rows that it takes."""
    start, end = _translation(rows)
    record = Record(f"line {rows[0].number}")
    tiers = rows[:start]
    if len(tiers) % 2 and len(tiers) > 1:
        is_above = _likeness(*tiers[1:3]) >= _likeness(*tiers[:2])
        record.add(EXTRA_LINE, tiers.pop(0 if is_above else -1).text)
    for place, row in enumerate(tiers):
        record.add(_ROLES[place % 2], row.text)
    for row in rows[start:end]:
        record.add(_ROLES.translation, row.text)
    return record, end


def _translation(rows: list[_Row]) -> tuple[int, int]:
    """Where it begins and ends."""
    if len(rows) == 2 and _is_whole_quote(rows[1:]):
        return 1, 2
    if len(rows) <= 3:
        return min(2, len(rows)), len(rows)
    if len(rows) > 5 and _match(*rows[3:5]) and not _match(*rows[2:4]):
        return 2, 3
    for start in range(2, len(rows)):
        if _opens_translation(rows[start]):
            for end in range(start + 1, min(start + 6, len(rows)) + 1):
                if _is_whole_quote(rows[start:end]):
                    # One or two more lines are a citation or a second reading, not an example.
                    is_followed = len(rows) - end > 2 or (
                        len(rows) - end == 2 and _match(*rows[end:])
                    )
                    return start, end if is_followed else len(rows)
    if len(rows) > 5 and _match(*rows[:2]) and _match(*rows[3:5]):
        return 2, 3
    start = 3 if _likeness(*rows[1:3]) > _likeness(*rows[:2]) else 2
    while len(rows) - start > 2 and _match(*rows[start : start + 2]):
        start += 2
    return start, len(rows)


def _opens_translation(row: _Row) -> bool:
    return opens_translation(row.text)


def _is_whole_quote(rows: list[_Row]) -> bool:
    return is_quoted(" ".join(row.text.strip() for row in rows))


def _match(upper: _Row, lower: _Row) -> bool:
    return upper.size == lower.size


def _likeness(upper: _Row, lower: _Row) -> tuple[bool, bool]:
    """A gloss line has as many words and as many boundaries as the line above it."""
    boundaries = [len(re.findall("[-=]", row.text)) for row in (upper, lower)]
    return _match(upper, lower), boundaries[0] == boundaries[1]
