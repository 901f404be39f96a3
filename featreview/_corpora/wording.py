"""Features, values and roles in plain words: their labels, or else their names as they are."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from featreview._engine.minimal_pairs import ANY_ROLE, ROLE
from featreview._engine.results import Condition
from featreview._engine.specification import Specification
from featreview._engine.structures import AND, NONE, Slot, split_context, split_dotted


@dataclass(frozen=True)
class Wording:
    specification: Specification
    #: Applied to each name or label that a statement quotes.
    quote: Callable[[str], str] = str

    def role(self, context: str) -> str:
        """``und/rel/act`` is "actor of the relative clause of the undergoer"."""
        phrase = ""
        for name in split_context(context):
            role = self.specification.role(name)
            label = role.label + name[len(role.name) :] if role and role.label else name
            label = _("participant") if name == ANY_ROLE else label
            phrase = (
                _("{inner} of the {outer}").format(inner=label, outer=phrase) if phrase else label
            )
        return phrase

    def feature(self, name: str) -> str:
        if AND in name:
            return " × ".join(self.slot(*split_dotted(part)) for part in name.split(AND))
        feature = self.specification.feature(name)
        return _("role") if name == ROLE else (feature and feature.label) or name

    def slot(self, context: str, feature: str) -> str:
        label = self.feature(feature)
        return f"{label} ({self.role(context)})" if context else label

    def value(self, feature: str, name: str) -> str:
        if AND in feature:
            return " + ".join(self.value(slot.feature, v) for slot, v in _members(feature, name))
        if name == NONE:
            return _("not given")
        value = self.specification.value(feature, name)
        return self.role(name) if feature == ROLE else (value and value.label) or name

    def values(self, feature: str, names: Iterable[str]) -> str:
        return _(" or ").join(self.value(feature, name) for name in names)

    def statement(self, context: str, feature: str, values: Sequence[str]) -> str:
        """What holds, in a form that can follow "shows that": "the actor is plural"."""
        if AND in feature:
            return _(", or ").join(
                _(" and ").join(self.statement(*slot, [v]) for slot, v in _members(feature, value))
                for value in values
            )
        words = {
            "role": self.quote(self.role(context)),
            "feature": self.quote(self.feature(feature)),
            "value": _(" or ").join(self.quote(self.value(feature, name)) for name in values),
        }
        is_labelled = all((v := self.specification.value(feature, n)) and v.label for n in values)
        if list(values) == ["+"] and not is_labelled:
            if context:
                return _("the {role} is {feature}").format(**words)
            return _("{feature} applies").format(**words)
        if not context:
            return _("the {feature} is {value}").format(**words)
        if is_labelled:
            return _("the {role} is {value}").format(**words)
        return _("the {feature} of the {role} is {value}").format(**words)

    def conditions(self, conditions: Iterable[Condition]) -> str:
        return _(" and ").join(
            self.statement(*condition)
            if condition.feature
            else _("the sentence has the role “{role}”").format(
                role=self.quote(self.role(condition.context))
            )
            for condition in conditions
        )

    def notes(self, feature: str, values: Iterable[str]) -> Iterator[tuple[str, str]]:
        """The specification's explanations of a feature and these values, as (term, note)."""
        items = [self.specification.value(feature, name) for name in values]
        for item in (self.specification.feature(feature), *items):
            if item and item.note:
                yield item.label or item.name, item.note


def amount(count: int, noun: str) -> str:
    """Such as "1 run" or "1,200 runs"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def slots_of(context: str, feature: str) -> list[Slot]:
    """The slots that a pairing is about: several, if it was found with several wildcards."""
    return (
        list(map(split_dotted, feature.split(AND))) if AND in feature else [Slot(context, feature)]
    )


def _members(features: str, values: str) -> Iterator[tuple[Slot, str]]:
    return zip(slots_of("", features), values.split(AND), strict=False)
