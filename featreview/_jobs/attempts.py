"""One try at a job. A handler must be idempotent, and show its results only when it publishes."""

import logging
import os
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.conf import settings
from django.db import connection, transaction
from django.utils import timezone
from django.utils.module_loading import autodiscover_modules

from featreview._database.faults import FULL_DISK, is_full_disk
from featreview._database.transactions import in_turn
from featreview._jobs.models import Job

_logger = logging.getLogger(__name__)
_REPORT_EVERY = 0.4
_ROOM = 256 * 1024


class JobFailed(Exception):
    """Stops a job with a reason for the user."""


class _Lost(Exception):
    """The job was cancelled, or has passed to another worker."""


@dataclass
class Attempt:
    job_id: int
    number: int
    _reported_at: float = 0

    @classmethod
    def claim(cls, job_id: int | None = None) -> "Attempt | None":
        """Take that job, or the one that has waited longest. Of two takers, one gets it."""
        queued = Job.objects.filter(state=Job.State.QUEUED).order_by("pk")
        for job in queued.filter(pk=job_id) if job_id else queued:
            if queued.filter(pk=job.pk, attempts=job.attempts).update(
                state=Job.State.RUNNING,
                attempts=job.attempts + 1,
                progress=0,
                heartbeat=timezone.now(),
            ):
                return cls(job.pk, job.attempts + 1)
        return None

    def update(self, **fields: object) -> bool:
        """Write to the job's row, if this attempt still holds it."""
        held = Job.objects.filter(pk=self.job_id, attempts=self.number, state=Job.State.RUNNING)
        return bool(held.update(heartbeat=timezone.now(), **fields))

    def progress(self, start: float, end: float) -> Callable[[float], None]:
        """A callback for the stage that takes the job from `start` to `end`."""

        def report(share: float) -> None:
            if time.monotonic() - self._reported_at >= _REPORT_EVERY:
                self._reported_at = time.monotonic()
                if not self.update(progress=start + share * (end - start)):
                    raise _Lost

        return report

    @contextmanager
    def holding(self) -> Iterator[None]:
        """A transaction that happens only while this attempt holds the job."""
        with transaction.atomic():
            if not self.update():
                raise _Lost
            yield

    @contextmanager
    def publishing(self) -> Iterator[None]:
        """The transaction that makes the results visible, and the job done."""
        with in_turn(), self.holding():
            yield
            self.update(state=Job.State.DONE, progress=1, finished_at=timezone.now())

    def fail(self, reason: str) -> None:
        self.update(state=Job.State.FAILED, error=reason, finished_at=timezone.now())

    def perform(self) -> None:
        autodiscover_modules("jobs")
        try:
            with _room_set_aside():
                _handlers[Job.objects.get(pk=self.job_id).kind](self)
        except _Lost:
            pass
        except JobFailed as error:
            self.fail(str(error))
        except MemoryError:
            self.fail("The computer ran out of memory. Close other programs, and try again.")
        except Exception as error:
            if is_full_disk(error):
                # If even this cannot be written, the job is tried again once there is space.
                self.fail(FULL_DISK)
                return
            if _is_cut_off():
                raise  # So that the job is tried again.
            _logger.exception("Job %s failed", self.job_id)
            self.fail(f"Something unexpected went wrong ({error}). The server's log has details.")


@contextmanager
def _room_set_aside() -> Iterator[None]:
    """So that a job which fills the disk can still write down why it stopped."""
    with tempfile.TemporaryFile(dir=settings.DATA_FOLDER) as file:
        file.write(os.urandom(_ROOM))  # Zeros would take no room on a disk that compresses.
        file.flush()
        yield


def _is_cut_off() -> bool:
    return connection.connection is None or not connection.is_usable()


Handler = Callable[[Attempt], None]
_handlers: dict[str, Handler] = {}


def handles(kind: str) -> Callable[[Handler], Handler]:
    """Register a handler. They are looked for in each app's `jobs` module."""

    def register(handler: Handler) -> Handler:
        _handlers[kind] = handler
        return handler

    return register
