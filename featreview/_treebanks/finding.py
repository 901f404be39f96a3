"""Searching the collections that a person may see."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from featreview._accounts.models import User
from featreview._corpora.models import Ability, Kind, Membership
from featreview._formats.tables import Table
from featreview._syntax.linked import Linked, with_comments
from featreview._syntax.search import Hit, Pattern, TooSlow, search
from featreview._syntax.trees import Tree
from featreview._treebanks import storage
from featreview._treebanks.models import Collection

SECONDS = 5


class Found(NamedTuple):
    collection: Collection
    number: int
    hit: Hit

    @property
    def language(self) -> str:
        return self.hit.tree.comment("language") or self.collection.corpus.language

    @property
    def name(self) -> str:
        return self.hit.tree.comment("sent_id") or str(self.number)

    @property
    def judgement(self) -> str:
        return self.hit.tree.comment("judgement")

    @property
    def words(self) -> list[tuple[str, str, bool]]:
        """Each with its gloss, and whether it is part of the match."""
        marked = self.hit.source.values()
        tokens = enumerate(self.hit.tree.tokens, 1)
        return [(token.form, token.misc.get("Gloss", ""), n in marked) for n, token in tokens]

    @property
    def english(self) -> list[tuple[str, bool]]:
        tokens = enumerate(Linked.of(self.hit.tree).english.tokens, 1)
        return [(token.form, n in self.hit.english.values()) for n, token in tokens]

    def as_tree(self) -> Tree:
        return with_comments(self.hit.as_tree(), {"collection": str(self.collection)})


def searchable(user: User) -> list[Collection]:
    members = Membership.objects.active().filter(user=user, corpus__kind=Kind.TREEBANK)
    seen = [member.corpus_id for member in members if member.can(Ability.VIEW)]
    collections = Collection.objects.filter(pk__in=seen).defer("stored_knowledge")
    return list(collections.select_related("corpus").order_by("pk"))


def find(pattern: Pattern, collections: Sequence[Collection]) -> tuple[list[Found], bool]:
    """The hits, and whether the search came to its end in time."""
    places: list[tuple[Collection, int]] = []

    def trees() -> Iterator[Tree]:
        for collection in collections:
            for number, tree in enumerate(storage.trees_of(collection), 1):
                places.append((collection, number))
                yield tree

    found = []
    try:
        for hit in search(pattern, trees(), SECONDS):
            found.append(Found(*places[hit.place], hit))
    except TooSlow:
        return found, False
    return found, True


def table(found: Sequence[Found]) -> Table:
    headers = ("collection", "id", "language", "words", "glosses", "translation", "match")
    rows = (
        (
            *(str(each.collection), each.name, each.language),
            " ".join(form for form, _, _ in each.words),
            " ".join(gloss or "_" for _, gloss, _ in each.words),
            each.hit.tree.comment("text_en"),
            " ".join([w[0] for w in each.words if w[2]] + [w[0] for w in each.english if w[1]]),
        )
        for each in found
    )
    return Table("hits", headers, rows)
