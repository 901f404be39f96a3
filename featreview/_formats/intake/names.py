"""One spelling for each role, feature and value, checked against the specification."""

import difflib
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import reduce
from itertools import chain

from featreview._engine.specification import Feature, Role, Specification, Value
from featreview._engine.structures import Assignment, FeatureStructure, role_name, split_context
from featreview._formats.intake.dates import numbers_behind
from featreview._formats.intake.rows import Draft
from featreview._formats.intake.usage import Usage
from featreview._formats.limits import MAX_PROBLEMS
from featreview._formats.problems import Report, quoted
from featreview._formats.specification import ROLE_LISTS
from featreview._formats.spelling import is_shortening, name_key, undamaged
from featreview._formats.structures import (
    StructureError,
    assignment,
    consistent_structure,
    inner_context,
)

#: How the error about a name outside the specification begins.
UNSPECIFIED = "The specification has no"
# What a tick box or a truth value becomes, in the commonest languages of spreadsheets.
_TRUTHS = {
    **dict.fromkeys(
        ("true", "wahr", "vrai", "verdadero", "verdadeiro", "истина"), "true + yes y 1"
    ),
    **dict.fromkeys(("false", "falsch", "faux", "falso", "ложь"), "false - no n 0"),
}


def settle_names(
    drafts: list[Draft], specification: Specification | None, report: Report
) -> tuple[list[Draft], Usage]:
    """Respell the structures. Returns the drafts whose names are all known, and those names."""
    usage = Usage(drafts)
    usage.check_limits()
    names = _Names(specification or _commonest_spellings(usage))
    assignments = {old: names.assignment(old) for old in usage.assignments}
    contexts = {old: names.context(old) for old in usage.contexts}
    if all(old == new for old, new in chain(assignments.items(), contexts.items())):
        return drafts, usage
    known = [draft for draft in drafts if _respell(draft, assignments, contexts, names, report)]
    return known, Usage(known)


def _respell(
    draft: Draft,
    assignments: Mapping[Assignment, Assignment | None],
    contexts: Mapping[str, str | None],
    names: "_Names",
    report: Report,
) -> bool:
    old = draft.structure
    new = [known for a in old.assignments if (known := assignments[a])]
    roles = [role for context in old.roles if (role := contexts[context])]
    if len(new) < len(old.assignments) or len(roles) < len(old.roles):
        for cause in names.complaints(old):
            report.error(cause, draft.place)
        return False
    if (tuple(new), tuple(roles)) != (old.assignments, old.roles):
        try:
            draft.structure = consistent_structure(new, roles)
        except StructureError as error:
            report.error(str(error), draft.place)
            return False
    return True


class _Names:
    """The names of a specification, to be found by any spelling."""

    def __init__(self, specification: Specification) -> None:
        self._roles = {name_key(role.name): role for role in specification.roles}
        # The CMU tools' structures state a participant's role as a feature too.
        role_values = tuple(Value(role.name, role.label) for role in specification.roles)
        features = [*(Feature(name, role_values) for name in ROLE_LISTS), *specification.features]
        self._listed_features = specification.features
        self._features = {name_key(feature.name): feature for feature in features}
        self._values = {
            key: {name_key(value.name): value.name for value in feature.values}
            for key, feature in self._features.items()
        }
        self._nearest_names: dict[tuple[str, str], str] = {}

    def assignment(self, old: Assignment) -> Assignment | None:
        feature = self._features.get(name_key(old.feature))
        context = self.context(old.context)
        if not feature or context is None or not (value := self._value(old)):
            return None
        return assignment(context, feature.name, value)

    def context(self, old: str) -> str | None:
        roles = [self._role(role) for role in split_context(old)]
        return reduce(inner_context, roles, "") if all(roles) else None

    def complaints(self, structure: FeatureStructure) -> Iterable[str]:
        for role in dict.fromkeys(split_context(context)[-1] for context in structure.roles):
            if self._role(role):
                continue
            if name_key(role) in self._features:
                yield f"The feature {quoted(role)} has no value, or is used as a role."
            elif self._roles:
                nearest = self._nearest(role_name(role), "role", self._roles.values())
                yield f"{UNSPECIFIED} role {quoted(role_name(role))}.{nearest}"
            else:
                yield f"{UNSPECIFIED} role {quoted(role)}. List the roles as values of np-function."
        for old in structure.assignments:
            if not (feature := self._features.get(name_key(old.feature))):
                nearest = self._nearest(old.feature, "feature", self._listed_features)
                yield f"{UNSPECIFIED} feature {quoted(old.feature)}.{nearest}"
            elif not self._value(old):
                nearest = self._nearest(old.value, f"={feature.name}", feature.values)
                yield f"{UNSPECIFIED} value {quoted(old.value)} of {quoted(feature.name)}.{nearest}"

    def _role(self, typed: str) -> str:
        name = role_name(typed)
        role = self._roles.get(name_key(name))
        return role.name + typed[len(name) :] if role else ""

    def _value(self, old: Assignment) -> str:
        values, key = self._values[name_key(old.feature)], name_key(old.value)
        if key in values:
            return values[key]
        if key in _TRUTHS:
            return next((values[name] for name in _TRUTHS[key].split() if name in values), "")
        meant = {values[name] for name in numbers_behind(key) if name in values}
        return meant.pop() if len(meant) == 1 else ""

    def _nearest(self, name: str, kind: str, known: Iterable[Feature | Value | Role]) -> str:
        # Searching is slow, and only the first errors are ever shown.
        if (name, kind) not in self._nearest_names and len(self._nearest_names) < 2 * MAX_PROBLEMS:
            names = {name_key(text): k.name for k in known for text in (k.label, k.name) if text}
            near = [key for key in names if _are_near(name_key(name), key)]
            close = difflib.get_close_matches(name_key(name), near or names, 1, cutoff=0)
            doubt = "" if near else ", but it is not close"
            advice = f" The nearest is {quoted(names[close[0]])}{doubt}." if close else ""
            self._nearest_names[name, kind] = advice
        return self._nearest_names.get((name, kind), "")


def _are_near(one: str, other: str) -> bool:
    """A first part that both have, as c-mood and c-pol do, does not make them alike."""
    head = "".join(one.partition("-")[:2])
    if head.endswith("-") and other.startswith(head):
        one, other = one.removeprefix(head), other.removeprefix(head)
    return is_shortening(one, other) or difflib.SequenceMatcher(None, one, other).ratio() >= 2 / 3


def _commonest_spellings(usage: Usage) -> Specification:
    values: dict[str, Counter[str]] = defaultdict(Counter)
    for (_, feature, value), count in usage.assignments.items():
        values[name_key(feature)][undamaged(value)] += count
    for spellings in values.values():
        # Some cells were retyped in a spreadsheet: TRUE is then one more spelling of +.
        if spellings.keys() & {"+", "-"}:
            for truth, sign in (("true", "+"), ("false", "-")):
                if truth in spellings:
                    spellings[sign] += spellings.pop(truth)
    return Specification(
        tuple(
            Feature(name, tuple(map(Value, _commonest(values[name_key(name)]))))
            for name in _commonest(usage.features)
        ),
        tuple(map(Role, _commonest(usage.roles))),
    )


def _commonest(spellings: Counter[str]) -> list[str]:
    """One spelling of each name. In a tie small letters win, whatever the order of the rows."""
    ranked = sorted(spellings, key=lambda name: (spellings[name], -len(name), name))
    return list({name_key(name): name for name in ranked}.values())
