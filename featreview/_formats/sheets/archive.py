"""The zipped XML that XLSX and ODS are made of, read as a stream within the limits.

Spreadsheet libraries build a sheet's whole rectangle, or a whole row's tree, before a limit can be
checked; a file of one kilobyte can make that gigabytes.
"""

import io
import zipfile
import zlib
from xml.parsers import expat

from featreview._formats.limits import (
    MAX_PACKING_RATIO,
    MAX_UNPACKED_BYTES,
    MEGABYTE,
    MIN_UNPACKED_BYTES,
)
from featreview._formats.problems import BadInput, refusal

_MAX_PARTS = 10_000
_MAX_DEPTH = 100
_MAX_DISTINCT_TAGS = 1000
_CHUNK = 1 << 20
#: Of one tag with its attributes, which the parser must hold whole.
_MAX_TAG_BYTES = 2 * _CHUNK
# What a broken zip, broken XML, or a number or index that is none, raises.
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, OSError),
    *(expat.ExpatError, ValueError, LookupError, OverflowError),
)


class Handler:
    """Receives a part's elements, by their names without a prefix."""

    #: Character data is added to this list while there is one.
    text: list[str] | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def end(self, tag: str) -> None:
        """Most parts say it all in attributes."""


class Archive:
    def __init__(self, data: bytes) -> None:
        if data.count(b"PK\x01\x02") > _MAX_PARTS:
            raise refusal(f"The archive has more parts than the limit of {_MAX_PARTS:,}.")
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE:
            raise damaged() from None
        self._parts = {p.filename.lower().replace("\\", "/"): p for p in self._zip.infolist()}
        allowed = max(MIN_UNPACKED_BYTES, MAX_PACKING_RATIO * len(data))
        self._limit = self._left = min(allowed, MAX_UNPACKED_BYTES)

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def parse(self, name: str, handler: Handler) -> None:
        try:
            part = self._parts[name.lower()]
            self._admit(part)
            parser = _parser(handler)
            fed = 0
            with self._zip.open(part) as stream:
                while chunk := stream.read(_CHUNK):
                    parser.Parse(chunk, False)
                    fed += len(chunk)
                    if fed - parser.CurrentByteIndex > _MAX_TAG_BYTES:
                        raise damaged()
            parser.Parse(b"", True)
        except BadInput:
            raise
        except _DAMAGE:
            raise damaged() from None

    def elements(self, name: str, *tags: str) -> list[tuple[str, dict[str, str]]]:
        """The elements with one of these tags, each with its attributes."""
        collector = _Collector(tags)
        self.parse(name, collector)
        return collector.found

    def _admit(self, part: zipfile.ZipInfo) -> None:
        # zipfile stops at the size that a part declares, but only for these two methods.
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise damaged()
        self._left -= part.file_size
        if self._left < 0:
            raise refusal(
                f"The workbook unpacks to more than the limit of {self._limit // MEGABYTE:,} MB "
                "for a file of its size. Save the sheet as CSV (UTF-8)."
            )


def damaged() -> BadInput:
    return refusal(
        "The workbook is damaged, cut short or locked with a password. "
        "Open it in a spreadsheet program and save it again."
    )


def unprefixed(attributes: dict[str, str]) -> dict[str, str]:
    return {name.rpartition(":")[2]: value for name, value in attributes.items()}


class _Collector(Handler):
    #: Excel itself allows about 65,000 cell formats, the most numerous thing collected.
    _MOST = 200_000

    def __init__(self, tags: tuple[str, ...]) -> None:
        self._tags = tags
        self.found: list[tuple[str, dict[str, str]]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in self._tags:
            self.found.append((tag, unprefixed(attributes)))
            if len(self.found) > self._MOST:
                raise damaged()


class _LocalNames(dict[str, str]):
    def __missing__(self, tag: str) -> str:
        if len(self) > _MAX_DISTINCT_TAGS:
            raise damaged()
        self[tag] = tag.rpartition(":")[2]
        return self[tag]


def _parser(handler: Handler) -> expat.XMLParserType:
    local, depth = _LocalNames(), 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > _MAX_DEPTH:
            raise refusal(f"The workbook's XML is nested deeper than the limit of {_MAX_DEPTH}.")
        handler.start(local[tag], attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        handler.end(local[tag])

    def characters(text: str) -> None:
        if handler.text is not None:
            handler.text.append(text)

    def refuse_doctype(*_: object) -> None:
        raise refusal("The workbook declares a document type. XML entities are not read.")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = characters
    parser.StartDoctypeDeclHandler = refuse_doctype
    return parser
