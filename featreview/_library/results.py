"""What the Python API hands back. The rows have the columns of the files that `write` makes."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path


class InputError(ValueError):
    """A corpus, specification or option that cannot be used.

    The message has a line for each problem, with its file, place and cause.
    """


@dataclass(frozen=True, kw_only=True)
class Pairing:
    """The claim that a form expresses a value, or a cluster of values."""

    context: str
    feature: str
    value: str
    form: str
    kind: str
    condition: str
    score: float
    support: int
    #: Lines to read: the counts, the clearest examples, and some exceptions.
    evidence: tuple[str, ...] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class ValueCluster:
    """A value, or several that the language does not tell apart."""

    context: str
    feature: str
    value: str
    status: str
    unmarked: bool


@dataclass(frozen=True, kw_only=True)
class Contrast:
    """How often changing one value into another changes the translation."""

    context: str
    feature: str
    value_a: str
    value_b: str
    same: int
    different: int
    p_distinct: float


@dataclass(frozen=True, kw_only=True)
class Suspect:
    """A translation that contradicts what the rest of the corpus shows."""

    id: str
    reason: str
    score: float
    target: str


@dataclass(frozen=True, kw_only=True, repr=False)
class Detection:
    """What `detect` found. `pandas.DataFrame` takes each of the four tables as it is."""

    pairings: tuple[Pairing, ...]
    values: tuple[ValueCluster, ...]
    contrasts: tuple[Contrast, ...]
    suspects: tuple[Suspect, ...]
    warnings: tuple[str, ...]
    #: The version, method and settings, to cite with the results.
    signature: str

    def __repr__(self) -> str:
        names = ("pairings", "values", "contrasts", "suspects", "warnings")
        counts = ", ".join(f"{name}: {len(getattr(self, name)):,}" for name in names)
        return f"<Detection with {counts}>"

    def write(self, folder: str | PathLike[str]) -> None:
        """Write pairings.tsv, values.tsv, contrasts.tsv and suspects.tsv, replacing any there."""
        from featreview._library.files import COLUMNS, as_tsv

        Path(folder).mkdir(parents=True, exist_ok=True)
        for name in COLUMNS:
            Path(folder, f"{name}.tsv").write_bytes(as_tsv(name, getattr(self, name)))
