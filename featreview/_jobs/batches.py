"""Writing many rows in short transactions, so that judges can save in between."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models

from featreview._database.transactions import in_turn
from featreview._jobs.attempts import Attempt

_BATCH = 500
#: SQLite has no queue of waiting writers: they poll, and must find the lock free.
_PAUSE = 0.005
_T = TypeVar("_T")


def batched(items: Iterable[_T]) -> Iterator[list[_T]]:
    remaining = iter(items)
    while batch := list(islice(remaining, _BATCH)):
        yield batch


def insert(
    attempt: Attempt,
    rows: Iterable[models.Model],
    on_batch: Callable[[int], None] = lambda written: None,
) -> None:
    """Like bulk_create, which however builds its SQL while it holds SQLite's one write lock."""
    connection = connections[DEFAULT_DB_ALIAS]
    quote = connection.ops.quote_name
    written = 0
    for batch in batched(rows):
        meta = batch[0]._meta
        fields = [field for field in meta.concrete_fields if not field.primary_key]
        columns = ", ".join(quote(str(field.column)) for field in fields)
        marks = ", ".join(["%s"] * len(fields))
        values: Sequence[Any] = [
            [field.get_db_prep_save(getattr(row, field.attname), connection) for field in fields]
            for row in batch
        ]
        with attempt.holding(), connection.cursor() as cursor:
            cursor.executemany(
                f"INSERT INTO {quote(meta.db_table)} ({columns}) VALUES ({marks})", values
            )
        written += len(batch)
        on_batch(written)


def delete(attempt: Attempt, rows: "models.QuerySet[Any]") -> None:
    """Clear away what an interrupted attempt left behind."""
    for batch in batched(list(rows.values_list("pk", flat=True))):
        with attempt.holding():
            rows.model._default_manager.filter(pk__in=batch).delete()
        time.sleep(_PAUSE)


def update(rows: Iterable[models.Model], field: str) -> None:
    """Save one plain field of each row."""
    connection = connections[DEFAULT_DB_ALIAS]
    quote = connection.ops.quote_name
    for batch in batched(rows):
        statement = f"UPDATE {quote(batch[0]._meta.db_table)} SET {quote(field)} = %s WHERE id = %s"
        values = [(getattr(row, field), row.pk) for row in batch]
        with in_turn(), connection.cursor() as cursor:
            cursor.executemany(statement, values)
        time.sleep(_PAUSE)
