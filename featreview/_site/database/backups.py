"""Consistent copies of the database. A backup is itself a SQLite file."""

import logging
import os
import shutil
import sqlite3
import tempfile
import time
from contextlib import closing
from pathlib import Path

from django.conf import settings
from django.utils import timezone

from featreview._site.database.versions import Unusable, applied, connect, pending

_logger = logging.getLogger(__name__)
#: How many of each kind stay in the data folder.
_KEPT = 7
_LOOK_EVERY = 600
#: What an automatic backup must leave free, so that verdicts can still be saved.
_SPARE_BYTES = 100_000_000


def database() -> Path:
    return Path(str(settings.DATABASES["default"]["NAME"]))


def back_up(target: Path) -> None:
    """The server may be running. The file appears under its name only once it is whole."""
    if not applied(database()):
        raise Unusable(f"There is no data in {settings.DATA_FOLDER}. Name its folder with --data.")
    try:
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".partial-") as folder:
            partial = Path(folder) / "backup"
            with closing(connect(database())) as live:
                live.execute("VACUUM INTO ?", [str(partial)])
            with partial.open("rb+") as file:
                os.fsync(file.fileno())
            partial.chmod(0o600)
            partial.replace(target)
    except (OSError, sqlite3.Error) as error:
        raise Unusable(f"Cannot write {target}: {getattr(error, 'strerror', error)}.") from None


def check(backup: Path) -> None:
    if not backup.is_file():
        raise Unusable(f"{backup}: There is no such file.")
    if not any(app == "corpora" for app, _ in applied(backup)):
        raise Unusable(f"{backup} is not a backup of featreview.")
    pending(backup)
    try:
        with closing(connect(backup)) as copy:
            [(verdict,)] = copy.execute("PRAGMA integrity_check(1)")
    except sqlite3.DatabaseError as error:
        verdict = str(error)
    if verdict != "ok":
        raise Unusable(f"{backup} is damaged: {' '.join(verdict.split())}.")


def restore(backup: Path, *, overwrite: bool = False) -> Path | None:
    """Returns where the data that was replaced has been put, if there was any."""
    check(backup)
    live = database()
    try:
        with closing(_alone(live)) as target, closing(connect(backup)) as source:
            replaced = None
            if _has_accounts(target):
                if not overwrite:
                    raise Unusable(f"{live.parent} holds data already. To replace it, add --force.")
                replaced = _dated("before-restore")
                target.execute("VACUUM INTO ?", [str(replaced)])
            source.backup(target)
            return replaced
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            raise Unusable("featreview is running on this data. Stop it first.") from None
        raise Unusable(f"Cannot restore into {live}: {error}.") from None
    except sqlite3.DatabaseError:
        if not overwrite:
            raise Unusable(f"{live} is damaged. To replace it, add --force.") from None
    aside = _dated("damaged")
    for ending in ("", "-wal", "-shm"):
        if (part := Path(f"{live}{ending}")).exists():
            part.rename(f"{aside}{ending}")
    restore(backup)
    return aside


def rotate(kind: str) -> None:
    """Make an automatic backup, and delete the oldest of its kind."""
    target = _dated(kind)
    if shutil.disk_usage(target.parent).free < database().stat().st_size + _SPARE_BYTES:
        raise Unusable(f"The disk is too full for a backup in {target.parent}. Free some space.")
    back_up(target)
    for old in sorted(target.parent.glob(f"{kind}-*.sqlite3"))[:-_KEPT]:
        if old != target:
            old.unlink()


def back_up_daily() -> None:
    """For a thread of the server. A laptop sleeps, so this goes by the date and not by a timer."""
    while True:
        try:
            if not any(_folder().glob(f"daily-{timezone.now():%Y-%m-%d}-*")):
                rotate("daily")
        except (Unusable, OSError) as error:
            _logger.error("No backup was made today. %s", error)
        time.sleep(_LOOK_EVERY)


def _alone(file: Path) -> sqlite3.Connection:
    """In WAL mode, an exclusive lock is refused while anyone else has the file open."""
    connection = sqlite3.connect(file, timeout=0, isolation_level=None)
    connection.execute("PRAGMA locking_mode=EXCLUSIVE")
    return connection


def _has_accounts(connection: sqlite3.Connection) -> bool:
    connection.executescript("BEGIN EXCLUSIVE; COMMIT")
    has_table = connection.execute("SELECT 1 FROM sqlite_master WHERE name = 'accounts_user'")
    return bool(
        has_table.fetchall() and connection.execute("SELECT 1 FROM accounts_user").fetchall()
    )


def _folder() -> Path:
    folder = Path(settings.DATA_FOLDER) / "backups"
    folder.mkdir(exist_ok=True)
    return folder


def _dated(kind: str) -> Path:
    return _folder() / f"{kind}-{timezone.now():%Y-%m-%d-%H%M%S-%f}.sqlite3"
