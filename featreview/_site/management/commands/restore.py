from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from featreview._archives.copying import versions
from featreview._site.database import live, restoring
from featreview._site.management.data_command import DataCommand


class Command(DataCommand):
    help = "Check a backup, and make it the data. The server must be stopped."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--force", action="store_true", help="replace the data that is there")

    def handle(self, *args: Any, file: Path, force: bool, **_: Any) -> None:
        try:
            replaced = restoring.restore(file, overwrite=force)
        except versions.Unusable as error:
            raise CommandError(error) from None
        self.stdout.write(f"Restored {file} into {live.name()}")
        if replaced:
            self.stdout.write(f"What was there before is now {replaced}")
