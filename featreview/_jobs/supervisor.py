"""Watching a job while a child process does its work.

In a thread, a detection would hold the interpreter's lock and make every page sluggish; it could
not be stopped at once, and its memory would stay with the server.
"""

import os
import subprocess
import sys
from pathlib import Path

from django.conf import settings

import featreview
from featreview._jobs.attempts import Attempt
from featreview._jobs.models import Job

MAX_ATTEMPTS = 3
_HEARTBEAT_EVERY = 1.0


def supervise(attempt: Attempt) -> None:
    if attempt.number > MAX_ATTEMPTS:
        attempt.fail(
            f"This was interrupted {MAX_ATTEMPTS} times. The computer may be short of memory or "
            "disk space: close other programs or free some space, and try again."
        )
        return
    done = Job.objects.filter(pk=attempt.job_id, state=Job.State.DONE)
    with subprocess.Popen(
        [sys.executable, "-m", "featreview._jobs.child", str(attempt.job_id), str(attempt.number)],
        cwd=Path(featreview.__file__).parent.parent,
        env=os.environ | {"FEATREVIEW_DATA": str(settings.DATA_FOLDER)},
        stdin=subprocess.PIPE,
    ) as child:
        while not _has_ended(child):
            if not attempt.update() and not done.exists():
                child.kill()
    # This has an effect only if the child died with its work undone.
    attempt.update(state=Job.State.QUEUED)


def _has_ended(child: "subprocess.Popen[bytes]") -> bool:
    try:
        child.wait(_HEARTBEAT_EVERY)
    except subprocess.TimeoutExpired:
        return False
    return True
