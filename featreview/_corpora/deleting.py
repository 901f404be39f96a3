"""Putting a corpus away, and bringing it back. Nothing is erased."""

from django.db.models import QuerySet
from django.utils import timezone

from featreview._accounts.models import User
from featreview._corpora.models import Corpus, Membership, Role
from featreview._database.transactions import in_turn


@in_turn()
def delete(owner: Membership) -> None:
    Corpus.objects.filter(pk=owner.corpus_id).update(deleted_at=timezone.now())
    owner.log("Deleted the corpus")


@in_turn()
def restore(owner: Membership) -> None:
    Corpus.objects.filter(pk=owner.corpus_id).update(deleted_at=None)
    owner.log("Restored the corpus")


def restorable(user: User) -> QuerySet[Membership]:
    owned = Membership.objects.unrevoked().filter(user=user, role=Role.OWNER)
    return owned.exclude(corpus__deleted_at=None).select_related("corpus")
