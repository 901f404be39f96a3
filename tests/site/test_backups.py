import errno
import os
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.apps import apps
from django.contrib.sessions.models import Session
from django.core.management import CommandError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from featreview._accounts.models import User
from featreview._archives import erasing, exporting
from featreview._archives.copying import rows, versions
from featreview._archives.copying.versions import Unusable
from featreview._corpora.models import Corpus, Membership
from featreview._review import judging
from featreview._review.models import Judgement, Reservation
from featreview._site.database import backups
from tests.archives import moving
from tests.releases import stored
from tests.releases.stored import featreview
from tests.running.processes import command

on_postgresql = pytest.mark.parametrize("live", stored.KINDS[1:], indirect=True)
on_both = pytest.mark.parametrize("live", stored.KINDS, indirect=True)


def execute(file, statement):
    with closing(sqlite3.connect(file, isolation_level=None)) as database:
        return database.execute(statement).fetchall()


def accounts(file):
    return execute(file, "SELECT username FROM accounts_user WHERE guest_name = ''")


def meanwhile(place, work, times=1):
    """Each time on a connection of its own, and all at once."""

    def run():
        with moving.working_on(place):
            work()

    with ThreadPoolExecutor() as pool:
        for started in [pool.submit(run) for _ in range(times)]:
            started.result()


@pytest.fixture
def backup(tmp_path):
    return stored.backup_of(stored.RELEASES[-1], tmp_path)


@pytest.fixture
def live(request, backup, tmp_path, settings, django_db_blocker):
    """The file or URL of a live database that holds the backup's data."""
    settings.DATA_FOLDER = tmp_path
    with (
        django_db_blocker.unblock(),
        stored.empty_database(getattr(request, "param", "sqlite"), tmp_path) as place,
        moving.working_on(place),
    ):
        featreview("restore", backup)
        versions.migrate(connection)
        yield place


@on_both
def test_data_is_replaced_only_by_force_with_no_one_on_it_and_is_kept_even_then(live, tmp_path):
    User.objects.filter(username="maria").update(username="earlier")
    featreview("backup", file := tmp_path / "taken")
    User.objects.filter(username="earlier").update(username="later")
    with pytest.raises(CommandError, match="Stop it first"), moving.working_on(live):
        featreview("restore", "--force", file)
    connection.close()
    with pytest.raises(CommandError, match="add --force"):
        featreview("restore", file)

    featreview("restore", "--force", file)
    [kept] = tmp_path.glob("backups/before-restore-*")
    assert (User.objects.get(guest_name="").username, accounts(kept)) == ("earlier", [("later",)])
    highest = User.objects.latest("pk").pk
    assert User.objects.create_user("new").pk > highest


@on_postgresql
def test_data_moves_to_postgresql_and_back_unchanged(live, tmp_path):
    def everything():
        return {m: list(rows.read(m._base_manager.all())) for m in apps.get_models()}

    shown, there = moving.seen(Membership.objects.earliest("pk")), everything()
    featreview("export", "Қазақша", archive := tmp_path / "out.featreview")
    featreview("backup", file := tmp_path / "taken")
    with moving.working_on(tmp_path / "featreview.sqlite3"):
        featreview("restore", file)
        back = everything()
        del there[Session], back[Session], there[Reservation], back[Reservation]
        assert back == there
        Corpus.objects.update(name="Restored")  # Or the import's name would get a number.
        featreview("import", archive)
        assert moving.seen(Membership.objects.filter(role="owner").latest("pk")) == shown


@on_postgresql
def test_a_restore_that_fails_midway_changes_nothing(live, backup):
    execute(backup, "UPDATE review_judgement SET token = hex(zeroblob(99)) || id")
    User.objects.filter(username="maria").update(username="later")
    with pytest.raises(CommandError, match="too long"):
        featreview("restore", "--force", backup)
    assert User.objects.get(guest_name="").username == "later"


