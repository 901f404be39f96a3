"""LaTeX with gb4e or langsci-gb4e: \\gll, its lines, and \\glt."""

import re

from featreview._formats.glossed._latex import printed
from featreview._formats.glossed._records import EXTRA_LINE, Record, Roles

_ROLES = Roles("first line", "second line", "\\glt")
_OPENERS = ("ex", "ea")
_COMMENT = re.compile(r"(?<!\\)%.*")
_MARK = re.compile(
    r"\\(gll+|glt|trans|ex[irp]?|ea|eal|z|zl|begin|end)(?![A-Za-z])(?:\[([*?#%\\]*)\])?"
)
_LINE_END = re.compile(r"\\\\\*?(?:\[[\d.-]+[a-z]{2}\])?")
_MACRO = re.compile(
    r"\\(?:re)?newcommand\*?\{?\\([A-Za-z]+)\}?\{((?:[^{}]|\{[^{}]{0,99}\}){0,99})\}"
)


def read_gb4e(text: str) -> tuple[list[Record], Roles]:
    text = _COMMENT.sub("", text)
    macros = dict(_MACRO.findall(text))
    marks = list(_MARK.finditer(text))
    records: list[Record] = []
    line, name, judgement, is_open = 1, "", "", False
    for place, mark in enumerate(marks):
        line += text.count("\n", marks[place - 1].start() if place else 0, mark.start())
        body = text[mark.end() : marks[place + 1].start() if place + 1 < len(marks) else None]
        if mark[1].startswith("gll"):
            # A second \gll before the translation is the same sentence, wrapped.
            if not is_open:
                records.append(Record(f"line {line}", name))
            _add_tiers(records[-1], body, len(mark[1]) - 1, judgement, macros)
            name, judgement, is_open = "", "", True
            continue
        if (
            mark[1] in ("glt", "trans")
            and not is_open
            and place
            and marks[place - 1][1] in _OPENERS
        ):
            before = _LINE_END.split(text[marks[place - 1].end() : mark.start()])
            unglossed = next(filter(str.strip, (printed(b, macros) for b in reversed(before))), "")
            records.append(Record(f"line {line}", name, lines={_ROLES.words: [unglossed]}))
            is_open = True
        if mark[1] in ("glt", "trans") and is_open:
            translation = re.split(r"\\\\|\n\s*\n", body.strip(), maxsplit=1)[0]
            records[-1].add(_ROLES.translation, printed(translation, macros))
        label = re.search(r"\\label\{([^{}]*)\}", body)
        name, is_open = label[1] if label else "", False
        judgement = (mark[2] or "").replace("\\", "")
    return records, _ROLES


def _add_tiers(record: Record, body: str, count: int, mark: str, macros: dict[str, str]) -> None:
    lines = _LINE_END.split(body)
    if len(lines) < count:
        lines = body.strip().split("\n")  # The oldest gb4e ends a line with the line.
    # Of three lines, the first is the usual spelling and the second is cut into morphs.
    names = [*[EXTRA_LINE] * (count - 2), *_ROLES[:2]]
    for name, line in zip(names, lines, strict=False):
        # Marked first, since an empty group holds a place.
        line = re.sub(r"(?<!\S)\{\}(?!\S)", "~", line)
        tokens = re.split(r"[ \t\n]+", printed(line, macros).strip(" \t\n"))
        if name == _ROLES.words:
            tokens[0] = mark + tokens[0]
        record.add(name, tuple(token.strip() for token in tokens if token))
