"""Looking into a running featreview's database, without going through featreview."""

import secrets
import sqlite3
from contextlib import closing, contextmanager
from urllib.parse import urlsplit

import psycopg


def rows(process, statement):
    if url := process.variables.get("DATABASE_URL"):
        connection = psycopg.connect(url, autocommit=True)
    else:
        connection = sqlite3.connect(process.data / "featreview.sqlite3", 60, isolation_level=None)
    with closing(connection):
        return connection.execute(statement).fetchall()


def value(process, statement):
    [(found,)] = rows(process, statement)
    return found


@contextmanager
def new_postgresql(server_url):
    """The URL of an empty database on that server."""
    name = f"test_featreview_{secrets.token_hex(6)}"
    with psycopg.connect(server_url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
    try:
        yield urlsplit(server_url)._replace(path=f"/{name}").geturl()
    finally:
        with psycopg.connect(server_url, autocommit=True) as server:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")
