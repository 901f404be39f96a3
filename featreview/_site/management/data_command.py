from django.conf import settings
from django.core.management import CommandParser

from featreview._commands import PlainCommand


class DataCommand(PlainCommand):
    """A command that works on a data folder."""

    def add_arguments(self, parser: CommandParser) -> None:
        # featreview._site.cli has acted on --data already; it is here for --help.
        folder = str(settings.DATA_FOLDER).replace("%", "%%")
        parser.add_argument("--data", metavar="DIR", help=f"default: {folder}")
