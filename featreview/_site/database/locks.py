"""Locks among processes. Each is let go when its process dies."""

import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path

from django.conf import settings
from django.db import connection

#: PostgreSQL keeps keys of two numbers apart from those of one, which `in_turn` takes.
_SCHEMA_KEY = [0x66656174, 1]


def on_schema() -> AbstractContextManager[None]:
    """Held while migrating or restoring, against every process on every machine."""
    return _advisory() if connection.vendor == "postgresql" else _on_file("schema.lock")


def on_backups() -> AbstractContextManager[None]:
    """Held while writing to this machine's folder of backups."""
    return _on_file("backups.lock")


@contextmanager
def _advisory() -> Iterator[None]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s, %s)", _SCHEMA_KEY)
    try:
        yield
    finally:
        if connection.is_usable():
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s, %s)", _SCHEMA_KEY)


@contextmanager
def _on_file(name: str) -> Iterator[None]:
    """SQLite's lock on an empty file, since it works alike on every system."""
    with closing(sqlite3.connect(Path(settings.DATA_FOLDER) / name, timeout=1)) as lock:
        while not _take(lock):
            pass  # Waiting a second at a time lets Ctrl+C through.
        yield


def _take(lock: sqlite3.Connection) -> bool:
    try:
        lock.executescript("PRAGMA journal_mode=OFF; BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
            raise
        return False
    return True
