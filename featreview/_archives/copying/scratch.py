"""SQLite files that the models and the migrations can work on, beside the live database."""

import secrets
from collections.abc import Iterator, Set
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn

from django.apps.registry import Apps
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.sqlite3.base import DatabaseWrapper
from django.db.migrations.recorder import MigrationRecorder

from featreview._archives.copying.versions import Migration, migrate, models_of

#: What is cut off is thrown away, so nothing need wait for the disk.
_HASTY = "PRAGMA journal_mode=MEMORY; PRAGMA synchronous=OFF"


@contextmanager
def opened(file: Path) -> Iterator[BaseDatabaseWrapper]:
    """Queries reach it with `.using(database.alias)`, in this thread only."""
    given = {"ENGINE": "django.db.backends.sqlite3", "NAME": file}
    settings = connections.configure_settings({DEFAULT_DB_ALIAS: given})[DEFAULT_DB_ALIAS]
    settings["OPTIONS"] = {"init_command": _HASTY}
    database = DatabaseWrapper(settings, f"scratch-{secrets.token_hex(4)}")
    connections[database.alias] = database
    try:
        yield database
    finally:
        database.close()
        del connections[database.alias]


def make_tables(database: BaseDatabaseWrapper, migrations: Set[Migration]) -> Apps:
    """The empty tables of the featreview that had just these migrations, and their models."""
    recorder = MigrationRecorder(database)
    recorder.ensure_schema()
    with transaction.atomic(database.alias):
        for app, name in sorted(migrations):
            recorder.record_applied(app, name)
    models = models_of(database)
    with database.schema_editor() as editor:
        for model in models.get_models():
            editor.create_model(model)
    return models


def bring_up_to_date(database: BaseDatabaseWrapper) -> None:
    with connection.execute_wrapper(_refuse):
        migrate(database)


def _refuse(*_: Any) -> NoReturn:
    raise RuntimeError(
        "A migration of an old archive or backup reached for the live database. "
        "Its queries need .using(schema_editor.connection.alias)."
    )
