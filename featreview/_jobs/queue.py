"""Starting and cancelling jobs."""

from django.db import transaction
from django.utils import timezone

from featreview._jobs import bell
from featreview._jobs.models import Job


def start(kind: str) -> Job:
    """Call this in the transaction that also stores what the job is to work on."""
    transaction.on_commit(bell.ring)
    return Job.objects.create(kind=kind)


def cancel(job: Job) -> None:
    Job.objects.filter(pk=job.pk, state__in=Job.UNFINISHED).update(
        state=Job.State.CANCELLED, finished_at=timezone.now()
    )
