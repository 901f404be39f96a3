"""The lexicon as a table, and as JSON."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict

from featreview._engine.lexicon import Entry, Illustration, Sense
from featreview._formats import tables
from featreview._formats.exports._common import Metadata, sense_notes, verdict

_HEADERS = (
    *("form", "allomorphs", "kind", "gloss", "meaning"),
    *("features", "condition", "verdict", "judges", "example", "translation"),
)


def write_xlsx(entries: Sequence[Entry], metadata: Metadata) -> bytes:
    about = tables.Table("about", ("name", "value"), list(asdict(metadata).items()))
    return tables.write_xlsx([tables.Table("lexicon", _HEADERS, _rows(entries)), about])


def write_json(entries: Sequence[Entry], metadata: Metadata) -> bytes:
    document = asdict(metadata) | {
        "entries": [
            {
                "form": entry.form,
                "allomorphs": entry.allomorphs,
                "kind": entry.kind,
                "senses": [_sense(sense) for sense in entry.senses],
            }
            for entry in entries
        ]
    }
    return json.dumps(document, ensure_ascii=False, indent=1).encode() + b"\n"


def _rows(entries: Sequence[Entry]) -> Iterator[list[str]]:
    """One a sense."""
    for entry in entries:
        for sense in entry.senses:
            example = sense.illustration or Illustration("")
            yield [
                *(entry.form, " ".join(entry.allomorphs), entry.kind.value),
                *(sense.gloss, sense.description, *sense_notes(sense).values()),
                *(example.target, example.source),
            ]


def _sense(sense: Sense) -> dict[str, object]:
    return {
        "gloss": sense.gloss,
        "meaning": sense.description,
        "features": [meaning.constraint._asdict() for meaning in sense.meanings],
        "conditions": [condition._asdict() for condition in sense.conditions],
        "verdict": verdict(sense),
        "judges": sense.judges,
        "example": asdict(sense.illustration) if sense.illustration else None,
    }
