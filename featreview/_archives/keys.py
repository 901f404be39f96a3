"""Giving an archive's rows new keys, also where a key stands inside JSON or text."""

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable
from typing import Any

from featreview._archives.copying.rows import Model, Row
from featreview._archives.manifest import damaged
from featreview._corpora.models import Flag, Sentence
from featreview._detection import evidence
from featreview._detection.models import Contrast, Pairing, Proposal
from featreview._treebanks.models import GlossedUpload


class Keys:
    """From a table's keys in the archive to those here, in 16 bytes a row."""

    def __init__(self) -> None:
        self._old: dict[Model, array[int]] = defaultdict(lambda: array("q"))
        self._new: dict[Model, array[int]] = defaultdict(lambda: array("q"))

    def add(self, model: Model, old: int, new: int) -> None:
        place = bisect_left(self._old[model], old)
        self._old[model].insert(place, old)
        self._new[model].insert(place, new)

    def find(self, model: Model, old: int) -> int | None:
        known = self._old[model]
        place = bisect_left(known, old)
        return self._new[model][place] if place < len(known) and known[place] == old else None

    def __call__(self, model: Model, old: int) -> int:
        """A key that the archive lacks is refused: here it might be another corpus's."""
        if (new := self.find(model, old)) is None:
            raise damaged(f"it speaks of {model._meta.verbose_name} {old}, which it does not hold")
        return new


def _in_proposal(row: Row, keys: Keys) -> None:
    shown = evidence.load(row["stored_evidence"])
    renamed: Any = {old: keys(Sentence, old) for old in evidence.sentence_keys(shown)}
    row["stored_evidence"] = evidence.dump(shown, renamed)


def _in_contrast(row: Row, keys: Keys) -> None:
    for field in ("same_pairs", "different_pairs"):
        row[field] = [[keys(Sentence, a), keys(Sentence, b)] for a, b in row[field]]


def _in_flag(row: Row, keys: Keys) -> None:
    if row["occasion"]:
        row["occasion"] = str(keys(Pairing, int(row["occasion"])))


def _in_glossed_upload(row: Row, keys: Keys) -> None:
    row["choices"].pop("corpus", None)  # Only an upload that is not read yet has a use for it.


#: For the keys that the database does not know to be keys.
HIDDEN: dict[Model, Callable[[Row, Keys], None]] = {
    Proposal: _in_proposal,
    Contrast: _in_contrast,
    Flag: _in_flag,
    GlossedUpload: _in_glossed_upload,
}
