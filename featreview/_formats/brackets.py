"""Feature structures in brackets: ``((act (np-gen m) (np-num sg)) (c-ten pres))``."""

import re
from collections.abc import Callable
from functools import lru_cache

from featreview._engine.structures import (
    FeatureStructure,
    join_context,
    role_name,
    split_context,
)
from featreview._formats.limits import MAX_NESTING
from featreview._formats.problems import quoted
from featreview._formats.structures import (
    StructureError,
    assignment,
    consistent_structure,
    inner_context,
    too_deep,
)

# A whole feature, an opening bracket with its role's name if it has one, or anything else.
_TOKEN = re.compile(r"\(\s*+([^\s()]++)\s++([^\s()]++)\s*+\)|(\()\s*+([^\s()]*+)|(\)|[^\s()]++)")


def parse_brackets(text: str, role_key: Callable[[str], str] = str) -> FeatureStructure:
    """Read the paper's spelling or the CMU tools'. The outermost brackets may be left out.

    Roles at one level with the same `role_key` count as one role that occurs twice.
    """
    tokens = _TOKEN.findall(text)
    if not tokens:
        raise StructureError("The feature structure is empty. Write () if there are no features.")
    assignments = []
    roles: dict[tuple[str, str], str] = {}
    repeats: dict[tuple[str, str], int] = {}
    outer: list[str] = []
    context = ""
    for feature, value, opening, role, other in tokens:
        if feature:
            assignments.append(assignment(context, feature, value))
        elif opening:
            outer.append(context)
            # The CMU tools spend two brackets on each level.
            if len(outer) > 2 * MAX_NESTING + 2:
                raise too_deep()
            if role:
                while (key := (context, role_key(role))) in roles:
                    first = (context, role_key(role_name(role)))
                    repeats[first] = repeats.get(first, 1) + 1
                    role = f"{role_name(role)}#{repeats[first]}"
                context = roles[key] = inner_context(context, role)
        elif other != ")":
            raise _stray_word(other, context)
        elif outer:
            context = outer.pop()
        else:
            raise StructureError("The feature structure has a closing bracket too many.")
    if outer:
        missing = "a closing bracket" if len(outer) == 1 else f"{len(outer)} closing brackets"
        raise StructureError(f"The feature structure lacks {missing}.")
    return consistent_structure(assignments, list(roles.values()))


def write_brackets(structure: FeatureStructure) -> str:
    """The paper's spelling, which `parse_brackets` reads back exactly."""
    features: dict[str, str] = {}
    for context, feature, value in structure.assignments:
        features[context] = f"{features.get(context, '')} ({feature} {value})"
    inner: dict[str, str] = {}
    # A role sorts after the one that holds it, so backwards each is complete when it is reached.
    for context in reversed(structure.roles):
        parent, role = _parent_and_role(context)
        written = f" ({role}{inner.get(context, '')}{features.get(context, '')})"
        inner[parent] = written + inner.get(parent, "")
    return f"({(inner.get('', '') + features.get('', ''))[1:]})"


@lru_cache(maxsize=4096)
def _parent_and_role(context: str) -> tuple[str, str]:
    *outer, role = split_context(context)
    return join_context(outer), role


def _stray_word(word: str, context: str) -> StructureError:
    where = f" after {quoted(_parent_and_role(context)[1])}" if context else ""
    return StructureError(
        f"Unexpected {quoted(word)}{where}. A feature is a name and one value in brackets, "
        "as in (np-num sg): look for a missing bracket, or a space inside a name."
    )
