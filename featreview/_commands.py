"""What the commands share."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import BaseCommand, CommandError

from featreview._formats.limits import MAX_FILE_BYTES
from featreview._formats.problems import BadInput


class PlainCommand(BaseCommand):
    """Without Django's checks, and without its own options in the help."""

    requires_system_checks = ()
    suppressed_base_arguments = {
        *("--version", "--verbosity", "--settings", "--pythonpath"),
        *("--traceback", "--no-color", "--force-color"),
    }


def contents(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """One byte past the limit is enough for a reader to refuse the file."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}") from None


@contextmanager
def reading(path: Path, limit: int = MAX_FILE_BYTES) -> Iterator[bytes]:
    """The file's contents. What is found wrong with them is reported under its name."""
    try:
        yield contents(path, limit)
    except BadInput as error:
        raise CommandError("\n".join(f"{path}: {problem}" for problem in error.problems)) from None


def print_utf8(texts: Iterable[str]) -> None:
    """Whatever the terminal's code page and line ends."""
    try:
        with open(sys.stdout.fileno(), "wb", closefd=False) as output:
            output.writelines(text.encode() for text in texts)
    except BrokenPipeError:
        pass  # `| head` has what it wanted.
