"""Making a change to the sentences visible."""

from django.db.models import F
from django.dispatch import Signal

from featreview._corpora.models import Corpus, Revision

#: Sent with `corpus` and `author`, inside the transaction that publishes an uploaded file.
imported = Signal()


def publish(revision: Revision) -> None:
    """Give a revision the corpus's next number. Call it in the transaction that completes it."""
    corpus = revision.corpus
    Corpus.objects.filter(pk=corpus.pk).update(version=F("version") + 1)
    corpus.refresh_from_db(fields=["version"])
    revision.number = corpus.version
    revision.save()
