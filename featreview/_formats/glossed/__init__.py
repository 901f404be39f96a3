"""Interlinear glossed text: seven formats in, Xigt out."""

from featreview._formats.glossed._companions import with_english_trees, with_links
from featreview._formats.glossed._reading import (
    FORMATS,
    IS_A_CORPUS,
    MAX_GLOSSED_BYTES,
    Choices,
    GlossedText,
    plain_format,
    read_glossed,
)
from featreview._formats.glossed._records import NO_LINE, Roles
from featreview._formats.glossed._xigt_out import write_xigt

__all__ = [
    "FORMATS",
    "IS_A_CORPUS",
    "MAX_GLOSSED_BYTES",
    "NO_LINE",
    "Choices",
    "GlossedText",
    "Roles",
    "plain_format",
    "read_glossed",
    "with_english_trees",
    "with_links",
    "write_xigt",
]
