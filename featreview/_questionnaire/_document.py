"""The tables of a TOML file, each able to say where in the file a problem lies."""

import re
import tomllib
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches

from featreview._formats.decoding import decode
from featreview._formats.limits import MAX_NAME_LENGTH
from featreview._formats.lines import with_line_feeds
from featreview._formats.problems import Report, listed, quoted, refusal
from featreview._formats.spelling import name_key

_NAME = re.compile(rf"[\w+-]{{1,{MAX_NAME_LENGTH}}}")
_KEY = re.compile(r"""\s*(?:"([^"]*)"|'([^']*)'|([\w.-]+))\s*=""")
_HEADER = re.compile(r"\s*\[([^\[\]]+)\]\s*(?:#|$)")
_ESCAPED_NUL = re.compile(r"\\(?:u0{4}|U0{8}|x00)")
#: tomllib takes time with the square of the number of dots in a key.
_MAX_LINE_LENGTH = 5_000

_Keys = tuple[str, ...]


@dataclass(frozen=True)
class Entry:
    """A value in the file. Asked for as the wrong type, it reports that, and is empty."""

    value: object
    keys: _Keys
    report: Report
    lines: dict[_Keys, int]

    @property
    def key(self) -> str:
        return self.keys[-1]

    def error(self, cause: str) -> None:
        known = (self.keys[:n] for n in range(len(self.keys), 0, -1))
        line = next((f"line {self.lines[keys]}, " for keys in known if keys in self.lines), "")
        self.report.error(cause, line + quoted(".".join(self.keys[:2])) if self.keys else "")

    def __getitem__(self, key: str) -> "Entry":
        value = self.value.get(key) if isinstance(self.value, dict) else None
        return Entry(value, (*self.keys, key), self.report, self.lines)

    def entries(self) -> list["Entry"]:
        if isinstance(self.value, dict):
            return [self[key] for key in self.value]
        if self.value is not None:
            self.error(f"{quoted(self.key)} should be a table, with lines such as name = value.")
        return []

    def named(self, taken: Collection[str] = ()) -> Iterator["Entry"]:
        """The entries whose keys can be names in a feature structure."""
        seen = {name_key(name) for name in taken}
        for entry in self.entries():
            if not _NAME.fullmatch(entry.key):
                entry.error(
                    f"{quoted(entry.key)} cannot be a name. Use up to {MAX_NAME_LENGTH} letters, "
                    "digits, hyphens and plus signs."
                )
            elif name_key(entry.key) in seen:
                entry.error(f"The name {quoted(entry.key)} is already taken.")
            else:
                seen.add(name_key(entry.key))
                yield entry

    def expect(self, *required: str, optional: _Keys = ()) -> None:
        for entry in self.entries():
            if entry.key not in (*required, *optional):
                entry.unknown("key", entry.key, (*required, *optional))
        for key in required if isinstance(self.value, dict) else ():
            if self[key].value in (None, "", [], {}):
                self.error(f"{quoted(key)} is missing or empty.")

    def text(self) -> str:
        if not isinstance(self.value, str | None):
            self.error(f"{quoted(self.key)} should be text in quotation marks.")
        return " ".join(self.value.split()) if isinstance(self.value, str) else ""

    def texts(self) -> list[str]:
        """A list of texts, or a single one."""
        values = self.value if isinstance(self.value, list) else [self.value]
        entries = [Entry(value, self.keys, self.report, self.lines) for value in values]
        return [text for entry in entries if (text := entry.text())]

    def unknown(self, kind: str, name: str, known: Iterable[str]) -> None:
        names = list(known)
        nearest = get_close_matches(name[:MAX_NAME_LENGTH], names[:500], 1)
        advice = f"Did you mean {quoted(nearest[0])}?" if nearest else f"Known: {listed(names)}."
        self.error(f"There is no {kind} {quoted(name)}. {advice if names else ''}".strip())


def open_document(data: bytes, report: Report) -> Entry:
    decoded = decode(data)
    if not decoded.encoding.startswith("utf"):
        # A design is nearly all English, which gives too little to guess a code page by.
        raise refusal("The file is not Unicode. Save it again, with the encoding UTF-8.")
    text = with_line_feeds(decoded.text).replace("\xa0", " ")
    lines = text.split("\n")
    for number, line in enumerate(lines, start=1):
        if len(line) > _MAX_LINE_LENGTH:
            cause = f"The line is longer than the limit of {_MAX_LINE_LENGTH:,} characters."
            raise refusal(cause, f"line {number}")
        if _ESCAPED_NUL.search(line):
            raise refusal("Text cannot hold the character NUL.", f"line {number}")
    try:
        return Entry(tomllib.loads(text), (), report, dict(_key_lines(lines)))
    except RecursionError:
        raise refusal("Brackets are nested too deeply.") from None
    except ValueError as error:
        cause, _, place = str(error).partition(" (at ")
        advice = 'Text, and a name with spaces or accents, stand in straight quotation marks: "é".'
        raise refusal(f"This is not TOML: {cause[:200]}. {advice}", place.rstrip(")")) from None


def _key_lines(lines: list[str]) -> Iterator[tuple[_Keys, int]]:
    """tomllib keeps no positions. This finds those of headers and of keys that open a line."""
    table: _Keys = ()
    for number, line in enumerate(lines, start=1):
        if header := _HEADER.match(line):
            table = tuple(key.strip(" \"'") for key in header[1].split("."))
            yield table, number
        elif key := _KEY.match(line):
            yield (*table, *(key[3].split(".") if key[3] else [key[1] or key[2]])), number
