"""The sentences as a file, read from the database as the file is written."""

import json
from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import Any

from django.db.models import Q, QuerySet, TextField
from django.db.models.functions import Cast

from featreview._corpora.models import Corpus
from featreview._formats.corpus_out import Row, Shape, stream_corpus

_TEXTS = ("name", "source", "target", "lexical_cluster", "features", "context")
_NO_EXTRA = "[]"


def sentence_file(corpus: Corpus, format: str) -> Iterator[bytes]:
    sentences = corpus.sentences.annotate(stored_extra=Cast("extra", TextField()))
    # The headers come first, so the rows that bear on them are read twice.
    unusual = ~Q(stored_extra=_NO_EXTRA)
    if format == "tsv":
        unusual |= reduce(or_, (Q(**{f"{column}__contains": "\t"}) for column in _TEXTS))
    has_blanks = sentences.filter(target="").exists()
    shape = Shape.of(_rows(sentences.filter(unusual)), has_blanks=has_blanks)
    return stream_corpus(_rows(sentences), shape, format)


def _rows(sentences: QuerySet[Any]) -> Iterator[Row]:
    for *cells, extra in sentences.values_list(*_TEXTS, "stored_extra").iterator():
        yield Row(cells, () if extra == _NO_EXTRA else json.loads(extra))
