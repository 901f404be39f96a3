"""The feature specification: every feature, value and role that a corpus may use."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from featreview._engine.structures import FeatureStructure, role_name, split_context


@dataclass(frozen=True)
class Value:
    name: str
    label: str = ""
    note: str = ""


@dataclass(frozen=True)
class Feature:
    name: str
    values: tuple[Value, ...]
    label: str = ""
    note: str = ""
    #: The value of a sentence that does not state one; empty if there is no default.
    default: str = ""


@dataclass(frozen=True)
class Role:
    name: str
    label: str = ""
    note: str = ""
    #: Listed under ``c-function``; otherwise a participant, under ``np-function``.
    is_clause: bool = False


@dataclass(frozen=True)
class Specification:
    features: tuple[Feature, ...] = ()
    roles: tuple[Role, ...] = ()

    def feature(self, name: str) -> Feature | None:
        return self._features.get(name)

    def value(self, feature: str, name: str) -> Value | None:
        return self._values.get((feature, name))

    def role(self, name: str) -> Role | None:
        return next((role for role in self.roles if role.name == role_name(name)), None)

    def including(self, other: "Specification") -> "Specification":
        """With the features, values and roles of `other` too, which come first."""
        features = {feature.name: feature for feature in other.features}
        for feature in self.features:
            known = features.get(feature.name, feature)
            values = {value.name: value for value in (*known.values, *feature.values)}
            features[feature.name] = replace(feature, values=tuple(values.values()))
        roles = {role.name: role for role in (*other.roles, *self.roles)}
        return Specification(tuple(features.values()), tuple(roles.values()))

    @cached_property
    def _features(self) -> dict[str, Feature]:
        return {feature.name: feature for feature in self.features}

    @cached_property
    def _values(self) -> dict[tuple[str, str], Value]:
        return {(f.name, value.name): value for f in self.features for value in f.values}


def infer_specification(structures: Iterable[FeatureStructure]) -> Specification:
    """List what the structures use, in alphabetical order and without labels."""
    distinct = set(structures)
    values: dict[str, set[str]] = {}
    for assignment in {a for structure in distinct for a in structure.assignments}:
        values.setdefault(assignment.feature, set()).add(assignment.value)
    contexts = {context for structure in distinct for context in structure.roles}
    roles = {role_name(role) for context in contexts for role in split_context(context)}
    return Specification(
        tuple(Feature(name, tuple(map(Value, sorted(values[name])))) for name in sorted(values)),
        tuple(map(Role, sorted(roles))),
    )
