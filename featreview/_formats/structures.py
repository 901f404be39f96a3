"""Putting a feature structure together within the limits, whichever spelling it was read from."""

from functools import lru_cache

from featreview._engine.structures import Assignment, FeatureStructure, join_context, split_context
from featreview._formats.limits import MAX_NAME_LENGTH, MAX_NESTING
from featreview._formats.problems import quoted


class StructureError(ValueError):
    """A feature structure that cannot be read."""


@lru_cache(maxsize=16384)
def assignment(context: str, feature: str, value: str) -> Assignment:
    """One object for all the sentences that share it, which keeps a large corpus small."""
    return Assignment(context, _within_limit(feature), _within_limit(value))


@lru_cache(maxsize=4096)
def inner_context(context: str, role: str) -> str:
    roles = [*split_context(context), _within_limit(role)]
    if len(roles) > MAX_NESTING:
        raise too_deep()
    return join_context(roles)


def consistent_structure(assignments: list[Assignment], roles: list[str]) -> FeatureStructure:
    """Refuses a feature that has two values in one role."""
    structure = FeatureStructure.of(assignments, roles)
    last = Assignment("", "", "")
    for this in structure.assignments:
        if this.feature == last.feature and this.context == last.context:
            where = f" of {quoted(this.context)}" if this.context else ""
            raise StructureError(
                f"The feature {quoted(this.feature)}{where} has two values, "
                f"{quoted(last.value)} and {quoted(this.value)}."
            )
        last = this
    return structure


def too_deep() -> StructureError:
    return StructureError(f"Roles are nested deeper than the limit of {MAX_NESTING} levels.")


def _within_limit(name: str) -> str:
    if len(name) > MAX_NAME_LENGTH:
        raise StructureError(
            f"The name {quoted(name)} is longer than the limit of {MAX_NAME_LENGTH} characters."
        )
    return name
