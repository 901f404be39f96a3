"""The process that does one job's work: `python -m featreview._jobs.child JOB ATTEMPT`."""

import os
import signal
import sys
import threading

import django


def main(job_id: int, number: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(5)  # Judges come first.
    django.setup()
    from featreview._jobs.attempts import Attempt

    threading.Thread(target=_end_with_parent, daemon=True).start()
    Attempt(job_id, number).perform()


def _end_with_parent() -> None:
    """The parent writes nothing, and its end of the pipe closes however it dies."""
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
