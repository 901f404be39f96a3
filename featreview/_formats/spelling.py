"""When two names are the same name, however they were typed."""

import re
import unicodedata
from functools import lru_cache

from featreview._engine.text import INVISIBLE

# Zero-width spaces too. Joiners are letters in many scripts.
_INVISIBLE = re.compile(f"[{INVISIBLE}\u200b]")
# What autocorrection and other keyboards make of a hyphen and a plus.
_SIGNS = str.maketrans("‐‑‒–—−", "------")
_NARROW = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_SQUARE = str.maketrans("()", "[]")
_WHOLE_NUMBER = re.compile(r"(-?[0-9]+)(?:[.,]0+|(?:[.,]0+)?[Ee]\+00?)")


def visible(text: str) -> str:
    """Composed, without invisible marks, and trimmed."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return text.strip()


def one_line(text: str) -> str:
    """Like `visible`, with each run of white space as one space."""
    return " ".join(visible(text).split())


def as_name(text: str) -> str:
    """``noun class (old)`` gives ``noun-class-[old]``, which can stand in brackets."""
    return "-".join(visible(narrow(text)).split()).translate(_SQUARE)


def narrow(text: str) -> str:
    """ASCII for the full-width letters and signs that an East Asian keyboard types."""
    return text if text.isascii() else text.translate(_NARROW)


def undamaged(name: str) -> str:
    """Undo what a spreadsheet does to a name: ``1.0`` or ``۱`` for ``1``, a dash for a minus."""
    if name.isdecimal() and not name.isascii():
        return "".join(str(unicodedata.decimal(digit)) for digit in name)
    number = _WHOLE_NUMBER.fullmatch(name := as_name(name).translate(_SIGNS))
    return number[1] if number else name


@lru_cache(maxsize=16384)
def name_key(name: str) -> str:
    """Equal for spellings of one name. A Turkish keyboard changes case with ı and İ."""
    if name.endswith(".") and name[:-1].isalnum():
        name = name[:-1]  # sg.
    return undamaged(name).replace("İ", "i").replace("ı", "i").casefold()


def is_shortening(one: str, other: str) -> bool:
    """One is the other with letters left out, but not its first: ``sg`` and ``singular``."""
    short, long = sorted(map(name_key, (one, other)), key=len)
    letters = iter(long)
    return short != long and short[:1] == long[:1] and all(each in letters for each in short)
