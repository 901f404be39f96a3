"""Telling apart the failures that a user can do something about."""

import errno
import sqlite3

FULL_DISK = "The disk of the computer that runs featreview is full. Free some space, and try again."
_SQLITE_CODES = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_SHMSIZE)
_POSTGRESQL_CODE = "53100"


def is_full_disk(error: BaseException | None) -> bool:
    """Django wraps the driver's error, and a failed rollback may wrap it again."""
    return error is not None and (
        getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT)
        or getattr(error, "sqlite_errorcode", None) in _SQLITE_CODES
        or getattr(error, "sqlstate", None) == _POSTGRESQL_CODE
        or is_full_disk(error.__cause__ or error.__context__)
    )
