"""The corpora that have an answer key, and scoring a detection against one."""

import csv
import re
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from featreview._engine.results import Kind, Pairing
from featreview._engine.sentences import Sentence
from featreview._formats.corpus import read_corpus

Key = list[dict[str, str]]


class KeyedCorpus(NamedTuple):
    #: The folder that it stands in: `words` or `clauses`.
    group: str
    name: str
    sentences: tuple[Sentence, ...]
    key: Key


class Accuracy(NamedTuple):
    precision: float
    recall: float
    f1: float


def keyed_corpora(shared: Path) -> list[KeyedCorpus]:
    corpora = []
    for group in ("words", "clauses"):
        for path in sorted((shared / "corpora" / group).glob("*.key.tsv")):
            name = path.name.removesuffix(".key.tsv")
            with path.open(newline="", encoding="utf-8-sig") as file:
                key = list(csv.DictReader(file, delimiter="\t"))
            reading = read_corpus(path.with_name(f"{name}.tsv").read_bytes())
            corpora.append(KeyedCorpus(group, name, reading.sentences, key))
    return corpora


def matches(pairing: Pairing, key: Key) -> list[int] | None:
    """The rows of the key that bear a pairing out; None if the key does not cover it."""
    context, feature, values, form = _claim(pairing)
    covering = [
        n
        for n, row in enumerate(key)
        if row["feature"].lower() == feature and (not context or row["context"] in ("", context))
    ]
    if not covering or pairing.kind not in (Kind.WORD, Kind.AFFIX):
        return None
    return [
        n
        for n in covering
        if key[n]["value"] in values and key[n]["form"] and re.fullmatch(key[n]["form"], form)
    ]


def accuracy(pairings: Iterable[Pairing], key: Key) -> Accuracy:
    """Pairings that differ only in dashes or conditions count once."""
    found = {_claim(p): rows for p in pairings if (rows := matches(p, key)) is not None}
    expected = {n for n, row in enumerate(key) if row["status"] == "expected"}
    precision = sum(map(bool, found.values())) / max(len(found), 1)
    recall = len(expected & {n for rows in found.values() for n in rows}) / len(expected)
    f1 = 2 * precision * recall / (precision + recall) if precision and recall else 0.0
    return Accuracy(precision, recall, f1)


def precision_of_best(pairings: Sequence[Pairing], key: Key, count: int = 50) -> float:
    """Of the best-scored pairings that the key covers. `pairings` come best first."""
    return accuracy([p for p in pairings if matches(p, key) is not None][:count], key).precision


def _claim(pairing: Pairing) -> tuple[str, str, tuple[str, ...], str]:
    form = unicodedata.normalize("NFC", pairing.form).lower().strip("-")
    values = tuple(value.lower() for value in pairing.values)
    return pairing.context.lower(), pairing.feature.lower(), values, form
