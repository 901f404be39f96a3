"""Putting a corpus away, and bringing it back. `_archives.erasing` ends it for good."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from featreview._accounts.models import User
from featreview._corpora.access import Refused
from featreview._corpora.models import Corpus, Membership, Role
from featreview._database.transactions import in_turn

RESTORABLE_FOR = timedelta(days=30)


@in_turn()
def delete(owner: Membership) -> None:
    Corpus.objects.filter(pk=owner.corpus_id).update(deleted_at=timezone.now())
    owner.log(f"Deleted the {owner.corpus.kind}")


@in_turn()
def restore(owner: Membership) -> None:
    if not restorable(owner.user).filter(pk=owner.pk).exists():
        raise Refused(f"This {owner.corpus.kind} has just been restored, or erased.")
    Corpus.objects.filter(pk=owner.corpus_id).update(deleted_at=None)
    owner.log(f"Restored the {owner.corpus.kind}")


def restorable(user: User) -> QuerySet[Membership]:
    owned = Membership.objects.unrevoked().filter(user=user, role=Role.OWNER)
    return owned.exclude(corpus__deleted_at=None).select_related("corpus").order_by("-corpus")
