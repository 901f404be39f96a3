"""Starting and cancelling jobs."""

from functools import cache, partial

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from huey import SqliteHuey
from huey.api import TaskWrapper

from featreview._jobs.models import Job
from featreview._jobs.supervisor import supervise


def start(kind: str) -> Job:
    """Call this in the transaction that also stores what the job is to work on."""
    job = Job.objects.create(kind=kind)
    transaction.on_commit(partial(wake_worker, job.pk), robust=True)
    return job


def cancel(job: Job) -> None:
    Job.objects.filter(pk=job.pk, state__in=Job.UNFINISHED).update(
        state=Job.State.CANCELLED, finished_at=timezone.now()
    )


def wake_worker(job_id: int) -> None:
    task()(job_id)


@cache
def task() -> TaskWrapper:
    """Made on first use, since opening the queue makes its file."""
    filename = str(settings.DATA_FOLDER / "queue.sqlite3")
    return SqliteHuey("featreview", filename=filename, results=False).task()(supervise)
