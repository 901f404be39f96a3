"""Finding constructions, with patterns in the notation of Grew."""

from featreview._syntax.search._matching import Hit, TooSlow, search
from featreview._syntax.search._notation import MAX_PATTERN_LENGTH, compile_pattern
from featreview._syntax.search._patterns import BadPattern, Pattern
from featreview._syntax.search._queries import QUERIES, Query

__all__ = [
    "MAX_PATTERN_LENGTH",
    "QUERIES",
    "BadPattern",
    "Hit",
    "Pattern",
    "Query",
    "TooSlow",
    "compile_pattern",
    "search",
]
