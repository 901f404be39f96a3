"""Finding constructions, with patterns in the notation of Grew."""

from featreview._syntax.search._matching import Hit, TooSlow, search
from featreview._syntax.search._notation import compile_pattern
from featreview._syntax.search._patterns import BadPattern, Pattern
from featreview._syntax.search._queries import QUERIES

__all__ = [
    "QUERIES",
    "BadPattern",
    "Hit",
    "Pattern",
    "TooSlow",
    "compile_pattern",
    "search",
]
