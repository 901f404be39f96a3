"""The database that the settings name."""

from pathlib import Path

from django.apps import apps
from django.db import DatabaseError, connection

from featreview._archives.copying import versions
from featreview._archives.copying.versions import Migration, Unusable


def is_postgresql() -> bool:
    return connection.vendor == "postgresql"


def file() -> Path:
    return Path(str(connection.settings_dict["NAME"]))


def name() -> str:
    """For messages, and so without the password."""
    if not is_postgresql():
        return str(file())
    host = connection.settings_dict["HOST"] or "this machine"
    return f"the PostgreSQL database “{connection.settings_dict['NAME']}” on {host}"


def migrations() -> set[Migration]:
    """Empty for a new database. That of another program or a newer featreview is refused."""
    if not is_postgresql() and not file().is_file():
        return set()
    try:
        tables = set(connection.introspection.table_names())
        applied = versions.applied(connection)
    except DatabaseError as error:
        raise Unusable(f"Cannot open {name()}: {reason(error)}.") from None
    refuse_foreign(tables)
    versions.refuse_newer(applied, f"The data in {name()}")
    return applied


def refuse_foreign(tables: set[str]) -> None:
    """The very first migration may have been cut off, and have left just some of our tables."""
    ours = {model._meta.db_table for model in apps.get_models(include_auto_created=True)}
    if "corpora_corpus" not in tables and (foreign := tables - ours - {"django_migrations"}):
        advice = "Unset DATABASE_URL, or name an empty database in it."
        raise Unusable(
            f"Nothing was changed: {name()} belongs to another program. It has a table "
            f"“{min(foreign)}”. {advice if is_postgresql() else 'Choose another with --data.'}"
        )


def require_data() -> None:
    if not migrations():
        advice = "" if is_postgresql() else " Name its folder with --data."
        raise Unusable(f"There is no data in {name()}.{advice}")


def reason(error: Exception) -> str:
    """In one line. PostgreSQL's further lines may quote a row."""
    text = getattr(error, "strerror", None) or str(error)
    return text.strip().partition("\n")[0].rstrip(".")
