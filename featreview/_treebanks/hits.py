"""An example that matched, as a page and a table show it."""

from collections.abc import Sequence
from typing import NamedTuple

from featreview._formats.tables import Table
from featreview._syntax.linked import Linked, with_comments
from featreview._syntax.search import Hit
from featreview._syntax.trees import Tree
from featreview._treebanks.models import Collection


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
