"""Consistent copies of the database. A backup is a SQLite file, whichever database it is of."""

import sqlite3
from contextlib import closing
from pathlib import Path

from django.db import DatabaseError, connection, transaction

from featreview._archives.copying import partial_files, rows, scratch, versions
from featreview._archives.copying.versions import Unusable
from featreview._database.snapshots import snapshot
from featreview._formats import whole_files
from featreview._site.database import live


def back_up(target: Path) -> None:
    """The server may be running. The file appears under its name only once it is whole."""
    live.require_data()
    try:
        with partial_files.becoming(target) as partial:
            if live.is_postgresql():
                _copy_rows(partial)
            else:
                with closing(connect(live.file())) as source:
                    source.execute("VACUUM INTO ?", [str(partial)])
    except (OSError, sqlite3.Error, DatabaseError) as error:
        raise Unusable(f"Cannot write {target}: {live.reason(error)}.") from None


def check(backup: Path) -> None:
    if not backup.is_file():
        raise Unusable(f"{backup}: There is no such file.")
    try:
        with backup.open("rb") as file:
            if whole_files.is_archive(file.read(whole_files.HEAD_BYTES)):
                raise Unusable(f"{backup} is an archive of one corpus. Use `featreview import`.")
        with closing(connect(backup)) as copy:
            if not copy.execute(
                "SELECT 1 FROM sqlite_master WHERE name = 'corpora_corpus'"
            ).fetchall():
                raise Unusable(f"{backup} is not a backup of featreview.")
            applied = set(copy.execute("SELECT app, name FROM django_migrations"))
            [(verdict,)] = copy.execute("PRAGMA integrity_check(1)")
    except OSError as error:
        raise Unusable(f"{backup}: {error.strerror}.") from None
    except sqlite3.DatabaseError as error:
        raise Unusable(f"{backup} is not a backup of featreview, or is damaged: {error}.") from None
    versions.refuse_newer(applied, backup)
    if verdict != "ok":
        raise Unusable(f"{backup} is damaged: {' '.join(verdict.split())}.")


def connect(file: Path) -> sqlite3.Connection:
    """To a file that exists: a mistyped name must not become an empty database."""
    return sqlite3.connect(f"{file.resolve().as_uri()}?mode=rw", uri=True, timeout=60)


def _copy_rows(file: Path) -> None:
    """By the models of the database's own version, which before a migration is an older one."""
    with snapshot(), scratch.opened(file) as copy:
        models = scratch.make_tables(copy, versions.applied(connection))
        with transaction.atomic(copy.alias):
            for model in models.get_models(include_auto_created=True):
                rows.copy(model, connection, copy)
