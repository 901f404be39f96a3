"""The threads that take jobs from the queue, and the sweep that finds forgotten ones."""

import logging
import threading
import time
from collections.abc import Callable
from datetime import timedelta

from django.db import DatabaseError
from django.utils import timezone
from huey.consumer import Worker

from featreview._jobs.models import Job
from featreview._jobs.queue import task, wake_worker

_logger = logging.getLogger(__name__)
#: Enough that a preview need not wait behind a long detection and an import.
_WORKERS = 3
_STALE_AFTER = timedelta(seconds=15)
_SWEEP_EVERY = 3


def start_workers() -> None:
    for _ in range(_WORKERS):
        _repeat(Worker(task().huey, default_delay=0.05, max_delay=0.3, backoff=1.2).loop)
    _repeat(_sweep_and_rest)


def sweep() -> None:
    """Queue again what has gone silent: huey forgets a task whose worker was killed."""
    now = timezone.now()
    silent = Job.objects.filter(state__in=Job.UNFINISHED, heartbeat__lt=now - _STALE_AFTER)
    for job_id in list(silent.values_list("pk", flat=True)):
        if silent.filter(pk=job_id).update(state=Job.State.QUEUED, heartbeat=now):
            wake_worker(job_id)


def _sweep_and_rest() -> None:
    try:
        sweep()
    except DatabaseError:
        _logger.exception("Could not look for forgotten jobs")
    time.sleep(_SWEEP_EVERY)


def _repeat(step: Callable[[], None]) -> None:
    def forever() -> None:
        while True:
            step()

    threading.Thread(target=forever, daemon=True).start()
