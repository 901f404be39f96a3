"""Finding sentences and lexical clusters."""

from typing import Any

from django.db.models import Count, Min, Q, QuerySet

from featreview._corpora.models import Corpus, Sentence
from featreview._corpora.storage import searchable

_MOST_WORDS = 20


def sentences(
    corpus: Corpus,
    text: str = "",
    *,
    lexical_cluster: str = "",
    feature: str = "",
    value: str = "",
    is_translated: bool | None = None,
) -> QuerySet[Sentence]:
    """Those whose id, English or translation has every word of `text`."""
    found = corpus.sentences.filter(_has_words(text))
    if lexical_cluster:
        found = found.filter(lexical_cluster=lexical_cluster)
    if feature:
        found = found.filter(features__contains=f"({feature} {value}{')' if value else ''}")
    if is_translated is not None:
        found = found.exclude(target="") if is_translated else found.filter(target="")
    return found


def lexical_clusters(corpus: Corpus, text: str = "") -> QuerySet[Sentence, dict[str, Any]]:
    """The name of each, its size, and the key of its first sentence."""
    found = corpus.sentences
    if text:
        hits = found.filter(_has_words(text) | Q(lexical_cluster__icontains=text))
        found = found.filter(lexical_cluster__in=hits.values("lexical_cluster"))
    named = found.order_by("lexical_cluster").values("lexical_cluster")
    return named.annotate(size=Count("pk"), first=Min("pk"))


def _has_words(text: str) -> Q:
    return Q(*(Q(search_text__contains=word) for word in searchable(text).split()[:_MOST_WORDS]))
