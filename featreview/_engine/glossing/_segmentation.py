"""Choosing where to cut a word, given the affixes that it may hold."""

from collections.abc import Sequence
from typing import NamedTuple

from featreview._engine.affixes import Affix

_SHORTEST_STEM = 2
#: In letters explained. One letter that matches amid unknown ones is chance, and makes no cut.
_COST_OF_A_GAP = 1.5
#: Of two readings of the same letters, the one with fewer cuts is the safer.
_COST_OF_A_CUT = 0.01


class Match(NamedTuple):
    """An affix that a sentence licenses, at one place in a word."""

    start: int
    end: int
    affix: Affix
    gloss: str


class _Path(NamedTuple):
    score: float
    matches: tuple[Match, ...]


def choose_affixes(length: int, matches: Sequence[Match]) -> tuple[Match, ...]:
    """The affixes that explain most letters and leave a stem or nothing. No gloss comes twice."""
    # The best path to each place: how far it has come, and whether it has passed the stem.
    paths = {(0, False): _Path(0, ())}
    for match in sorted(matches):
        is_prefix = not match.affix.before
        for (end, has_stem), path in list(paths.items()):
            if end > match.start or (is_prefix and has_stem):
                continue
            if any(earlier.gloss == match.gloss for earlier in path.matches):
                continue
            is_stem, cost = _cross(match.start - end, may_be_stem=not (has_stem or is_prefix))
            is_suffix = not match.affix.after
            if is_suffix and not (has_stem or is_stem) and _explained(path) < match.start:
                continue
            place = (match.end, has_stem or is_stem or is_suffix)
            score = path.score + match.end - match.start - cost - _COST_OF_A_CUT
            if place not in paths or score > paths[place].score:
                paths[place] = _Path(score, (*path.matches, match))
    complete = []
    for (end, has_stem), path in paths.items():
        _, cost = _cross(length - end, may_be_stem=not has_stem)
        if length - _explained(path) not in range(1, _SHORTEST_STEM):
            complete.append(_Path(path.score - cost, path.matches))
    return max(complete).matches if complete else ()


def _cross(gap: int, *, may_be_stem: bool) -> tuple[bool, float]:
    """Go over letters that no affix explains: are they the stem, and what do they cost?"""
    is_stem = may_be_stem and gap >= _SHORTEST_STEM
    return is_stem, _COST_OF_A_GAP if gap and not is_stem else 0


def _explained(path: _Path) -> int:
    return sum(match.end - match.start for match in path.matches)
