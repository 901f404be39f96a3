"""Telling the workers that there is a job, through huey's queue: in Redis, or in a file.

A worker also looks for itself every few seconds, so a lost message only delays a job.
"""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from django.conf import settings
from huey.storage import BaseStorage, RedisStorage, SqliteStorage

_logger = logging.getLogger(__name__)
_LISTEN_EVERY = 0.15
_LISTENS = 20
_is_broken = threading.Event()


def ring() -> None:
    with _tolerated():
        _storage().enqueue(b"job")


def wait() -> None:
    """Until it rings, or for a few seconds."""
    for _ in range(_LISTENS):
        with _tolerated():
            if _storage().dequeue():
                return
        time.sleep(_LISTEN_EVERY)


@cache
def _storage() -> BaseStorage:
    if not settings.REDIS_URL:
        return SqliteStorage("featreview", filename=str(settings.DATA_FOLDER / "queue.sqlite3"))
    from redis import ConnectionPool

    pool = ConnectionPool.from_url(settings.REDIS_URL, socket_timeout=2, socket_connect_timeout=2)
    return RedisStorage("featreview", blocking=False, connection_pool=pool)


@contextmanager
def _tolerated() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if not _is_broken.is_set():
            _logger.warning("Jobs start a few seconds late, since their queue fails: %s", error)
        _is_broken.set()
    else:
        _is_broken.clear()
