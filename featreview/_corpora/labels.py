"""The plain words in which features, values and roles are put to the judges."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TypeVar

from featreview._corpora.models import Membership
from featreview._database.transactions import in_turn
from featreview._engine.specification import Feature, Role, Specification, Value

#: ("feature", name), ("value", feature, name) or ("role", name).
Key = tuple[str, ...]
_Item = TypeVar("_Item", Feature, Value, Role)


def labelled(specification: Specification) -> dict[Key, Feature | Value | Role]:
    """Everything that can have a label, each feature followed by its values."""
    items: dict[Key, Feature | Value | Role] = {("role", r.name): r for r in specification.roles}
    for feature in specification.features:
        items["feature", feature.name] = feature
        items |= {("value", feature.name, value.name): value for value in feature.values}
    return items


@in_turn()
def relabel(member: Membership, wording: Mapping[Key, tuple[str | None, str | None]]) -> None:
    """Set the (label, note) of the items that are named. None leaves one as it is."""

    def reword(key: Key, label: str, note: str) -> tuple[str, str]:
        new_label, new_note = wording.get(key, (None, None))
        return label if new_label is None else new_label, note if new_note is None else new_note

    corpus = member.corpus
    corpus.refresh_from_db()
    corpus.set_specification(_reworded(corpus.specification, reword))
    corpus.save(update_fields=["stored_specification"])
    member.log("Changed the labels")


def carry_over(old: Specification, new: Specification) -> Specification:
    """A newer specification keeps the labels and notes that it does not bring itself."""
    known = {tuple(map(str.casefold, key)): item for key, item in labelled(old).items()}

    def wording(key: Key, label: str, note: str) -> tuple[str, str]:
        before = known.get(tuple(map(str.casefold, key)))
        return (label or before.label, note or before.note) if before else (label, note)

    return _reworded(new, wording)


def _reworded(
    specification: Specification, wording: Callable[[Key, str, str], tuple[str, str]]
) -> Specification:
    def reword(item: _Item, *key: str) -> _Item:
        label, note = wording((*key, item.name), item.label, item.note)
        return replace(item, label=label, note=note)

    return Specification(
        tuple(
            replace(
                reword(f, "feature"), values=tuple(reword(v, "value", f.name) for v in f.values)
            )
            for f in specification.features
        ),
        tuple(reword(role, "role") for role in specification.roles),
    )
