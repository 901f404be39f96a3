"""The features that the judged lexicon gives to a stretch of a sentence."""

from functools import lru_cache
from typing import NamedTuple

from featreview._engine.results import Condition

#: With more ways to be read than this, a stretch is taken to fit anything.
_MOST_ALTERNATIVES = 64


class Features(NamedTuple):
    #: What its morphs express, and what the judges said must hold for them to express it.
    meanings: frozenset[Condition] = frozenset()
    conditions: frozenset[Condition] = frozenset()


#: One of these holds. Empty if unification has failed.
Alternatives = frozenset[Features]
ANYTHING: Alternatives = frozenset({Features()})


@lru_cache(maxsize=1 << 14)
def unify(one: Alternatives, other: Alternatives) -> Alternatives:
    """Two meanings may differ, as two clauses do. A meaning may not contradict a condition."""
    found = frozenset(
        Features(a.meanings | b.meanings, a.conditions | b.conditions)
        for a in one
        for b in other
        if _allows(a.meanings, b.conditions) and _allows(b.meanings, a.conditions)
    )
    return found if len(found) <= _MOST_ALTERNATIVES else ANYTHING


def _allows(meanings: frozenset[Condition], conditions: frozenset[Condition]) -> bool:
    for context, feature, wanted in conditions:
        stated = {v for m in meanings if m[:2] == (context, feature) for v in m.values}
        if feature and stated and stated.isdisjoint(wanted):
            return False
    return True
