"""The backups that featreview makes by itself, in the data folder."""

import logging
import shutil
import time
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.utils import timezone

from featreview._archives import erasing
from featreview._archives.copying import partial_files
from featreview._archives.copying.versions import Unusable
from featreview._site.database import backup_files, live, locks

_logger = logging.getLogger(__name__)
_LOOK_EVERY = 600
#: How many of each kind stay.
_KEPT = 7
#: What an automatic backup must leave free, so that verdicts can still be saved.
_SPARE_BYTES = 100_000_000


def back_up_daily() -> None:
    """For a thread of the server. A laptop sleeps, so this goes by the date and not by a timer."""
    while True:
        try:
            keep_house()
        except Exception as error:  # The thread must live to try again.
            _logger.error("The daily backup or clearing up failed. %s", live.reason(error))
        finally:
            connection.close()
        time.sleep(_LOOK_EVERY)


def keep_house() -> None:
    """Nothing is erased on a day that has no backup."""
    with locks.on_backups():
        partial_files.clear_abandoned(settings.DATA_FOLDER)
        if not any(folder().glob(f"daily-{timezone.now():%Y-%m-%d}-*")):
            _rotate("daily")
    erasing.erase_overdue()


def rotate(kind: str) -> None:
    """Make an automatic backup, and delete the oldest of its kind."""
    with locks.on_backups():
        _rotate(kind)


def folder() -> Path:
    backups = Path(settings.DATA_FOLDER) / "backups"
    backups.mkdir(exist_ok=True)
    return backups


def dated(kind: str) -> Path:
    return folder() / f"{kind}-{timezone.now():%Y-%m-%d-%H%M%S-%f}.sqlite3"


def _rotate(kind: str) -> None:
    partial_files.clear_abandoned(folder(), after=0)  # With the lock held, no one is at work.
    target = dated(kind)
    if shutil.disk_usage(folder()).free < _size() + _SPARE_BYTES:
        raise Unusable(f"The disk is too full for a backup in {folder()}. Free some space.")
    backup_files.back_up(target)
    others = sorted(file for file in folder().glob(f"{kind}-*.sqlite3") if file != target)
    for old in others[: 1 - _KEPT]:
        old.unlink()


def _size() -> int:
    if not live.is_postgresql():
        return live.file().stat().st_size
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_database_size(current_database())")
        return int(cursor.fetchone()[0])
