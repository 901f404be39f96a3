"""Reading for a long time, while others write."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import DEFAULT_DB_ALIAS, connections, transaction


@contextmanager
def snapshot() -> Iterator[None]:
    """Reading sees the data of one moment, and keeps no writer waiting."""
    database = connections[DEFAULT_DB_ALIAS]
    is_outermost = not database.in_atomic_block
    database.ensure_connection()
    # SQLite's transactions otherwise begin by taking the one lock for writing.
    usual = vars(database).get("transaction_mode")
    vars(database)["transaction_mode"] = "DEFERRED"
    try:
        with transaction.atomic():
            if is_outermost and database.vendor == "postgresql":
                with database.cursor() as cursor:
                    cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
    finally:
        vars(database)["transaction_mode"] = usual
