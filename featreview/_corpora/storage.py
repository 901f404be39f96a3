"""Between the engine's sentences and their rows."""

import hashlib
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet

from featreview._corpora.models import Corpus, Need, Revision, Sentence
from featreview._engine import sentences as engine
from featreview._formats.brackets import parse_brackets, write_brackets
from featreview._formats.corpus_out import UNSAYABLE
from featreview._jobs.batches import batched

_COLUMNS = ("name", "target", "features", "lexical_cluster", "source", "context", "extra")
# A corpus uses the same structures again in each lexical cluster.
_write_structure = lru_cache(maxsize=2**15)(write_brackets)


def as_row(sentence: engine.Sentence, revision: Revision, position: int) -> Sentence:
    features = _write_structure(sentence.structure)
    meaning = "\0".join((sentence.source, sentence.context, sentence.target, features))
    digest = hashlib.blake2b(meaning.encode(), digest_size=8).digest()
    unless_unsayable = Need.TRANSLATED if sentence.target else Need.UNPLANNED
    return Sentence(
        corpus_id=revision.corpus_id,
        revision_id=revision.pk,
        position=position,
        name=sentence.id,
        source=sentence.source,
        target=sentence.target,
        context=sentence.context,
        lexical_cluster=sentence.lexical_cluster,
        features=features,
        extra=sentence.extra,
        fingerprint=int.from_bytes(digest, signed=True),
        search_text=searchable(f"{sentence.id}\n{sentence.source}\n{sentence.target}"),
        need=Need.UNSAYABLE if is_unsayable(sentence) else unless_unsayable,
    )


def is_unsayable(sentence: engine.Sentence) -> bool:
    """Whether it is left untranslated on purpose."""
    marks = (cell for header, cell in sentence.extra if header.casefold() == UNSAYABLE)
    return not sentence.target and any(map(str.strip, marks))


def load(rows: QuerySet[Sentence]) -> tuple[list[int], list[engine.Sentence]]:
    """The keys of the rows, and their sentences in the same order."""
    return _sentences(rows.values_list("pk", *_COLUMNS).iterator())


def load_by_key(keys: Iterable[int]) -> tuple[list[int], list[engine.Sentence]]:
    """Like `load`, for any number of keys, and in the order of the corpus."""
    rows = (Sentence.objects.filter(pk__in=batch) for batch in batched(keys))
    found = [row for some in rows for row in some.values_list("position", "pk", *_COLUMNS)]
    return _sentences(row[1:] for row in sorted(found))


def _sentences(rows: Iterable[Sequence[Any]]) -> tuple[list[int], list[engine.Sentence]]:
    parse = lru_cache(maxsize=None)(parse_brackets)
    keys, sentences = [], []
    for key, name, target, features, cluster, source, context, extra in rows:
        keys.append(key)
        cells = tuple((header, cell) for header, cell in extra)
        sentences.append(
            engine.Sentence(name, target, parse(features), cluster, source, context, cells)
        )
    return keys, sentences


def altered(corpus: Corpus, keys: Iterable[int]) -> set[int]:
    """Those of these versions that are retired, and that no current sentence repeats."""
    twins = corpus.sentences.filter(target=OuterRef("target"), fingerprint=OuterRef("fingerprint"))
    retired = Sentence.objects.filter(~Exists(twins), is_current=False).values_list("pk", flat=True)
    return {key for batch in batched(keys) for key in retired.filter(pk__in=batch)}


def searchable(text: str) -> str:
    return unicodedata.normalize("NFC", text.casefold())
