"""The threads that take jobs, and the one that sweeps."""

import logging
import threading
import time
from collections.abc import Callable

from django.db import close_old_connections

from featreview._jobs import bell
from featreview._jobs.attempts import Attempt
from featreview._jobs.supervisor import supervise
from featreview._jobs.sweeping import Sweeper

_logger = logging.getLogger(__name__)
#: Enough that a preview need not wait behind a long detection and an import.
JOBS_AT_ONCE = 3
_SWEEP_EVERY = 1
_REST_AFTER_FAULT = 3


def start_workers(jobs_at_once: int = JOBS_AT_ONCE) -> None:
    for _ in range(jobs_at_once):
        _repeat(_work, 0)
    _repeat(Sweeper().sweep, _SWEEP_EVERY)


def _work() -> None:
    if attempt := Attempt.claim():
        supervise(attempt)
    else:
        bell.wait()


def _repeat(step: Callable[[], None], pause: float) -> None:
    """The thread outlasts a full disk, and a restart of the database."""

    def forever() -> None:
        while True:
            try:
                close_old_connections()
                step()
            except Exception as error:
                _logger.error("Jobs are held up: %s: %s", type(error).__name__, error)
                time.sleep(_REST_AFTER_FAULT)
            time.sleep(pause)

    threading.Thread(target=forever, daemon=True).start()
