import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from featreview._site.database import backups
from tests.browser.server import ROOT, Server


def featreview(*arguments):
    command = [sys.executable, ROOT / "manage.py", *arguments]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
    assert "Traceback" not in done.stderr
    return done


def execute(file, statement):
    with closing(sqlite3.connect(file, isolation_level=None)) as database:
        return database.execute(statement).fetchall()


def names(file):
    return execute(file, "SELECT username FROM accounts_user")


@pytest.fixture(scope="module")
def backup(tmp_path_factory):
    """Taken while the server runs, of an account that is so far only in the write-ahead log."""
    folder = tmp_path_factory.mktemp("backups")
    server = Server(folder / "data").start()
    try:
        execute(
            server.data / "featreview.sqlite3",
            "INSERT INTO accounts_user (username, password, is_superuser, first_name, last_name, "
            "email, is_staff, is_active, date_joined, guest_name) "
            "VALUES ('maria', '', 0, '', '', '', 0, 1, '2000-01-01', '')",
        )
        file = folder / "my #1 backup, 100%.sqlite3"
        assert featreview("backup", "--data", server.data, file).returncode == 0
        refused = featreview("restore", "--data", server.data, "--force", file)
    finally:
        server.stop()
    assert "Stop it first" in refused.stderr
    assert len(list(server.data.glob("backups/daily-*"))) == 1
    return file


@pytest.fixture
def live(backup, tmp_path, settings, monkeypatch):
    """A data folder that holds the backup's data."""
    settings.DATA_FOLDER = tmp_path
    monkeypatch.setattr(backups, "database", lambda: tmp_path / "featreview.sqlite3")
    return shutil.copy(backup, tmp_path / "featreview.sqlite3")


def test_a_backup_restores_into_a_new_folder(backup, tmp_path):
    assert featreview("restore", "--data", tmp_path / "new", backup).returncode == 0
    assert names(tmp_path / "new/featreview.sqlite3") == [("maria",)]


def test_data_is_replaced_only_by_force_and_is_kept_even_then(backup, live):
    execute(live, "UPDATE accounts_user SET username = 'later'")
    with pytest.raises(backups.Unusable, match="add --force"):
        backups.restore(backup)
    kept = backups.restore(backup, overwrite=True)
    assert (names(live), names(kept)) == ([("maria",)], [("later",)])


def test_damaged_data_can_be_replaced(backup, live):
    live.write_bytes(b"rubbish" * 1000)
    assert backups.restore(backup, overwrite=True).read_bytes() == b"rubbish" * 1000
    assert names(live) == [("maria",)]


@pytest.mark.parametrize(
    "spoil",
    [lambda data: b"", lambda data: b"id\ttarget\n" * 99, lambda data: data[: len(data) // 2]],
)
def test_a_bad_backup_changes_nothing(backup, live, tmp_path, spoil):
    (tmp_path / "bad").write_bytes(spoil(backup.read_bytes()))
    with pytest.raises(backups.Unusable, match=r"damaged|not a backup"):
        backups.restore(tmp_path / "bad", overwrite=True)
    assert live.read_bytes() == backup.read_bytes()


def test_data_from_a_newer_featreview_is_refused(live):
    execute(
        live, "INSERT INTO django_migrations (app, name, applied) VALUES ('review', '9999_x', '')"
    )
    done = featreview("serve", "--data", live.parent, "--port", "0", "--no-browser")
    assert (done.returncode, "newer featreview" in done.stderr) == (1, True)


def test_a_migration_is_preceded_by_a_backup(live):
    execute(live, "DROP TABLE django_session")
    execute(live, "DELETE FROM django_migrations WHERE app = 'sessions'")
    assert featreview("migrate", "--data", live.parent).returncode == 0
    [before] = live.parent.glob("backups/before-migration-*")
    has_sessions = "SELECT count(*) FROM sqlite_master WHERE name = 'django_session'"
    assert (execute(before, has_sessions), execute(live, has_sessions)) == ([(0,)], [(1,)])


def test_the_last_seven_automatic_backups_are_kept(live):
    (live.parent / "backups").mkdir()
    for day in range(1, 9):
        (live.parent / f"backups/daily-2000-01-0{day}.sqlite3").touch()
    backups.rotate("daily")
    kept = sorted(file.name for file in live.parent.glob("backups/*"))
    assert (len(kept), kept[0]) == (7, "daily-2000-01-03.sqlite3")
