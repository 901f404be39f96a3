"""What the releases left, and a database of each kind to open it in."""

import gzip
import io
import os
from contextlib import nullcontext
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.running.databases import new_postgresql

RELEASES = sorted(folder.parent for folder in Path(__file__).parent.glob("*/backup.sqlite3.gz"))
SERVER = os.environ.get("TEST_DATABASE_URL")
_NEEDS_SERVER = pytest.mark.skipif(not SERVER, reason="needs TEST_DATABASE_URL")
#: A run with PostgreSQL chooses its tests by their mark.
KINDS = ["sqlite", pytest.param("postgresql", marks=[pytest.mark.postgresql, _NEEDS_SERVER])]


def featreview(*arguments):
    """Run a command in this process."""
    call_command(*map(str, arguments), stdout=(said := io.StringIO()), verbosity=0)
    return said.getvalue()


def backup_of(release, folder):
    file = folder / "my #1 backup, 100%.sqlite3"
    file.write_bytes(gzip.decompress((release / "backup.sqlite3.gz").read_bytes()))
    return file


def empty_database(kind, folder):
    """A context that gives its file or its URL."""
    is_sqlite = kind == "sqlite"
    return nullcontext(folder / "featreview.sqlite3") if is_sqlite else new_postgresql(SERVER)
