"""A proposal's evidence in the database: the engine's, with sentence keys in place of indices."""

from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import Any

from featreview._engine.results import Evidence, Example, Excerpt

_EXCEPTIONS = ("elsewhere_examples", "lacking_examples")


def dump(evidence: Evidence, keys: Sequence[int]) -> dict[str, Any]:
    def excerpt(found: Excerpt | None) -> dict[str, Any] | None:
        return {"sentence": keys[found.sentence], "spans": found.spans} if found else None

    stored = {field.name: getattr(evidence, field.name) for field in fields(evidence)}
    stored["examples"] = [[excerpt(marked), excerpt(other)] for marked, other in evidence.examples]
    return stored | {name: [*map(excerpt, stored[name])] for name in _EXCEPTIONS}


def load(stored: dict[str, Any]) -> Evidence:
    def excerpt(found: dict[str, Any]) -> Excerpt:
        return Excerpt(found["sentence"], tuple((start, end) for start, end in found["spans"]))

    examples = tuple(Example(excerpt(a), b and excerpt(b)) for a, b in stored["examples"])
    exceptions = {name: tuple(map(excerpt, stored[name])) for name in _EXCEPTIONS}
    return Evidence(**{**stored, **exceptions, "examples": examples})


def sentence_keys(evidence: Evidence) -> Iterator[int]:
    for example in evidence.examples:
        yield from (excerpt.sentence for excerpt in example if excerpt)
    yield from (e.sentence for e in (*evidence.elsewhere_examples, *evidence.lacking_examples))
