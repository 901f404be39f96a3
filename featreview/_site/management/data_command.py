import re
from pathlib import Path

from django.conf import settings
from django.core.management import CommandError, CommandParser

from featreview._commands import PlainCommand

#: Endings that promise a file which other programs can open.
_OTHER_FORMATS = re.compile(r"\.(?:xlsx?|ods|[ct]sv|txt|json|xml|conllu|lift|tex|pdf|docx?|html)")


class DataCommand(PlainCommand):
    """A command that works on a data folder."""

    def add_arguments(self, parser: CommandParser) -> None:
        # featreview._site.cli has acted on --data already; it is here for --help.
        folder = str(settings.DATA_FOLDER).replace("%", "%%")
        parser.add_argument("--data", metavar="DIR", help=f"default: {folder}")


def check_new_file(file: Path, example: str) -> None:
    if file.is_dir():
        raise CommandError(f"{file} is a folder. Name a file, such as {file / example}")
    if file.exists():
        raise CommandError(f"{file} exists. Delete it, or choose another name.")
    if _OTHER_FORMATS.fullmatch(file.suffix.lower()):
        raise CommandError(
            f"This command writes no {file.suffix} file. Name one such as {example}. "
            "Sentences and results are downloaded from a corpus's pages."
        )
