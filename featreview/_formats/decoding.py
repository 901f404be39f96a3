"""Bytes to text: by the file's own marks where it has them, and else by a guess that says so."""

import codecs
import re
from itertools import islice
from typing import NamedTuple

from featreview._formats.code_pages import guess_code_page
from featreview._formats.files import unpacked
from featreview._formats.lines import line_after
from featreview._formats.problems import BadInput, Problem, Warn, ignore, quoted, refusal
from featreview._formats.whole_files import refuse_whole_file

#: Python's name for each encoding that a user may choose, and a label for her.
ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16-le": "Unicode (UTF-16)",
    "utf-16-be": "Unicode (UTF-16, big-endian)",
    "utf-32-le": "Unicode (UTF-32)",
    "utf-32-be": "Unicode (UTF-32, big-endian)",
    "cp1252": "Western European (Windows-1252)",
    "iso8859-15": "Western European (ISO 8859-15)",
    "mac-roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1250": "Central European (Windows-1250)",
    "iso8859-2": "Central European (ISO 8859-2)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1257": "Baltic (Windows-1257)",
    "cp1258": "Vietnamese (Windows-1258)",
    "cp1251": "Cyrillic (Windows-1251)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "cp866": "Cyrillic (DOS)",
    "cp1253": "Greek (Windows-1253)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic, Persian, Urdu (Windows-1256)",
    "cp874": "Thai (Windows-874)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Simplified Chinese (GB 18030)",
    "cp950": "Traditional Chinese (Big5)",
    "cp949": "Korean (Windows-949)",
}

# UTF-32's little-endian mark begins with UTF-16's.
_MARKED = ("utf-8", "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")
_SAMPLE = 1 << 16


class Decoded(NamedTuple):
    text: str
    encoding: str
    is_guess: bool = False
    warnings: tuple[Problem, ...] = ()


def read_text(data: bytes, encoding: str = "", warn: Warn = ignore) -> str:
    """Of a file that may be gzipped."""
    decoded = decode(unpacked(data), encoding)
    for warning in decoded.warnings:
        warn(warning)
    return decoded.text


def decode(data: bytes, chosen: str = "", *, declared: str = "") -> Decoded:
    """`declared` is what the file says of itself, which counts only if it is not Unicode.

    The text has no NUL and no half of a surrogate pair, neither of which a database can store.
    """
    refuse_whole_file(data)
    if chosen:
        if not (encoding := _known(chosen)):
            raise refusal(f"The encoding {quoted(chosen)} is not known.")
        return _strictly(data, encoding)
    for encoding in _MARKED:
        if data.startswith("\ufeff".encode(encoding)):
            return _strictly(data, encoding)
    if encoding := _wide_encoding(data[:_SAMPLE]):
        return _as_a_guess(data, encoding)
    try:
        return _strictly(data, "utf-8")
    except BadInput:
        if _is_mostly_utf8(data):
            raise
    if len(_CONTROL.findall(data[:_SAMPLE])) > len(data[:_SAMPLE]) / 50:
        raise refusal("This is neither a text file nor a workbook.")
    if (encoding := _known(declared)) and not encoding.startswith(("utf", "ascii")):
        return _strictly(data, encoding)
    return _as_a_guess(data, guess_code_page(data))


def _known(name: str) -> str:
    """Python's name for a character set. Its other codecs (zlib, punycode) are not for users."""
    try:
        name = codecs.lookup(name).name
    except (LookupError, ValueError):
        return ""
    families = ("utf-8", "utf-16", "utf-32", "ascii", "cp", "iso8859", "mac", "koi8", "euc", "gb")
    if name == "iso8859-1":
        return "cp1252"  # Files labelled Latin-1 hold Windows' quotation marks.
    return name if name.startswith((*families, "big5", "shift_jis", "tis")) else ""


def _strictly(data: bytes, encoding: str) -> Decoded:
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise refusal(
            f"The byte {data[error.start]:#04x} is not {ENCODINGS.get(encoding, encoding)}. The "
            "file is in another encoding, mixes two, or was cut short: choose the encoding, or "
            "retype this line and save the file as UTF-8.",
            line_after(data[: error.start].decode(encoding, "replace")),
        ) from None
    warnings: tuple[Problem, ...] = ()
    if (first := text.find("\0")) >= 0:
        cause = (
            "Invisible NUL characters were left out. If the file is damaged, text may be missing."
        )
        text, warnings = text.replace("\0", ""), (Problem(cause, line_after(text[:first]), True),)
    # DOS programs end a file with Ctrl-Z.
    return Decoded(text.lstrip("\ufeff").removesuffix("\x1a"), encoding, warnings=warnings)


def _as_a_guess(data: bytes, encoding: str) -> Decoded:
    text, _, _, warnings = _strictly(data, encoding)
    cause = (
        f"The file does not say how it is encoded. {ENCODINGS[encoding]} is a guess: "
        "check the letters, and choose another encoding if they are wrong."
    )
    return Decoded(text, encoding, True, (Problem(cause, is_warning=True), *warnings))


def _wide_encoding(sample: bytes) -> str:
    """UTF-16 or UTF-32 without a mark: the zero bytes of its ASCII characters give it away."""
    if b"\0" not in sample[:200]:
        return ""
    for encoding in _MARKED[1:]:
        text = sample.decode(encoding, "replace")
        if "\ufffd" not in text[:-1] and len(re.findall("[\t\n\r -~]", text)) > len(text) / 5:
            return encoding
    return ""


def _is_mostly_utf8(data: bytes) -> bool:
    """Then a code page would garble the sound lines for the sake of the damaged ones."""
    # Whole runs count, since two bytes of a two-byte code page are often UTF-8 by chance.
    runs = [run[0] for run in islice(re.finditer(rb"[\x80-\xff]+", data), 10_000)]
    return 2 * sum("\ufffd" in run.decode("utf-8", "replace") for run in runs) <= len(runs)
