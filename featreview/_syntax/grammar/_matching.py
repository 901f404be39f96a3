"""Finding where in a sentence each source side applies."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from featreview._syntax.grammar.morphology import Reading
from featreview._syntax.grammar.rules import GAPS, MAX_SPAN, SLOT
from featreview._syntax.grammar.unification import ANYTHING, Alternatives, unify

Span = tuple[int, int]
#: For each place: the readings of the piece there, each with a symbol that may stand for it.
Lattice = Sequence[Sequence[tuple[str, Reading]]]


class Match(NamedTuple):
    source: str
    gaps: tuple[Span, ...]
    #: Of the rule's own words.
    features: Alternatives


def find_matches(
    searches: Sequence[tuple[Lattice, Callable[[str], bool]]],
) -> dict[Span, list[Match]]:
    """Each search has a lattice, and a test of whether some source side begins with a pattern."""
    found: dict[Span, dict[Match, None]] = defaultdict(dict)
    for lattice, begins in searches:
        for start in range(len(lattice)):
            for end, match in _from(start, lattice, begins):
                found[start, end][match] = None
    return {span: list(matches) for span, matches in found.items()}


def _from(
    start: int, lattice: Lattice, begins: Callable[[str], bool]
) -> Iterator[tuple[int, Match]]:
    limit = min(start + MAX_SPAN, len(lattice))
    # A pattern so far, the same with words in its slot, its end, gaps and features.
    waiting: list[tuple[str, str, int, tuple[Span, ...], Alternatives]] = [
        ("", "", start, (), ANYTHING)
    ]
    while waiting:
        pattern, source, place, gaps, features = waiting.pop()
        if place - start > sum([end - begin for begin, end in gaps]):
            yield place, Match(source[:-1], gaps, features)
        if place == limit:
            continue
        for key, (symbol, own) in lattice[place]:
            is_second_slot = key.startswith(SLOT) and pattern != source
            if not is_second_slot and begins(pattern + key):
                joint = features if own is ANYTHING else unify(features, own)
                if joint:
                    waiting.append(
                        (f"{pattern}{key} ", f"{source}{symbol} ", place + 1, gaps, joint)
                    )
        if len(gaps) < len(GAPS) and not (gaps and gaps[-1][1] == place):
            gap = GAPS[len(gaps)]
            if begins(pattern + gap):
                longer = f"{pattern}{gap} ", f"{source}{gap} "
                for end in range(place + 1, limit + 1):
                    waiting.append((*longer, end, (*gaps, (place, end)), features))
