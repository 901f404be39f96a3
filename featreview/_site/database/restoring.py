"""Making a backup the live data."""

import sqlite3
from contextlib import closing
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

from featreview._archives.copying import partial_files, rows, scratch, versions
from featreview._archives.copying.versions import Unusable
from featreview._site.database import backup_files, backups, live, locks

#: A database with no account holds nothing of anyone's.
_ACCOUNTS = "accounts_user"
_ANY_ACCOUNT = f"SELECT 1 FROM {_ACCOUNTS} LIMIT 1"
_RUNNING = "featreview is running on this data. Stop it first."


def restore(backup: Path, *, overwrite: bool = False) -> Path | None:
    """Returns where the data that was replaced has been put, if there was any."""
    backup_files.check(backup)
    into = _into_postgresql if live.is_postgresql() else _into_sqlite
    try:
        return into(backup, overwrite)
    except (OSError, sqlite3.Error, DatabaseError) as error:
        raise Unusable(
            f"Cannot restore into {live.name()}: {live.reason(error)}. Nothing was changed."
        ) from None


def _refuse_unless(overwrite: bool) -> None:
    if not overwrite:
        raise Unusable(f"There is data in {live.name()} already. To replace it, add --force.")


def _into_sqlite(backup: Path, overwrite: bool) -> Path | None:
    file = live.file()
    try:
        with closing(_alone(file)) as target, closing(backup_files.connect(backup)) as source:
            replaced = None
            live.refuse_foreign(tables := _tables(target))
            if _ACCOUNTS in tables and target.execute(_ANY_ACCOUNT).fetchall():
                _refuse_unless(overwrite)
                replaced = backups.dated("before-restore")
                with locks.on_backups(), partial_files.becoming(replaced) as partial:
                    target.execute("VACUUM INTO ?", [str(partial)])
            source.backup(target)
            return replaced
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            raise Unusable(_RUNNING) from None
        raise
    except sqlite3.DatabaseError:
        if not overwrite:
            raise Unusable(f"{file} is damaged. To replace it, add --force.") from None
    aside = backups.dated("damaged")
    for ending in ("", "-wal", "-shm"):
        if (part := Path(f"{file}{ending}")).exists():
            part.rename(f"{aside}{ending}")
    _into_sqlite(backup, overwrite=False)
    return aside


def _alone(file: Path) -> sqlite3.Connection:
    """In WAL mode, an exclusive lock is refused while anyone else has the file open."""
    database = sqlite3.connect(file, timeout=0, isolation_level=None)
    database.execute("PRAGMA locking_mode=EXCLUSIVE")
    return database


def _tables(database: sqlite3.Connection) -> set[str]:
    database.executescript("BEGIN EXCLUSIVE; COMMIT")
    found = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
    return {name for (name,) in found} - {"sqlite_sequence"}


def _into_postgresql(backup: Path, overwrite: bool) -> Path | None:
    """In one transaction. The backup is migrated first, in a copy."""
    with locks.on_schema():
        has_data = bool(live.migrations()) and _holds_accounts()
        if has_data:
            _refuse_unless(overwrite)
            _refuse_others()
        with partial_files.folder_in(settings.DATA_FOLDER) as folder:
            with closing(backup_files.connect(backup)) as original:
                original.execute("VACUUM INTO ?", [str(folder / "copy")])
            with scratch.opened(folder / "copy") as source:
                scratch.bring_up_to_date(source)
                replaced = backups.dated("before-restore") if has_data else None
                with transaction.atomic():
                    if replaced:
                        _keep_out_writers()
                        with locks.on_backups():
                            backup_files.back_up(replaced)
                    _replace_with(source)
    return replaced


def _holds_accounts() -> bool:
    if _ACCOUNTS not in connection.introspection.table_names():
        return False
    with connection.cursor() as cursor:
        cursor.execute(_ANY_ACCOUNT)
        return bool(cursor.fetchone())


def _refuse_others() -> None:
    """Servers and workers keep their connections open."""
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() "
            "AND pid <> pg_backend_pid() AND backend_type = 'client backend'"
        )
        if cursor.fetchone()[0]:
            raise Unusable(f"{_RUNNING} That goes for every server, worker and psql on it.")


def _keep_out_writers() -> None:
    """So that nothing is saved between keeping the data and replacing it."""
    with connection.cursor() as cursor:
        cursor.execute(f"LOCK TABLE {_our_tables()} IN EXCLUSIVE MODE")


def _our_tables() -> str:
    models = versions.models_of(connection).get_models(include_auto_created=True)
    return ", ".join(connection.ops.quote_name(model._meta.db_table) for model in models)


def _replace_with(source: BaseDatabaseWrapper) -> None:
    """The tables are made anew, since those that are there may be of an older version."""
    with connection.cursor() as cursor:
        if versions.applied(connection):
            cursor.execute(f"DROP TABLE {_our_tables()}, django_migrations CASCADE")
        versions.migrate(connection)
        models = apps.get_models(include_auto_created=True)
        cursor.execute(f"TRUNCATE {_our_tables()}")  # Of any rows that a migration adds.
        cursor.execute("SET CONSTRAINTS ALL DEFERRED")  # A migration leaves some immediate.
        for model in models:
            rows.copy(model, source, connection)
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
        cursor.execute(f"ANALYZE {_our_tables()}")
