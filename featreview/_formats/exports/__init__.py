"""Downloads of the lexicon and of the glossed corpus, by a key that is safe in a URL."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from featreview._engine.glossing import GlossedSentence
from featreview._engine.lexicon import Entry
from featreview._formats.exports._avenue import write_avenue
from featreview._formats.exports._cldf import write_cldf
from featreview._formats.exports._common import Metadata
from featreview._formats.exports._interlinear import stream_factors, stream_gb4e, stream_three_lines
from featreview._formats.exports._latex import escape_latex
from featreview._formats.exports._lift import write_lift
from featreview._formats.exports._tables import write_json, write_xlsx
from featreview._formats.tables import XLSX_MEDIA_TYPE

__all__ = [
    "GLOSSED_FORMATS",
    "LEXICON_FORMATS",
    "Format",
    "Metadata",
    "escape_latex",
]

_Content = TypeVar("_Content")
_File = TypeVar("_File")
_TEXT = "text/plain; charset=utf-8"


@dataclass(frozen=True)
class Format(Generic[_Content, _File]):
    label: str
    #: Without its first dot.
    extension: str
    media_type: str
    write: Callable[[_Content, Metadata], _File]


LEXICON_FORMATS: dict[str, Format[Sequence[Entry], bytes]] = {
    "xlsx": Format("Excel workbook", "xlsx", XLSX_MEDIA_TYPE, write_xlsx),
    "json": Format("JSON", "json", "application/json", write_json),
    "cldf": Format("CLDF dictionary", "cldf.zip", "application/zip", write_cldf),
    "lift": Format("LIFT, for FLEx", "lift", "application/xml", write_lift),
    "avenue": Format("AVENUE-style entries", "avenue.txt", _TEXT, write_avenue),
}

#: These grow with the corpus, so they are written in pieces.
GLOSSED_FORMATS: dict[str, Format[Iterable[GlossedSentence], Iterator[bytes]]] = {
    "text": Format("Three-line text", "txt", _TEXT, stream_three_lines),
    "gb4e": Format("LaTeX (gb4e)", "tex", "application/x-tex", stream_gb4e),
    "moses": Format("Factors for Moses", "factored.txt", _TEXT, stream_factors),
}
