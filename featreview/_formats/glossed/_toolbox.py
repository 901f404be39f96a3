"""Toolbox (Shoebox) texts: each line opens with a marker, and each project names its own."""

import re
from collections import Counter
from collections.abc import Iterator

from featreview._formats.glossed._records import NO_LINE, Record, Roles, first_of
from featreview._syntax.english.words import closed_class

_FIELD = re.compile(r"\s*(\\\S+)(?:\s|$)")
_WORDS = [f"\\{name}" for name in ("tx", "t", "txt", "text", "tr", "trs", "mb", "m", "mr")]
_GLOSSES = [f"\\{name}" for name in ("ge", "g", "gl", "gle", "gls", "gloss", "eg", "gn")]
_TRANSLATIONS = [f"\\{name}" for name in ("fte", "fe", "ft", "fre", "free", "f", "l")]
_NOT_TEXT = re.compile(r"\\(_.*|id|ref|au|dt|n[tq]e?|note|c(mt|om)|ps?|pos|ELAN.*)")


def read_toolbox(text: str) -> tuple[list[Record], Roles]:
    fields = list(_fields(text))
    markers = list(dict.fromkeys(marker for _, marker, _ in fields))
    content = [marker for marker in markers if not _NOT_TEXT.fullmatch(marker)]
    known = [marker for marker in content if marker in _WORDS]
    opener = "\\ref" if "\\ref" in markers else next(iter(known + content), "")
    records: list[Record] = []
    for number, marker, value in fields:
        if marker == opener or not records:
            records.append(Record(f"line {number}", value.strip() if marker == "\\ref" else ""))
        if marker not in ("\\ref", "\\id") and not marker.startswith("\\_"):
            records[-1].add(marker, value)
    records = [record for record in records if any(map(record.text, record.lines.keys() & content))]
    words = first_of([*_WORDS, *content], records)
    # What comes before the first example describes the text.
    if records and not records[0].text(words) and fields[0][1] != opener and not records[0].name:
        del records[0]
    glosses = first_of(_GLOSSES, records)
    others = [marker for marker in content if marker not in (words, glosses, *_WORDS, *_GLOSSES)]
    translation = _most_english(others, records)
    if glosses == NO_LINE:
        glosses = _most_english([marker for marker in others if marker != translation], records)
    return records, Roles(words, glosses, translation)


def _fields(text: str) -> Iterator[tuple[int, str, str]]:
    """A line without a marker goes on the one before."""
    start, marker, parts = 0, "", [""]
    for number, line in enumerate(text.split("\n"), 1):
        if found := _FIELD.match(line):
            if marker:
                yield start, marker, " ".join(parts)
            start, marker, parts = number, found[1], [line[found.end() :]]
        elif line.strip():
            parts.append(line)
    if marker:
        yield start, marker, " ".join(parts)


def _most_english(markers: list[str], records: list[Record]) -> str:
    """Markers differ from project to project, but English has its function words."""
    counts: Counter[str] = Counter()
    for marker in markers:
        for record in records[:500]:
            words = set(re.findall(r"\w\w+", record.text(marker).lower()))
            counts[marker] += sum(bool(closed_class(word)) for word in words)
    return max(markers, key=lambda m: (counts[m], m in _TRANSLATIONS), default=NO_LINE)
