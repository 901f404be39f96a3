"""What the writers share."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from featreview._engine.lexicon import Sense
from featreview._engine.results import join_conditions
from featreview._formats.pieces import encoded

# What XML 1.0 cannot hold, and the other control characters, which upset TeX.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LANGUAGE_TAG = re.compile(r"[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*")


@dataclass(frozen=True)
class Metadata:
    """What a download says about itself."""

    corpus: str
    language: str = ""
    #: BCP 47, such as ``tr`` or ``ur-Arab``.
    language_tag: str = ""
    #: The version, method and settings of the detection.
    signature: str = ""


def language_tag(metadata: Metadata) -> str:
    """Without a well-formed tag, the one that FLEx gives to an unlisted language."""
    tag = metadata.language_tag.strip()
    return tag if _LANGUAGE_TAG.fullmatch(tag) else "qaa"


def one_line(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", " ".join(text.split()))


def encode_lines(lines: Iterable[str]) -> Iterator[bytes]:
    return encoded(f"{line}\n" for line in lines)


def verdict(sense: Sense) -> str:
    return "Ambiguous" if sense.is_ambiguous else "Correct"


def sense_notes(sense: Sense) -> dict[str, str]:
    """What the dictionary formats have no field of their own for."""
    return {
        "Features": sense.features,
        "Condition": join_conditions(sense.conditions),
        "Verdict": verdict(sense),
        "Judges": "; ".join(sense.judges),
    }
