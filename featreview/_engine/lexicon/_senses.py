"""Putting a claim into words, and into a gloss."""

from itertools import groupby

from featreview._engine.leipzig import abbreviate, abbreviate_role, tag_rank
from featreview._engine.lexicon._claims import Claim
from featreview._engine.lexicon._entries import Meaning, Sense
from featreview._engine.results import Condition
from featreview._engine.specification import Specification
from featreview._engine.structures import NONE, split_context


def as_sense(claim: Claim, specification: Specification) -> Sense:
    place = {feature.name: n for n, feature in enumerate(specification.features)}

    def order(meaning: Meaning) -> tuple[object, ...]:
        context, feature, _ = meaning.constraint
        return (
            not context,
            context,
            tag_rank(meaning.tag),
            place.get(feature, len(place)),
            feature,
        )

    meanings = sorted((_meaning(each, specification) for each in claim.constraints), key=order)
    return Sense(
        tuple(meanings),
        _describe(meanings, specification),
        claim.conditions,
        is_ambiguous=any(pairing.is_ambiguous for pairing in claim.pairings),
        judges=tuple(sorted({judge for pairing in claim.pairings for judge in pairing.judges})),
        illustration=next((p.illustration for p in claim.pairings if p.illustration), None),
    )


def _meaning(constraint: Condition, specification: Specification) -> Meaning:
    context, name, values = constraint
    if not name:
        return Meaning(constraint, abbreviate_role(context, specification), "this role")
    feature = specification.feature(name)
    labels = {value.name: value.label for value in feature.values} if feature else {}
    words = [labels.get(value) or ("none" if value == NONE else value) for value in values]
    label = f"{(feature and feature.label) or name}: {' or '.join(words)}"
    return Meaning(constraint, abbreviate(name, values, specification), label)


def _describe(meanings: list[Meaning], specification: Specification) -> str:
    parts = []
    for context, group in groupby(meanings, key=lambda meaning: meaning.constraint.context):
        labels = ", ".join(meaning.label for meaning in group)
        roles = [(specification.role(name), name) for name in reversed(split_context(context))]
        owner = " of ".join((role and role.label) or name for role, name in roles)
        parts.append(f"{owner} ({labels})" if owner else labels)
    return ", ".join(parts)
