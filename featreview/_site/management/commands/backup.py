from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from featreview._archives.copying import versions
from featreview._site.database import backup_files
from featreview._site.management.data_command import DataCommand, check_new_file

_EXAMPLE = "backup.sqlite3"


class Command(DataCommand):
    help = "Copy all the data into one file. The server may be running."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path, metavar="FILE", help=f"such as {_EXAMPLE}")

    def handle(self, *args: Any, file: Path, **_: Any) -> None:
        check_new_file(file, _EXAMPLE)
        try:
            backup_files.back_up(file)
        except versions.Unusable as error:
            raise CommandError(error) from None
        self.stdout.write(f"The backup is {file}")
