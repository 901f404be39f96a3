"""Rows as plain values, a batch at a time, so that memory does not grow with the data."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper

Model = type[models.Model]
#: By the fields' `attname`.
Row = dict[str, Any]

_BATCH = 500
#: Fields whose values both databases take as they are.
_PLAIN = (models.CharField, models.TextField, models.IntegerField, models.ForeignKey)


def fields(model: Model) -> "Sequence[models.Field[Any, Any]]":
    return model._meta.concrete_fields


def batch_size(model: Model) -> int:
    """A row that holds a file is a batch by itself."""
    return 1 if any(isinstance(f, models.BinaryField) for f in fields(model)) else _BATCH


def batches(model: Model, rows: Iterable[Row], size: int = 0) -> Iterator[list[Row]]:
    remaining, size = iter(rows), size or batch_size(model)
    while batch := list(islice(remaining, size)):
        yield batch


def read(rows: "models.QuerySet[Any]", *names: str) -> Iterator[Row]:
    """In the order of their keys; with these fields, or with all."""
    found: Iterator[Row] = rows.order_by("pk").values(*names).iterator(batch_size(rows.model))
    return found


def write(database: BaseDatabaseWrapper, model: Model, batch: Sequence[Row]) -> None:
    """With the keys that they have."""
    quote = database.ops.quote_name
    columns = [_column(database, field, batch) for field in fields(model)]
    names = ", ".join(quote(str(field.column)) for field in fields(model))
    marks = ", ".join(["%s"] * len(columns))
    with database.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({marks})",
            list(zip(*columns, strict=True)),
        )


def new_keys(database: BaseDatabaseWrapper, model: Model, count: int) -> list[int]:
    """Rising, and never used before. Write the rows in the same transaction."""
    table = model._meta.db_table
    with database.cursor() as cursor:
        if database.vendor == "postgresql":
            cursor.execute(
                "SELECT nextval(pg_get_serial_sequence(%s, %s)) FROM generate_series(1, %s)",
                [table, model._meta.pk.column, count],
            )
            return sorted(key for (key,) in cursor.fetchall())
        cursor.execute("SELECT seq FROM sqlite_sequence WHERE name = %s", [table])
        (last,) = cursor.fetchone() or (0,)
        return list(range(last + 1, last + 1 + count))


def copy(model: Model, source: BaseDatabaseWrapper, target: BaseDatabaseWrapper) -> None:
    for batch in batches(model, read(model._base_manager.using(source.alias))):
        write(target, model, batch)


def _column(
    database: BaseDatabaseWrapper, field: "models.Field[Any, Any]", batch: Sequence[Row]
) -> list[Any]:
    values = [row[field.attname] for row in batch]
    if not isinstance(field, _PLAIN):
        return [field.get_db_prep_save(value, database) for value in values]
    if database.vendor == "postgresql":  # It cannot store NUL, which SQLite can.
        return [v.replace("\0", "\ufffd") if isinstance(v, str) else v for v in values]
    return values
