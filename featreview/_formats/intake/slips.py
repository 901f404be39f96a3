"""Warnings about names that look like slips, where no specification can tell."""

import difflib
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, combinations, islice

from featreview._engine.leipzig import abbreviate
from featreview._engine.specification import Specification
from featreview._engine.structures import Assignment
from featreview._formats.intake.dates import looks_like_date
from featreview._formats.intake.rows import Draft
from featreview._formats.intake.usage import Usage, last_role
from featreview._formats.problems import Report, quoted
from featreview._formats.spelling import is_shortening
from featreview._formats.unimorph import is_known_tag

#: Names are compared in pairs, so only this many of one kind.
_MOST_NAMES = 100
_PARTS = re.compile(r"[^\W_]+")
# What people and programs write for a value that is missing. In Swahili, NA is a tense.
_MISSING = ("-", "?", "NA", "nan", "NaN", "NULL")
# Cyrillic and Greek letters, and the Latin ones that they cannot be told from.
_AS_LATIN = str.maketrans("асеорхуіАВСЕНКМОРТХΑΒΕΗΙΚΜΝΟΡΤο", "aceopxyiABCEHKMOPTXABEHIKMNOPTo")


def warn_of_slips(drafts: list[Draft], usage: Usage, report: Report) -> None:
    causes = dict(_doubtful_assignments(usage))
    role_causes = dict(_doubtful_contexts(usage))
    for draft in drafts if causes or role_causes else ():
        found = chain(
            map(causes.get, draft.structure.assignments),
            map(role_causes.get, draft.structure.roles),
        )
        for cause in filter(None, found):
            report.warn(cause, draft.place)


def _doubtful_assignments(usage: Usage) -> Iterator[tuple[Assignment, str]]:
    values = usage.values
    feature_slips = _misspelt(usage.features)
    value_slips = {
        feature: _respelt(feature, counts) | _misspelt(counts)
        for feature, counts in islice(values.items(), _MOST_NAMES)
    }
    for assignment in usage.assignments:
        _, feature, value = assignment
        named = f"The value {quoted(value)} of {quoted(feature)}"
        if cause := feature_slips.get(feature) or value_slips.get(feature, {}).get(value):
            yield assignment, cause
        elif value != (latin := value.translate(_AS_LATIN)) and latin in values[feature]:
            yield assignment, f"{named} has letters of another alphabet than {quoted(latin)}."
        elif looks_like_date(value):
            yield assignment, f"{named} looks like a date that a spreadsheet made of a number."
        elif value in _MISSING and "+" not in values[feature] and len(values[feature]) > 2:
            yield assignment, f"{named} counts as a value. If the feature does not apply, omit it."


def _doubtful_contexts(usage: Usage) -> Iterator[tuple[str, str]]:
    slips = _misspelt(usage.roles)
    for context in usage.contexts:
        named = quoted(role := last_role(context))
        if role in usage.features:
            yield context, f"{named} is a role here, but a feature elsewhere. Is a value missing?"
        elif "=" in role or ":" in role:
            yield context, f"{named} was read as a role. In brackets, write (feature value)."
        elif role in slips:
            yield context, slips[role]


def _misspelt(counts: Counter[str]) -> dict[str, str]:
    """Names used once or twice that are nearly a much commoner one."""
    common = counts.most_common(_MOST_NAMES)
    parts = Counter(part for name in counts for part in set(_PARTS.findall(name)))
    # RES.PRT beside PRS.PRT is no slip if other names have RES too.
    rare = (
        name
        for name, count in counts.items()
        if count <= 2 and not all(parts[part] > 1 for part in _PARTS.findall(name))
    )
    causes = {}
    for name in islice(rare, 20):
        others = [o for o, n in common if n >= 5 * counts[name] and _digits(o) == _digits(name)]
        for meant in difflib.get_close_matches(name, others, 1, cutoff=0.8):
            causes[name] = f"{quoted(name)} is rare. Is it a slip for {quoted(meant)}?"
    return causes


def _respelt(feature: str, counts: Counter[str]) -> dict[str, str]:
    """Values that are a longer or shorter spelling of a commoner one."""
    causes: dict[str, str] = {}
    for (usual, many), (value, few) in combinations(counts.most_common(_MOST_NAMES), 2):
        is_rare = many >= (3 if few <= 2 else 20) * few
        if value not in causes and _may_be_one_value(value, usual, is_rare=is_rare):
            causes[value] = (
                f"{quoted(feature)} has both {quoted(value)} ({few:,}) and {quoted(usual)} "
                f"({many:,}), which count as different values. If they are one, spell them alike."
            )
    return causes


def _may_be_one_value(value: str, usual: str, *, is_rare: bool) -> bool:
    """Not with another digit or part (pst2, 1pl, pst-remote), nor two standard tags (ins, in)."""
    if not is_shortening(value, usual) or _digits(value) != _digits(usual):
        return False
    if len(_PARTS.findall(value)) != len(_PARTS.findall(usual)):
        return False
    shorter = min(value, usual, key=len)
    if not any(map(str.isalpha, shorter)):
        return False
    glosses = {abbreviate("", [name], Specification()) for name in (value, usual)}
    return len(glosses) == 1 or (is_rare and not all(map(is_known_tag, glosses)))


def _digits(name: str) -> list[str]:
    return re.findall(r"\d", name)
