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
    """None for a new database. That of another program or a newer featreview is refused."""
    if not is_postgresql() and not file().is_file():
        return set()
    try:
        tables = set(connection.introspection.table_names())
        applied = versions.applied(connection)
    except DatabaseError as error:
        raise Unusable(f"Cannot open {name()}: {reason(error)}.") from None
    if "corpora_corpus" not in tables:
        # The very first migration may have been cut off, and have left some of our tables.
        ours = {model._meta.db_table for model in apps.get_models(include_auto_created=True)}
        if foreign := tables - ours - {"django_migrations"}:
            advice = "Unset DATABASE_URL, or name an empty database in it."
            raise Unusable(
                f"Nothing was changed: {name()} belongs to another program. It has a table "
                f"“{min(foreign)}”. {advice if is_postgresql() else 'Choose another with --data.'}"
            )
    versions.refuse_newer(applied, f"The data in {name()}")
    return applied


def reason(error: Exception) -> str:
    """In one line. PostgreSQL's further lines may quote a row."""
    text = getattr(error, "strerror", None) or str(error)
    return text.strip().partition("\n")[0].rstrip(".")
