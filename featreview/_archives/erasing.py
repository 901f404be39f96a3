"""Erasing a corpus for good, in short transactions. After a kill, the next call goes on."""

import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from datetime import date
from typing import Any

from django.db import connection
from django.db.models import Exists, ManyToOneRel, OuterRef, QuerySet
from django.utils import timezone

from featreview._accounts.models import User
from featreview._archives import contents
from featreview._archives.copying import rows
from featreview._archives.copying.rows import Model
from featreview._archives.models import ArchiveUpload, Countdown
from featreview._corpora.deleting import RESTORABLE_FOR
from featreview._corpora.models import Corpus, Membership, StoredFile
from featreview._database.transactions import in_turn
from featreview._jobs.models import Job
from featreview._treebanks.models import Collection, GlossedUpload

#: Opens a short transaction.
Step = Callable[[], AbstractContextManager[Any]]
#: A longer gap between two counts may be the clock's fault, and counts as this many days.
_LONGEST_GAP = 7
#: SQLite's waiting writers poll, and must find the lock free.
_PAUSE = 0.005


def erase_overdue() -> None:
    """Call this once the day's backup is made."""
    now = timezone.now()
    for corpus in Corpus.objects.exclude(deleted_at=None).only("deleted_at").order_by("pk"):
        with in_turn():
            deleted = Corpus.objects.filter(pk=corpus.pk, deleted_at=corpus.deleted_at)
            is_due = (
                deleted.exists()
                and _days_waited(corpus, now.date()) >= RESTORABLE_FOR.days
                and deleted.filter(deleted_at__lte=now - RESTORABLE_FOR).exists()
            )
            if is_due:  # From here on, no one can restore it.
                Membership.objects.filter(corpus=corpus).update(revoked_at=now)
        if is_due:
            erase(corpus.pk)


def erase(corpus_id: int, step: Step = in_turn) -> None:
    """The corpus's own row goes last, since it is what tells that there is more to do."""
    _overwrite_from_now_on()
    for table in reversed(contents.TABLES[1:]):
        if table.model is Collection:
            with step():
                files = list(table.rows(corpus_id).values_list("upload", flat=True))
                table.rows(corpus_id).delete()
                GlossedUpload.objects.filter(pk__in=files).only("pk").delete()
        _delete(table.rows(corpus_id), step)
    _delete(ArchiveUpload.objects.filter(corpus=corpus_id, job__state=Job.State.DONE), step)
    for unused in (_unused(StoredFile), _unused(Job), _unused(User).exclude(guest_name="")):
        _delete(unused, step)
    _delete(Corpus.objects.filter(pk=corpus_id), step)


def _days_waited(corpus: Corpus, today: date) -> int:
    assert corpus.deleted_at
    Countdown.objects.filter(corpus=corpus).exclude(deleted_at=corpus.deleted_at).delete()
    start = {"deleted_at": corpus.deleted_at, "counted_on": corpus.deleted_at.date()}
    countdown, _ = Countdown.objects.get_or_create(start, corpus=corpus)
    if today != countdown.counted_on:
        countdown.days += min(max((today - countdown.counted_on).days, 0), _LONGEST_GAP)
        countdown.counted_on = today
        countdown.save()
    return countdown.days


def _delete(found: QuerySet[Any], step: Step) -> None:
    """The latest first, since a row may point to an earlier one."""
    model, size = found.model, rows.batch_size(found.model)
    keys = list(found.order_by("-pk").values_list("pk", flat=True))
    for start in range(0, len(keys), size):
        with step():
            model._base_manager.filter(pk__in=keys[start : start + size]).only("pk").delete()
        time.sleep(_PAUSE)


def _unused(model: Model) -> QuerySet[Any]:
    """Such a row is made in one transaction with the row that points to it."""
    unused = model._base_manager.all()
    for relation in model._meta.get_fields(include_hidden=True):
        if isinstance(relation, ManyToOneRel):
            pointing: Any = relation.related_model
            users = pointing._base_manager.filter(**{relation.field.name: OuterRef("pk")})
            unused = unused.filter(~Exists(users))
    return unused


def _overwrite_from_now_on() -> None:
    """SQLite would leave the words in the file's free pages."""
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA secure_delete=ON")
