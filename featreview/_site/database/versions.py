"""Which featreview wrote a database, as told by its migrations."""

import sqlite3
from contextlib import closing
from pathlib import Path

from django.db.migrations.loader import MigrationLoader

from featreview import __version__

Migration = tuple[str, str]


class Unusable(Exception):
    """Stored data cannot be used. The message says why, in words for the user."""


def applied(file: Path) -> set[Migration]:
    """Empty for a file that is missing or new."""
    if not file.is_file():
        return set()
    try:
        with closing(connect(file)) as database:
            if not database.execute("SELECT 1 FROM sqlite_master").fetchone():
                return set()
            return set(database.execute("SELECT app, name FROM django_migrations"))
    except sqlite3.DatabaseError as error:
        raise Unusable(f"{file} is not featreview's data, or is damaged: {error}.") from None


def pending(file: Path) -> set[Migration]:
    """The migrations that a database lacks. One from a newer featreview is refused."""
    on_disk = MigrationLoader(None).disk_migrations
    squashed = {(app, name) for each in on_disk.values() for app, name in each.replaces}
    present = applied(file)
    if present - on_disk.keys() - squashed:
        raise Unusable(
            f"{file} was written by a newer featreview than this one ({__version__}). "
            "Nothing was changed. Install the newer one."
        )
    return on_disk.keys() - present


def connect(file: Path) -> sqlite3.Connection:
    """To a file that exists: a mistyped name must not become an empty database."""
    return sqlite3.connect(f"{file.resolve().as_uri()}?mode=rw", uri=True, timeout=60)
