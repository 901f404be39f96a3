"""The variables that make a team server. An error never repeats one, since they hold passwords."""

import sys
from importlib.util import find_spec
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

_SESSION = (
    "-c synchronous_commit=on",
    # Compiling a query takes longer than any page may.
    "-c jit=off",
    # So that a machine that loses its power does not keep its locks for hours.
    "-c tcp_keepalives_idle=15 -c tcp_keepalives_interval=5 -c tcp_keepalives_count=3",
)


def postgresql(url: str) -> dict[str, Any]:
    wanted = "DATABASE_URL must be like postgres://USER:PASSWORD@HOST/NAME."
    if not url.startswith(("postgres://", "postgresql://")):
        sys.exit(f"{wanted} Without it, featreview uses SQLite in its data folder.")
    _require("psycopg", "DATABASE_URL")
    try:
        database = dj_database_url.parse(url, conn_max_age=None, conn_health_checks=True)
    except ValueError:
        sys.exit(f"{wanted} In the password, write / as %2F, # as %23 and ? as %3F.")
    if not database.get("NAME"):
        sys.exit(f"{wanted} It lacks the NAME.")
    defaults = {"connect_timeout": 10, "options": " ".join(_SESSION)}
    return {**database, "OPTIONS": defaults | (database.get("OPTIONS") or {})}


def redis(url: str) -> str:
    if url:
        if not url.startswith(("redis://", "rediss://", "unix://")):
            sys.exit("REDIS_URL must be like redis://:PASSWORD@HOST:6379/0.")
        _require("redis", "REDIS_URL")
    return url


def origin(url: str) -> str:
    """Of FEATREVIEW_URL, as a browser would send it."""
    if not url:
        return ""
    try:
        parts = urlsplit(url.strip().lower())
        is_usual_port = parts.port in (None, {"http": 80, "https": 443}[parts.scheme])
        host = (parts.hostname or "").encode("idna").decode()
    except (ValueError, KeyError):
        host = ""
    if not host or parts.path.strip("/") or parts.query or parts.username:
        sys.exit("FEATREVIEW_URL must be like https://featreview.example.org, with no path.")
    host = f"[{host}]" if ":" in host else host
    return f"{parts.scheme}://{host}{'' if is_usual_port else f':{parts.port}'}"


def _require(package: str, variable: str) -> None:
    if not find_spec(package):
        sys.exit(f"{variable} is set, which needs featreview's extra `server`: see docs/server.md.")
