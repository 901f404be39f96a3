"""Inventing the grammar of a made-up language."""

from collections.abc import Mapping, Sequence
from random import Random

from benchmarks.made_up._language import Language, Marker, Place
from benchmarks.made_up._sounds import Inventory
from featreview._engine.results import Condition
from featreview._engine.structures import Slot

_AFFIXES = (Place.PREFIX, Place.SUFFIX, Place.SUFFIX)
_WORDS = (Place.WORD_BEFORE, Place.WORD_AFTER)


def planted_language(seed: int, *, spaces: bool = True) -> Language:
    """The same phenomena for every seed, in other forms and places.

    A plural with two allomorphs, which the dual shares; no gender; a present with no marker; a
    question by word order; and an ergative in past transitive clauses alone.
    """
    random = Random(seed)
    inventory = Inventory(random)

    def marker(expresses: Condition, places: Sequence[Place], *, harmonises: bool) -> Marker:
        return Marker(expresses, inventory.forms(harmonises=harmonises), random.choice(places), "")

    plural, place = inventory.forms(harmonises=True), random.choice(_AFFIXES)
    past = Condition("", "c-ten", ("past",))
    ergative = inventory.forms(harmonises=False), random.choice([Place.SUFFIX, Place.WORD_AFTER])
    markers = (
        *(Marker(Condition(r, "np-num", ("dl", "pl")), plural, place, r) for r in ("act", "und")),
        Marker(past, *ergative, "act", (Condition("und"),)),
        marker(past, _AFFIXES, harmonises=True),
        marker(Condition("", "c-ten", ("fut",)), _AFFIXES + _WORDS, harmonises=False),
        marker(Condition("", "c-pol", ("neg",)), _AFFIXES + _WORDS, harmonises=False),
    )
    groups = {
        Slot("act", "np-num"): (("dl", "pl"), ("sg",)),
        Slot("und", "np-num"): (("dl", "pl"), ("sg",)),
        Slot("act", "np-gen"): (("f", "m"),),
        Slot("", "c-ten"): (("fut",), ("past",), ("pres",)),
        Slot("", "c-pol"): (("neg",), ("pos",)),
        Slot("", "c-type"): (("question",), ("statement",)),
    }
    order = random.choice([("act", "und", ""), ("act", "", "und")])
    return Language(seed, markers, groups, order, Condition("", "c-type", ("question",)), spaces)


def random_language(
    seed: int, values: Mapping[Slot, Sequence[str]], *, spaces: bool = True
) -> Language:
    """A language for any roles and features. The first value of a slot is the unmarked one.

    A feature goes unexpressed one time in four. Otherwise each further value has a marker, or
    one time in five shares that of the value before it. Roles share a feature's markers.
    """
    random = Random(seed)
    inventory = Inventory(random)
    markers, groups = [], {}
    for feature in sorted({slot.feature for slot in values}):
        slots = sorted(slot for slot in values if slot.feature == feature)
        first, *others = dict.fromkeys(value for slot in slots for value in values[slot])
        merged, is_expressed = [[first]], random.random() >= 1 / 4
        for value in others:
            if is_expressed and (len(merged) == 1 or random.random() >= 1 / 5):
                merged.append([])
            merged[-1].append(value)
        place = random.choice(_AFFIXES + _WORDS)
        forms = [inventory.forms(harmonises=random.random() < 1 / 3) for _ in merged[1:]]
        for slot in slots:
            own = [tuple(sorted(set(group).intersection(values[slot]))) for group in merged]
            groups[slot] = tuple(sorted(filter(None, own)))
            markers += [
                Marker(Condition(*slot, group), allomorphs, place, slot.context)
                for group, allomorphs in zip(own[1:], forms, strict=True)
                if group
            ]
    order = ["", *sorted({slot.context for slot in values} - {""})]
    random.shuffle(order)
    return Language(seed, tuple(markers), groups, tuple(order), spaces=spaces)
