"""Who changed what in a corpus, and when."""

from typing import Any

from django.db.models import QuerySet

from featreview._corpora.models import Corpus, Sentence

_COLUMNS = ("created_at", "summary", "author__username", "author__guest_name")


def entries(corpus: Corpus) -> QuerySet[Any, dict[str, Any]]:
    revisions: QuerySet[Any, Any] = corpus.revisions.exclude(number=None).values(*_COLUMNS)
    both = revisions.union(corpus.events.values(*_COLUMNS), all=True)
    return both.order_by("-created_at", "summary")


def published(corpus: Corpus) -> QuerySet[Sentence]:
    """Every version of every sentence, but for those that an import is still writing."""
    return Sentence.objects.filter(corpus=corpus).exclude(revision__number=None)


def versions(sentence: Sentence) -> QuerySet[Sentence]:
    """Every translation that a sentence has had, the latest first."""
    alike = published(sentence.corpus).filter(name=sentence.name)
    return alike.select_related("revision__author").order_by("-pk")
