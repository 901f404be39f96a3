"""Who changed what in a corpus, and when."""

from typing import Any

from django.db.models import QuerySet

from featreview._corpora.models import Corpus, Sentence

_COLUMNS = ("created_at", "summary", "author__username", "author__guest_name")


def entries(corpus: Corpus) -> QuerySet[Any, dict[str, Any]]:
    revisions: QuerySet[Any, Any] = corpus.revisions.exclude(number=None).values(*_COLUMNS)
    return revisions.union(corpus.events.values(*_COLUMNS), all=True).order_by("-created_at")


def published(corpus: Corpus) -> QuerySet[Sentence]:
    """Every version of every sentence, but for those that an import is still writing."""
    return Sentence.objects.filter(corpus=corpus).exclude(revision__number=None)


def versions(sentence: Sentence) -> QuerySet[Sentence]:
    """Every translation that a sentence has had, the latest first."""
    alike = Sentence.objects.filter(corpus=sentence.corpus_id, name=sentence.name)
    return alike.exclude(revision__number=None).select_related("revision__author").order_by("-pk")
