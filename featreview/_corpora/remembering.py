"""Keeping what a pass over all of a corpus's sentences found, until they change."""

import hashlib
from collections.abc import Callable
from typing import Any, TypeVar, cast

from django.core.cache import cache
from django.db.models import QuerySet

from featreview._corpora.models import Corpus

_Found = TypeVar("_Found")


def remembered(
    corpus: Corpus, query: QuerySet[Any, Any], read: Callable[[QuerySet[Any, Any]], _Found]
) -> _Found:
    """`query` may depend only on what revisions change, and is always read in the same way."""
    asked = (corpus.pk, corpus.created_at, corpus.version, query.query.sql_with_params())
    key = hashlib.sha256(ascii(asked).encode()).hexdigest()
    return cast(_Found, cache.get_or_set(key, lambda: read(query)))
