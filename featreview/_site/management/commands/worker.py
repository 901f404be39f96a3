import time
from contextlib import suppress
from typing import Any

from django.core.management import CommandError, CommandParser

from featreview import __version__
from featreview._jobs.workers import JOBS_AT_ONCE
from featreview._site import starting
from featreview._site.management.data_command import DataCommand


class Command(DataCommand):
    help = "Run imports, detections and the daily backup for a team server."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--jobs",
            type=int,
            default=JOBS_AT_ONCE,
            metavar="N",
            help="how many to run at once (default: %(default)s)",
        )
        super().add_arguments(parser)

    def handle(self, *args: Any, jobs: int, **_: Any) -> None:
        if not 1 <= jobs <= 64:
            raise CommandError("--jobs must be from 1 to 64.")
        starting.open_data()
        starting.background(jobs)
        starting.stop_when_told()
        self.stdout.write(f"featreview {__version__} is working for {starting.whereabouts()}")
        self.stdout.write("Press Ctrl+C to stop.")
        self.stdout.flush()
        with suppress(KeyboardInterrupt):
            while True:
                time.sleep(60)
