"""Text of any length, to be looked up and sorted by an index.

PostgreSQL indexes no value of more than 2,700 bytes, so an index holds a text's `Start`.
"""

from typing import Any

from django.db import models
from django.db.models import lookups

#: In characters.
_LENGTH = 200


class Start(models.Transform):
    """In the order of its code points, whatever the database's locale."""

    lookup_name = "start"
    # No parameters: SQLite uses the index only for the very same expression.
    template = f"SUBSTR(%(expressions)s, 1, {_LENGTH})"
    output_field: "models.TextField[str, str]" = models.TextField()

    def as_postgresql(self, compiler: Any, connection: Any) -> Any:
        return self.as_sql(compiler, connection, template=f'({self.template} COLLATE "C")')


class LongText(models.TextField):  # type: ignore[type-arg]
    """`exact`, `in` and `startswith` narrow by the `Start` first, and so use an index of it."""


LongText.register_lookup(Start)


class _Narrowed(models.Lookup):  # type: ignore[type-arg]
    def of_start(self, start: Start) -> "models.Lookup[Any]":
        raise NotImplementedError

    def start_decides(self) -> bool:
        return False

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        sql, parameters = compiler.compile(self.of_start(Start(self.lhs)))
        if self.start_decides():
            return sql, parameters
        whole, more = super().as_sql(compiler, connection)
        return f"({sql} AND {whole})", [*parameters, *more]


@LongText.register_lookup
class _Exact(_Narrowed, lookups.Exact):  # type: ignore[type-arg]
    def of_start(self, start: Start) -> "models.Lookup[Any]":
        is_text = isinstance(self.rhs, str)
        return lookups.Exact(start, self.rhs[:_LENGTH] if is_text else Start(self.rhs))

    def start_decides(self) -> bool:
        return isinstance(self.rhs, str) and len(self.rhs) < _LENGTH


@LongText.register_lookup
class _In(_Narrowed, lookups.In):  # type: ignore[type-arg]
    def of_start(self, start: Start) -> "models.Lookup[Any]":
        return lookups.In(start, [text[:_LENGTH] for text in self.rhs])

    def start_decides(self) -> bool:
        return all(len(text) < _LENGTH for text in self.rhs)


@LongText.register_lookup
class _StartsWith(_Narrowed, lookups.StartsWith):
    def of_start(self, start: Start) -> "models.Lookup[Any]":
        first = self.rhs[:_LENGTH]
        return lookups.Range(start, (first, first + "\U0010ffff"))
