"""Word links in Pharaoh format: "0-2" links a sentence's first word to the third of its English."""

import re
from collections.abc import Sequence

from featreview._formats.decoding import read_text
from featreview._formats.lines import lines_of
from featreview._formats.problems import Report, quoted, refusal
from featreview._syntax.examples import Link

_LINK = re.compile(r"([0-9]{1,6})-([0-9]{1,6})")


def read_links(data: bytes, sizes: Sequence[tuple[int, int]]) -> list[frozenset[Link]]:
    """A line for each sentence. `sizes` has its number of words, and that of its English."""
    lines, report = list(lines_of(read_text(data))), Report()
    while len(lines) > len(sizes) and not lines[-1].strip():
        lines.pop()
    if len(lines) != len(sizes):
        cause = f"There are {len(lines):,} lines of links, but {len(sizes):,} sentences."
        raise refusal(cause, f"line {min(len(lines), len(sizes)) + 1}")
    every = [
        _links(line, *size, report, f"line {number}")
        for number, (line, size) in enumerate(zip(lines, sizes, strict=True), 1)
    ]
    report.stop_at_errors()
    return every


def _links(line: str, source: int, english: int, report: Report, place: str) -> frozenset[Link]:
    links = set()
    for text in line.replace("\ufeff", "").split():
        if not (link := _LINK.fullmatch(text)):
            report.error(f"{quoted(text)} is not a link such as 0-2.", place)
        elif int(link[1]) >= source or int(link[2]) >= english:
            sizes = f"the sentence has {source} words and its English {english}, counted from 0"
            report.error(f"The link {text} is out of range: {sizes}.", place)
        else:
            links.add((int(link[1]) + 1, int(link[2]) + 1))
    return frozenset(links)
