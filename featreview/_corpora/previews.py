"""Reading an upload, and summing up what importing it would do."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

from featreview._corpora import storage
from featreview._corpora.changes import compare
from featreview._corpora.models import Corpus, Upload
from featreview._engine.sentences import Sentence
from featreview._engine.structures import join_dotted
from featreview._formats.brackets import write_brackets
from featreview._formats.corpus import IS_GLOSSED, read_corpus
from featreview._formats.intake.names import UNSPECIFIED
from featreview._formats.problems import BadInput, Problem
from featreview._formats.reading import Choices, Column, Reading
from featreview._formats.specification import read_specification

_ROWS_SHOWN = 8
_CHANGES_SHOWN = 50
_FEATURES_SHOWN = 60


def read(upload: Upload) -> Reading:
    """A faulty specification does not hide the corpus's own problems."""
    specification = None
    problems: list[Problem] = []
    if upload.specification_file:
        try:
            specification = read_specification(bytes(upload.specification_file.data))
        except BadInput as error:
            name = upload.specification_name
            problems = [replace(p, place=f"{name}, {p.place}".rstrip(", ")) for p in error.problems]
    elif upload.corpus and upload.corpus.specification_is_given:
        specification = upload.corpus.specification
    columns = {int(n): Column(use) for n, use in upload.choices.get("columns", {}).items()}
    choices = Choices(**upload.choices | {"columns": columns})
    reading = read_corpus(bytes(upload.file.data), specification, choices)
    return replace(reading, problems=(*problems, *reading.problems))


def read_as_before(upload: Upload) -> Reading:
    """A newer file with the last one's headers starts from the columns that were chosen then."""
    reading = read(upload)
    imported = Upload.objects.filter(corpus=upload.corpus, revision__number__isnull=False)
    last = imported.order_by("-pk").first() if upload.is_update else None
    if not last or upload.preview or not last.choices.get("columns"):
        return reading
    if last.preview["layout"]["headers"] != list(reading.layout.headers):
        return reading
    upload.choices["columns"] = last.choices["columns"] | upload.choices["columns"]
    return read(upload)


def summarise(upload: Upload, reading: Reading) -> dict[str, Any]:
    sentences = reading.sentences
    preview = {
        "layout": asdict(reading.layout),
        "errors": [asdict(problem) for problem in reading.errors],
        "warnings": [asdict(problem) for problem in reading.problems if problem.is_warning],
        "sentences": len(sentences),
        "untranslated": sum(not sentence.target.strip() for sentence in sentences),
        "lexical_clusters": len({sentence.lexical_cluster for sentence in sentences}),
        "features": len(reading.specification.features),
        "minimal_pairs": reading.minimal_pairs,
        "rows": [_cells(sentence) for sentence in sentences[:_ROWS_SHOWN]],
        "value_counts": _value_counts(sentences),
        "is_glossed": Problem(IS_GLOSSED) in reading.errors,
        "leaves_specification": any(e.cause.startswith(UNSPECIFIED) for e in reading.errors),
    }
    if upload.is_update and upload.corpus and not reading.errors:
        preview["changes"] = _summarise_changes(upload.corpus, reading, upload.only_adds)
    return preview


def _value_counts(sentences: Sequence[Sentence]) -> list[tuple[str, list[tuple[str, int]]]]:
    """In how many sentences each value occurs, in any role. The commonest come first."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for structure, count in Counter(sentence.structure for sentence in sentences).items():
        for feature, value in dict.fromkeys((a.feature, a.value) for a in structure.assignments):
            counts[feature][value] += count
    ranked = sorted(counts, key=lambda feature: (-counts[feature].total(), feature))
    return [(feature, counts[feature].most_common()) for feature in ranked[:_FEATURES_SHOWN]]


def _summarise_changes(corpus: Corpus, reading: Reading, only_adds: bool) -> dict[str, Any]:
    keys, old = storage.load(corpus.sentences)
    changes = compare(old, reading, only_adds=only_adds)
    corrected = set(corpus.sentences.filter(revision__upload=None).values_list("pk", flat=True))
    rows: list[tuple[int | None, int | None]] = [(changes.continues[n], n) for n in changes.changed]
    rows += [(index, None) for index in changes.removed]
    rows += [(None, index) for index in changes.added]

    def undoes_correction(row: tuple[int | None, int | None]) -> bool:
        return not only_adds and row[0] is not None and keys[row[0]] in corrected

    rows.sort(key=undoes_correction, reverse=True)
    return {
        "version": corpus.version,
        "unchanged": len(changes.unchanged),
        "changed": len(changes.changed),
        "added": len(changes.added),
        "removed": len(changes.removed),
        "undone": sum(map(undoes_correction, rows)),
        "emptied": sum(
            bool(old[changes.continues[n]].target) and not changes.sentences[n].target
            for n in changes.changed
        ),
        "dropped_values": _dropped_values(old, changes.sentences),
        "total": len(rows),
        "rows": [
            {
                "old": None if before is None else _cells(old[before]),
                "new": None if after is None else _cells(changes.sentences[after]),
                "undoes_correction": undoes_correction((before, after)),
            }
            for before, after in rows[:_CHANGES_SHOWN]
        ],
    }


def _dropped_values(old: Sequence[Sentence], new: Sequence[Sentence]) -> list[str]:
    """A pairing names its value, so one that is renamed is judged afresh."""

    def used(sentences: Sequence[Sentence]) -> dict[str, str]:
        structures = {sentence.structure for sentence in sentences}
        assignments = {each for structure in structures for each in structure.assignments}
        names = (f"{join_dotted(*each.slot)}={each.value}" for each in assignments)
        return {name.casefold(): name for name in names}

    kept = used(new)
    return sorted(name for key, name in used(old).items() if key not in kept)


def _cells(sentence: Sentence) -> dict[str, str]:
    return {
        "id": sentence.id,
        "source": sentence.source,
        "target": sentence.target,
        "context": sentence.context,
        "lexical_cluster": sentence.lexical_cluster,
        "features": write_brackets(sentence.structure),
        "extra": "; ".join(f"{header}: {cell}" for header, cell in sentence.extra),
    }
