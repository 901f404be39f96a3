"""Telling the query planner of many new rows."""

from django.db import connection, models


def refresh_statistics(model: type[models.Model]) -> None:
    """Until autovacuum comes by, PostgreSQL would plan as if the rows were not there."""
    if connection.vendor == "postgresql":
        # Vacuuming lets it count from an index alone, but cannot be done in a transaction.
        command = "ANALYZE" if connection.in_atomic_block else "VACUUM (ANALYZE, SKIP_LOCKED)"
        with connection.cursor() as cursor:
            cursor.execute(f"{command} {connection.ops.quote_name(model._meta.db_table)}")
