"""Trying what the pages will later do with an archive's rows, so that a bad one is refused now."""

import gzip
import io
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from featreview._archives.copying.rows import Model, Row
from featreview._archives.manifest import damaged
from featreview._corpora.models import Corpus, Sentence
from featreview._detection.models import Pairing, Run
from featreview._engine.text import LetterCase
from featreview._formats.brackets import parse_brackets
from featreview._formats.limits import MAX_UNPACKED_BYTES
from featreview._formats.problems import BadInput
from featreview._grammars.models import StoredGrammar
from featreview._language_models.models import Training
from featreview._review.models import Round
from featreview._review.rounds import Selection
from featreview._treebanks import storage
from featreview._treebanks.models import Collection, StoredExample

_MISSHAPEN = (
    *(TypeError, ValueError, LookupError, AttributeError, OverflowError, BadInput),
    *(BadZipFile, gzip.BadGzipFile, zlib.error, EOFError),
)


@contextmanager
def checking(model: Model, row: Row) -> Iterator[None]:
    """Checks the row, and takes a failure of what is then done with it for damage too."""
    key = row[model._meta.pk.attname]
    try:
        if model in _TRIALS:
            _TRIALS[model](row)
        yield
    except _MISSHAPEN:
        raise damaged(f"{model._meta.verbose_name} {key} in it makes no sense") from None


@lru_cache(maxsize=2**15)
def _parse(features: str) -> None:
    parse_brackets(features)


def _collection(row: Row) -> None:
    # One that is not imported would load whatever parser it names.
    if not row["is_imported"]:
        raise ValueError


def _grammar(row: Row) -> None:
    if row["archive"]:
        parts = ZipFile(io.BytesIO(row["archive"])).infolist()
        is_bounded = all(part.compress_type == ZIP_DEFLATED for part in parts)
        if not is_bounded or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise ValueError


def _training(row: Row) -> object:
    for packed in (row["arpa"], row["counts"]):
        with gzip.open(io.BytesIO(packed)) as file:
            if file.seek(MAX_UNPACKED_BYTES) == MAX_UNPACKED_BYTES:
                raise ValueError
    return Training(**row).options


_TRIALS: dict[Model, Callable[[Row], object]] = {
    Corpus: lambda row: (Corpus(**row).specification, LetterCase(row["letter_case"])),
    Sentence: lambda row: (_parse(row["features"]), dict(row["extra"])),
    Run: lambda row: Run(**row).settings,
    Pairing: lambda row: (Pairing(**row).value, Pairing(**row).condition),
    Round: lambda row: str(Selection(**row["selection"])),
    Collection: _collection,
    StoredExample: lambda row: storage.load_example(row["stored"]),
    Training: _training,
    StoredGrammar: _grammar,
}
