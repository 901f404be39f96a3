"""Finding sentences and lexical clusters."""

from collections.abc import Sequence

from django.db.models import Count, Min, Q

from featreview._corpora.listing import Listing
from featreview._corpora.models import Corpus, Sentence
from featreview._corpora.remembering import remembered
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
    sort: str = "",
) -> Listing:
    """Those whose id, English or translation has every word of `text`."""
    found = corpus.sentences.filter(_has_words(text))
    if lexical_cluster:
        found = found.filter(lexical_cluster=lexical_cluster)
    if feature:
        found = found.filter(features__contains=f"({feature} {value}{')' if value else ''}")
    if is_translated is not None:
        found = found.exclude(target="") if is_translated else found.filter(target="")
    return Listing(corpus, found, sort)


def lexical_clusters(corpus: Corpus, text: str = "") -> list[str]:
    """How their names start, in order. Only very long names are cut short."""
    found = corpus.sentences
    if text:
        found = found.filter(_has_words(text) | Q(lexical_cluster__icontains=text))
    start = "lexical_cluster__start"
    return remembered(corpus, found.order_by(start).values_list(start, flat=True).distinct(), list)


def cluster_sizes(corpus: Corpus, starts: Sequence[str]) -> list[tuple[Sentence, int]]:
    """Some of `lexical_clusters`, each as its first sentence and its size."""
    members = corpus.sentences.filter(lexical_cluster__start__in=starts).order_by()
    named = members.values("lexical_cluster").annotate(first=Min("pk"), size=Count("pk"))
    sizes = dict(named.values_list("first", "size"))
    firsts = sorted(Sentence.objects.filter(pk__in=sizes), key=lambda s: s.lexical_cluster)
    return [(first, sizes[first.pk]) for first in firsts]


def _has_words(text: str) -> Q:
    return Q(*(Q(search_text__contains=word) for word in searchable(text).split()[:_MOST_WORDS]))
