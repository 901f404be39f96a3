"""What the pairings claim about a form, as sets of constraints."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import prod
from typing import NamedTuple

from featreview._engine.lexicon._entries import Accepted
from featreview._engine.minimal_pairs import ANY_ROLE, ROLE, move_context
from featreview._engine.results import Condition
from featreview._engine.structures import AND, join_context, split_context, split_dotted


class Claim(NamedTuple):
    """Constraints that hold together, and the pairings that say so."""

    constraints: frozenset[Condition]
    conditions: tuple[Condition, ...]
    pairings: tuple[Accepted, ...]


def claims_of(pairing: Accepted) -> list[Claim]:
    conditions = tuple(sorted(pairing.conditions))
    return [Claim(each, conditions, (pairing,)) for each in _constraints(pairing)]


def _constraints(pairing: Accepted) -> Iterator[frozenset[Condition]]:
    """A pairing of several wildcards holds tuples of values, each one a way to meet it."""
    if AND not in pairing.feature and not pairing.feature.endswith(ROLE):
        yield frozenset([Condition(pairing.context, pairing.feature, pairing.values)])
        return
    slots = [split_dotted(path) for path in pairing.feature.split(AND)]
    rows = {tuple(value.split(AND)) for value in pairing.values}
    columns = [tuple(sorted(set(column))) for column in zip(*rows, strict=True)]
    is_product = prod(map(len, columns)) == len(rows) and all(s.feature != ROLE for s in slots)
    for row in [columns] if is_product else [[(value,) for value in row] for row in sorted(rows)]:
        constraints = [Condition(*slot, values) for slot, values in zip(slots, row, strict=True)]
        yield frozenset(_with_role_named(constraints))


def _with_role_named(constraints: list[Condition]) -> list[Condition]:
    role = next((each for each in constraints if each.feature == ROLE), None)
    if role is None:
        return constraints
    wild, named = (
        join_context([*split_context(role.context), name]) for name in (ANY_ROLE, *role.values)
    )
    return [
        Condition(named) if c is role else c._replace(context=move_context(c.context, wild, named))
        for c in constraints
    ]


def joined(claims: list[Claim]) -> Claim:
    return Claim(
        frozenset(each for claim in claims for each in claim.constraints),
        claims[0].conditions,
        tuple(pairing for claim in claims for pairing in claim.pairings),
    )


def distinct(claims: Iterable[Claim]) -> list[Claim]:
    equal = defaultdict(list)
    for claim in claims:
        equal[claim.constraints, claim.conditions].append(claim)
    return [joined(group) for group in equal.values()]
