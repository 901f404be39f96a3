"""Between the plain objects of `featreview._syntax` and what the database holds."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from django.db.models import QuerySet

from featreview._formats.conllu import parse_conllu, write_conllu
from featreview._syntax.enrichment import Knowledge
from featreview._syntax.examples import Edits, Example
from featreview._syntax.projection import Habits
from featreview._syntax.trees import Tree
from featreview._treebanks.models import Collection, StoredExample

_BATCH = 500
_BY_WORD = ("english_heads", "heads", "relations", "parts_of_speech")


def examples_of(collection: Collection) -> QuerySet[StoredExample]:
    return StoredExample.objects.filter(collection=collection).order_by("number")


def texts_of(collection: Collection, after: int = 0) -> Iterator[str]:
    """The trees that stand, as CoNLL-U. Read in batches, since a search may stop early."""
    texts = examples_of(collection).values_list("conllu", flat=True)
    while batch := list(texts.filter(number__gt=after)[:_BATCH]):
        yield from batch
        after += len(batch)


def trees_of(collection: Collection) -> Iterator[Tree]:
    """In order, with their English and their links in the comments."""
    return map(load_tree, texts_of(collection))


def is_starred(tree: Tree) -> bool:
    """Such an example shows what the language does not say, so nothing is learned from it."""
    return "*" in tree.comment("judgement")


def dump_tree(tree: Tree) -> str:
    """PostgreSQL's text cannot hold a NUL."""
    return next(write_conllu([tree])).replace("\0", "\ufffd")


def load_tree(text: str) -> Tree:
    return next(parse_conllu(text))


def dump_example(example: Example) -> dict[str, Any]:
    names = ("words", "glosses", "translation", "name", "language", "judgement", "note")
    return {name: getattr(example, name) for name in names} | {
        "english": example.english and dump_tree(example.english),
        "tree": example.tree and dump_tree(example.tree),
        "links": None if example.links is None else sorted(example.links),
    }


def load_example(stored: dict[str, Any]) -> Example:
    links = stored["links"]
    loaded: dict[str, Any] = {
        **{name: tuple(stored[name]) for name in ("words", "glosses")},
        **{name: stored[name] and load_tree(stored[name]) for name in ("english", "tree")},
        "links": None if links is None else frozenset(map(tuple, links)),
    }
    return Example(**stored | loaded)


def dump_edits(edits: Edits) -> dict[str, Any]:
    """As lists, since the order matters and PostgreSQL does not keep that of an object's keys."""
    return {name: list(changes.items()) for name, changes in vars(edits).items() if changes}


def load_edits(stored: dict[str, Any]) -> Edits:
    links = {(source, target): is_drawn for (source, target), is_drawn in stored.get("links", ())}
    return Edits(links, *(dict(stored.get(name, ())) for name in _BY_WORD))


def dump_knowledge(knowledge: Knowledge | None) -> dict[str, Any]:
    return asdict(knowledge) if knowledge else {}


def knowledge_of(row: StoredExample) -> Knowledge | None:
    """What its collection's trees were projected with, as it is now."""
    return load_knowledge(Collection.objects.only("stored_knowledge").get(pk=row.collection_id))


def load_knowledge(collection: Collection) -> Knowledge | None:
    if not (stored := collection.stored_knowledge):
        return None
    habits = {language: Habits(**each) for language, each in stored["habits"].items()}
    return Knowledge(stored["associations"], habits)
