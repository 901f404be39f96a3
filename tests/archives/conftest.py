import sqlite3

import pytest

from featreview._archives.copying import scratch

_made = {}


@pytest.fixture(autouse=True)
def tables_made_once(monkeypatch):
    """Making the empty tables is most of a small import's time. tests/releases makes them anew."""
    make = scratch.make_tables

    def remembered(database, migrations):
        database.ensure_connection()
        if (key := frozenset(migrations)) not in _made:
            _made[key] = make(database, migrations), sqlite3.connect(":memory:")
            database.connection.backup(_made[key][1])
        _made[key][1].backup(database.connection)
        return _made[key][0]

    monkeypatch.setattr(scratch, "make_tables", remembered)