@on_both
def test_an_archive_is_of_one_moment_and_keeps_no_judge_waiting(live):
    owner, before = Membership.objects.earliest("pk"), Judgement.objects.count()
    stream = exporting.export(owner.corpus)
    begun = next(stream)
    meanwhile(live, lambda: judging.add_pairing(owner, "act", "num", "pl", "-тар"))
    judgements = moving.parts(b"".join([begun, *stream]))["tables/review.judgement.jsonl"]
    assert (len(judgements.splitlines()), Judgement.objects.count()) == (before, before + 1)


def test_damaged_data_can_be_replaced(backup, live, tmp_path):
    connection.close()
    live.write_bytes(b"rubbish" * 1000)
    featreview("restore", "--force", backup)
    [kept] = tmp_path.glob("backups/damaged-*")
    assert (kept.read_bytes(), accounts(live)) == (b"rubbish" * 1000, [("maria",)])


def test_a_bad_backup_changes_nothing(backup, live, tmp_path):
    connection.close()
    before, good = live.read_bytes(), backup.read_bytes()
    archive = (stored.RELEASES[-1] / "corpus.featreview").read_bytes()
    for data, cause in [
        (b"", "not a backup"),
        (b"id\ttarget\n" * 99, "not a backup"),
        (good[: len(good) // 2], "damaged"),
        (archive, "featreview import"),
    ]:
        (tmp_path / "bad").write_bytes(data)
        with pytest.raises(CommandError, match=cause):
            featreview("restore", "--force", tmp_path / "bad")
    assert live.read_bytes() == before


def test_data_from_a_newer_featreview_is_refused(live):
    execute(
        live, "INSERT INTO django_migrations (app, name, applied) VALUES ('review', '9999_x', '')"
    )
    done = command("serve", "--data", live.parent, "--port", "0", "--no-browser")
    assert (done.returncode, "newer featreview" in done.stderr) == (1, True)


@pytest.mark.parametrize("kind", stored.KINDS)
def test_the_database_of_another_program_is_left_alone(kind, tmp_path, django_db_blocker):
    with (
        django_db_blocker.unblock(),
        stored.empty_database(kind, tmp_path) as place,
        moving.working_on(place),
    ):
        connection.cursor().execute("CREATE TABLE invoices (total integer)")
        with pytest.raises(CommandError, match="belongs to another program"):
            featreview("migrate")
        connection.close()
        with pytest.raises(CommandError, match="belongs to another program"):
            featreview("restore", "--force", stored.backup_of(stored.RELEASES[-1], tmp_path))
        assert connection.introspection.table_names() == ["invoices"]


@on_both
def test_a_migration_is_preceded_by_one_backup_however_many_start(live, tmp_path):
    MigrationExecutor(connection).migrate([("api", None)])
    meanwhile(live, lambda: featreview("migrate"), times=2)
    [before] = tmp_path.glob("backups/before-migration-*")
    assert accounts(before) == [("maria",)]
    assert execute(before, "SELECT name FROM sqlite_master WHERE name = 'api_token'") == []
    assert "api_token" in connection.introspection.table_names()


def test_one_backup_is_made_a_day_and_the_last_seven_are_kept(live, tmp_path):
    for day in range(1, 9):
        (backups.folder() / f"daily-2000-01-0{day}.sqlite3").touch()
    (backups.folder() / ".featreview-partial-left-by-a-kill").mkdir()
    backups.keep_house()
    backups.keep_house()
    kept = sorted(backups.folder().iterdir())
    assert (len(kept), kept[0].name) == (7, "daily-2000-01-03.sqlite3")
    assert accounts(kept[-1]) == [("maria",)]


def test_on_a_full_disk_there_is_no_backup_and_so_no_erasing(live, tmp_path, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    erased = []
    monkeypatch.setattr(erasing, "erase_overdue", lambda: erased.append(True))
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        with pytest.raises(Unusable, match="No space left"):
            backups.keep_house()
    assert (erased, list(backups.folder().iterdir())) == ([], [])
    backups.keep_house()
    assert erased == [True]
