"""The CMU Elicitation Tool's text: records opened by ``newpair``, one ``name: text`` a line."""

import re
from collections.abc import Iterator
from itertools import islice

from featreview._formats.limits import MAX_CELL_LENGTH, MAX_COLUMNS
from featreview._formats.lines import check_line_count, lines_of
from featreview._formats.problems import Report, quoted
from featreview._formats.sheets.grid import Allowance, Sheet, put

_COLUMNS = {"sentid": "id", "srcsent": "source", "tgtsent": "target", "context": "context"}
_FIELDS = {*_COLUMNS, "aligned", "comment"}
_FIELD = re.compile(r"\s*+([A-Za-z][\w-]*+)#?\s*+:(.*)", re.DOTALL)
_STRUCTURE_START = re.compile(r"\(\s*+\(|\A\(\s*\)\Z")
_DECLARED_ENCODING = re.compile(rb"(?im)^encoding[ \t]*:[ \t]*([\w-]+)")

#: A record's fields, each with the line where it starts and its lines of text.
_Record = dict[str, tuple[int, list[str]]]


def declared_encoding(data: bytes) -> str:
    declared = _DECLARED_ENCODING.search(data[:500])
    return declared[1].decode("ascii") if declared else ""


def is_elicitation_text(text: str) -> bool:
    lines = [line.strip().lower() for line in islice(text[:20_000].splitlines(), 100)]
    return "newpair" in lines and any(line.startswith(("srcsent", "tgtsent")) for line in lines)


def read_elicitation_text(text: str, report: Report) -> tuple[list[str], Sheet]:
    """Headers, and a row for each record, numbered by the line of its feature structure."""
    check_line_count(text)
    headers = ["id", "source", "target", "features", "context"]
    allowance = Allowance()
    sheet = allowance.new_sheet()
    for line, record in _records(text, report):
        fields = {name: "\n".join(lines).strip() for name, (_, lines) in record.items()}
        if not any(fields.values()):
            continue
        structure = ""
        for name in ("comment", "context"):
            structure, fields[name] = _take_structure(fields.get(name, ""))
            if structure:
                line = record[name][0]
                break
        else:
            cause = "This record has no feature structure in brackets after comment: or context:."
            report.error(cause, f"line {line}")
            continue
        cells = ["", "", "", structure]
        for name, value in fields.items():
            if value and (name, value) != ("aligned", "()"):
                if (header := _COLUMNS.get(name, name)) not in headers:
                    headers.append(header)
                put(cells, headers.index(header), value, line)
        allowance.add_row(sheet, line, cells)
    return headers, sheet


def _records(text: str, report: Report) -> Iterator[tuple[int, _Record]]:
    start, last = 0, ""
    record: _Record = {}
    for number, line in enumerate(lines_of(text), 1):
        if not (line := line.strip().lstrip("\ufeff")):
            last = last if last in ("comment", "context") else ""
        elif line.lower() == "newpair":
            if start:
                yield start, record
            start, record, last = number, {}, ""
        elif field := _FIELD.fullmatch(line):
            last = field[1].lower()
            if start and last in record and last in _FIELDS:
                cause = f"A second {quoted(last)} in one record. Is a newpair line missing?"
                report.error(cause, f"line {number}")
            if len(record) <= MAX_COLUMNS:
                record.setdefault(last, (number, []))[1].append(field[2])
        elif line.startswith("```"):
            continue
        elif last in record:
            record[last][1].append(line)
            if last not in ("comment", "context") and start:
                cause = "A line without a field name was read as going on from the one above."
                report.warn(cause, f"line {number}")
        elif start:
            report.error(f"{quoted(line)} belongs to no field.", f"line {number}")
    if start:
        yield start, record


def _take_structure(text: str) -> tuple[str, str]:
    """The bracketed structure in a field, and the text around it."""
    if len(text) > MAX_CELL_LENGTH or not (opening := _STRUCTURE_START.search(text)):
        return (text, "") if len(text) > MAX_CELL_LENGTH else ("", text)
    depth, end = 0, len(text)
    for bracket in re.compile("[()]").finditer(text, opening.start()):
        depth += 1 if bracket[0] == "(" else -1
        if not depth:
            end = bracket.end()
            break
    # A bracket too many must show as an error, and not cut the structure short.
    if text.count("(", end) != text.count(")", end):
        end = len(text)
    return text[opening.start() : end], f"{text[: opening.start()]} {text[end:]}".strip()
