"""How often a corpus uses each name, and the limits on how many it may have."""

from collections import Counter, defaultdict
from functools import cached_property
from itertools import chain

from featreview._engine.structures import role_name, split_context
from featreview._formats.intake.rows import Draft
from featreview._formats.limits import MAX_ASSIGNMENTS, MAX_VALUES
from featreview._formats.problems import listed, quoted, refusal


class Usage:
    def __init__(self, drafts: list[Draft]) -> None:
        self.assignments = Counter(chain.from_iterable(d.structure.assignments for d in drafts))
        self.contexts = Counter(chain.from_iterable(d.structure.roles for d in drafts))

    @cached_property
    def values(self) -> dict[str, Counter[str]]:
        """By feature."""
        values: dict[str, Counter[str]] = defaultdict(Counter)
        for (_, feature, value), count in self.assignments.items():
            values[feature][value] += count
        return dict(values)

    @cached_property
    def features(self) -> Counter[str]:
        return Counter({feature: values.total() for feature, values in self.values.items()})

    @cached_property
    def roles(self) -> Counter[str]:
        roles: Counter[str] = Counter()
        for context, count in self.contexts.items():
            roles[last_role(context)] += count
        return roles

    def check_limits(self) -> None:
        for feature, values in self.values.items():
            if len(values) > MAX_VALUES:
                raise refusal(
                    f"The feature {quoted(feature)} has more values than the limit of "
                    f"{MAX_VALUES}: {listed(values, 3)}. Words belong in a column of their own, "
                    "such as “lexical_cluster” or “notes”."
                )
        if len(self.assignments) + len(self.contexts) > MAX_ASSIGNMENTS:
            raise refusal(
                f"There are more combinations of role, feature and value than the limit of "
                f"{MAX_ASSIGNMENTS:,}. Are there words or sentences among the features?"
            )


def last_role(context: str) -> str:
    return role_name(split_context(context)[-1])
