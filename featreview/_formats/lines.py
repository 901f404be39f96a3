"""The lines of a text, whichever system ended them."""

from collections.abc import Iterator

from featreview._formats.limits import MAX_LINES
from featreview._formats.problems import refusal

_BLOCK = 1 << 20


def with_line_feeds(text: str) -> str:
    """A Windows line end that was converted twice has two carriage returns."""
    if "\r" not in text:
        return text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def lines_of(text: str) -> Iterator[str]:
    """In blocks, so that a large file is never held as a list of lines.

    Unlike `str.splitlines`, this ends no line at a form feed or U+2028, which would put two
    parallel files out of step.
    """
    text, start = with_line_feeds(text), 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK)
        end = len(text) - text.endswith("\n") if end < 0 else end
        yield from text[start:end].split("\n")
        start = end + 1


def line_after(before: str) -> str:
    """The place, for a message, of what follows this much of a text."""
    line_ends = with_line_feeds(before).count("\n")
    return f"line {line_ends + 1}"


def check_line_count(text: str) -> None:
    if max(text.count("\n"), text.count("\r") - text.count("\r\n")) > MAX_LINES:
        raise refusal(f"The file has more lines than the limit of {MAX_LINES:,}.")
