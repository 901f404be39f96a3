"""Telling what a form means all at once from what it means on different occasions."""

from collections.abc import Callable
from functools import cache

from featreview._engine.lexicon._claims import Claim, distinct, joined


def bundle(claims: list[Claim], are_fused: Callable[[Claim, Claim], bool | None]) -> list[Claim]:
    """The senses of one form: each claim, with those that go with it and with each other."""
    claims = _conditions_as_meanings(claims)

    @cache
    def go_together(a: int, b: int) -> bool:
        one, other = claims[a], claims[b]
        if one.conditions != other.conditions or _has_rival(one, [other]):
            return False
        roles = _roles(one) - {""}, _roles(other) - {""}
        if all(roles) and roles[0].isdisjoint(roles[1]):
            return False
        if (shown := are_fused(one, other)) is not None:
            return shown
        # Between "second or third" and "singular or plural" there is no guessing the matches.
        is_open = _has_rival(one, claims) and _has_rival(other, claims)
        return _roles(one) == _roles(other) and not is_open

    senses = []
    for first in range(len(claims)):
        group = [first]
        for place in range(len(claims)):
            if place != first and all(go_together(*sorted((place, each))) for each in group):
                group.append(place)
        senses.append(joined([claims[place] for place in sorted(group)]))
    return distinct(senses)


def _conditions_as_meanings(claims: list[Claim]) -> list[Claim]:
    """First person if plural, and plural if first person, say one thing: 1PL."""
    wholes = []
    for claim in claims:
        given = claim.constraints.union(claim.conditions)
        implied = [c for c in claims if given.issuperset([*c.constraints, *c.conditions])]
        whole = joined(implied)
        left = tuple(each for each in claim.conditions if each not in whole.constraints)
        wholes.append(whole._replace(conditions=left))
    return distinct(wholes)


def _has_rival(claim: Claim, others: list[Claim]) -> bool:
    """Whether another claim gives one of its slots other values."""
    return any(
        mine[:2] == theirs[:2] and mine.values != theirs.values
        for other in others
        for theirs in other.constraints
        for mine in claim.constraints
    )


def _roles(claim: Claim) -> frozenset[str]:
    return frozenset(each.context for each in claim.constraints)
