import os
import signal
import threading
from typing import Any

from django.core.management import BaseCommand, CommandParser

from featreview._jobs.attempts import Attempt


class Command(BaseCommand):
    help = "Internal: the child process that does one job's work."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("job", type=int)
        parser.add_argument("attempt", type=int)

    def handle(self, *args: Any, job: int, attempt: int, **_: Any) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        if hasattr(os, "nice"):
            os.nice(5)  # Judges come first.
        threading.Thread(target=_end_with_parent, daemon=True).start()
        Attempt(job, attempt).perform()


def _end_with_parent() -> None:
    """The parent writes nothing, and its end of the pipe closes however it dies."""
    os.read(0, 1)
    os._exit(1)
