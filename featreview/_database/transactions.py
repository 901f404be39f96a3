"""Transactions that check something and then write, with no one writing in between.

SQLite lets in one writer at a time. On PostgreSQL a lock does the same, except for the two kinds
of writing that are frequent: a judge waits only for herself, and a job's batches for no one.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

_EVERYONE = 0


@contextmanager
def in_turn(user_id: int = _EVERYONE) -> Iterator[None]:
    """With `user_id`, in turn with that person's other verdicts only. That one goes innermost."""
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [user_id])
        yield
