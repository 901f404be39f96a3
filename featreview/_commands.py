"""What the commands share."""

import errno
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from django.core.management import BaseCommand, CommandError

from featreview._engine.progress import Progress
from featreview._formats.files import read_file
from featreview._formats.limits import MAX_FILE_BYTES
from featreview._formats.problems import BadInput, Warn

_Item = TypeVar("_Item")


class PlainCommand(BaseCommand):
    """Without Django's checks, and without its own options in the help."""

    requires_system_checks = ()
    suppressed_base_arguments = {
        *("--version", "--verbosity", "--settings", "--pythonpath"),
        *("--traceback", "--no-color", "--force-color"),
    }


@contextmanager
def blaming(name: Path | str) -> Iterator[None]:
    """What is found wrong with an input is reported under its name."""
    try:
        yield
    except BadInput as error:
        raise CommandError("\n".join(f"{name}: {problem}" for problem in error.problems)) from None


@contextmanager
def reading(path: Path, limit: int = MAX_FILE_BYTES) -> Iterator[bytes]:
    """The file's contents."""
    with blaming(path):
        yield read_file(path, limit)


@contextmanager
def writing(name: Path | str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise CommandError(f"{error.filename or name}: {error.strerror}.") from None


def warn(message: str) -> None:
    print(f"warning: {message}", file=sys.stderr)


def warn_of(name: Path | str) -> Warn:
    return lambda warning: warn(f"{name}: {warning}")


def print_utf8(texts: Iterable[str]) -> None:
    """Whatever the terminal's code page and line ends."""
    print_bytes(text.encode() for text in texts)


def print_bytes(blocks: Iterable[bytes]) -> None:
    with writing("standard output"):
        try:
            with open(sys.stdout.fileno(), "wb", closefd=False) as output:
                output.writelines(blocks)
        except OSError as error:
            # `| head` has what it wanted. Windows calls its closed pipe an invalid argument.
            if error.errno not in (errno.EPIPE, errno.EINVAL):
                raise


@contextmanager
def progress(stage: str) -> Iterator[Progress]:
    """A percentage on a terminal's standard error, which is wiped at the end."""
    is_seen, shown = sys.stderr.isatty(), ""

    def report(share: float) -> None:
        nonlocal shown
        if is_seen and shown != (text := f"\r{stage} {share:4.0%}"):
            print(shown := text, end="", file=sys.stderr, flush=True)

    try:
        yield report
    finally:
        if shown:
            print(f"\r{'':{len(shown)}}\r", end="", file=sys.stderr, flush=True)


def counted(stage: str, items: Iterable[_Item], total: int) -> list[_Item]:
    """All the items, with the progress shown while they are made."""
    done = []
    with progress(stage) as report:
        for item in items:
            done.append(item)
            report(len(done) / total)
    return done
