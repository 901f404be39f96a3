"""Reading an upload as she chose, and what its page shows of that."""

from dataclasses import asdict
from typing import Any

from featreview._formats import glossed
from featreview._formats.problems import BadInput, Problem
from featreview._syntax.examples import Example
from featreview._treebanks import listing, parsers
from featreview._treebanks.models import GlossedUpload

_SHOWN = 5


def read(upload: GlossedUpload) -> glossed.GlossedText:
    chosen = upload.choices
    roles = glossed.Roles(*(chosen.get(role, "") for role in glossed.Roles._fields))
    choices = glossed.Choices(chosen.get("format", ""), chosen.get("encoding", ""), roles)
    return glossed.read_glossed(bytes(upload.data), choices)


def with_companions(upload: GlossedUpload, examples: list[Example]) -> list[Example]:
    for title, data, add in (
        ("English trees", upload.english_trees, glossed.with_english_trees),
        ("Links", upload.alignments, glossed.with_links),
    ):
        try:
            examples = add(examples, bytes(data)) if data else examples
        except BadInput as error:
            places = ((p.cause, f"{title}, {p.place}".strip(", ")) for p in error.problems)
            raise BadInput(Problem(*each) for each in places) from None
    return examples


def summarise(upload: GlossedUpload) -> dict[str, Any]:
    found: dict[str, Any] = {}
    try:
        text = read(upload)
        flagged = [example for example in text.examples if example.flag and not example.tree]
        shown = text.examples[:_SHOWN] + [e for e in flagged[:2] if e not in text.examples[:_SHOWN]]
        found = {
            "choices": {"format": text.choices.format, "encoding": text.choices.encoding}
            | text.choices.roles._asdict(),
            "samples": list(text.samples.items()),
            "warnings": [asdict(warning) for warning in text.warnings],
            "count": len(text.examples),
            "flagged": len(flagged),
            "shown": [listing.lines(example) for example in shown],
            "has_trees": any(example.tree for example in text.examples),
        }
        examples = with_companions(upload, text.examples)
        if any(example.translation and not example.english for example in examples):
            found |= {"parsers": parsers.available(), "how_to_install": parsers.how_to_install()}
        return found
    except BadInput as error:
        errors = [asdict(problem) for problem in error.problems]
        is_a_corpus = Problem(glossed.IS_A_CORPUS) in error.problems
        return found | {"errors": errors, "is_a_corpus": is_a_corpus}
