"""How far two people's trees agree, in the paper's measure: the F-score of edges and of links."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import combinations
from typing import NamedTuple

from featreview._accounts.models import User
from featreview._syntax.linked import Linked
from featreview._syntax.trees import Tree
from featreview._treebanks import storage
from featreview._treebanks.models import Collection, Correction

LAYERS = ("English heads", "Links", "Source heads", "With relations")


class PairAgreement(NamedTuple):
    first: User
    second: User
    #: How many examples both have checked.
    examples: int
    #: For each of `LAYERS`. None where neither has anything in it.
    scores: list[float | None]


def pair_agreements(collection: Collection) -> list[PairAgreement]:
    rows = Correction.objects.filter(example__collection=collection, is_ruling=False)
    latest = {(c.example_id, c.author): c for c in rows.select_related("author").order_by("pk")}
    checked = defaultdict(list)
    for (example, author), version in sorted(latest.items(), key=lambda item: item[0][1].pk):
        if version.checked_conllu:
            checked[example].append((author, version.checked_conllu))
    counts: dict[tuple[User, User], Counter[Hashable]] = defaultdict(Counter)
    for texts in (each for each in checked.values() if len(each) > 1):
        versions = [(who, _layers(Linked.of(storage.load_tree(text)))) for who, text in texts]
        for (first, mine), (second, hers) in combinations(versions, 2):
            count = counts[first, second]
            count["examples"] += 1
            for layer, a, b in zip(LAYERS, mine, hers, strict=True):
                count[layer, "shared"] += 2 * len(a & b)
                count[layer] += len(a) + len(b)
    return [
        PairAgreement(
            *pair, c["examples"], [c[n, "shared"] / c[n] if c[n] else None for n in LAYERS]
        )
        for pair, c in counts.items()
    ]


def differences(base: Linked, other: Linked) -> list[str]:
    """What `other` has otherwise, in words."""
    found = [*_changed(base.english, other.english), *_changed(base.source, other.source)]
    for source, target in sorted(base.links ^ other.links):
        verb = "is" if (source, target) in other.links else "is not"
        found.append(
            f"{_word(other.source, source)} {verb} linked to {_word(other.english, target)}"
        )
    return found


def _changed(base: Tree, other: Tree) -> Iterator[str]:
    for number, (old, new) in enumerate(zip(base.tokens, other.tokens, strict=True), 1):
        word = _word(other, number)
        if old.head != new.head:
            yield f"{word} is " + (f"under {_word(other, new.head)}" if new.head else "the root")
        elif old.deprel != new.deprel:
            yield f"{word} has the relation {new.deprel}"
        if old.upos != new.upos:
            yield f"{word} is {new.upos}"


def _word(tree: Tree, number: int) -> str:
    """Isolated, so that right-to-left words keep their places in the sentence."""
    return f"“\u2068{tree.tokens[number - 1].form}\u2069”"


def _layers(linked: Linked) -> list[set[Hashable]]:
    english, source = (list(enumerate(tree.tokens)) for tree in (linked.english, linked.source))
    return [
        {(place, token.head) for place, token in english},
        set(linked.links),
        {(place, token.head) for place, token in source},
        {(place, token.head, token.deprel) for place, token in source},
    ]
