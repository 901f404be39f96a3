import errno
import os
import shutil
import subprocess

import pytest

from benchmarks.corpora import made_up_file
from featreview._jobs import attempts
from featreview._jobs.models import Job
from tests.running import checks
from tests.running.people import Judge, Linguist
from tests.running.processes import Server


@pytest.fixture
def disk(tmp_path):
    folder = tmp_path / "disk"
    folder.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=24m", "tmpfs", folder]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("needs the right to mount a small disk")
    yield folder
    subprocess.run(["umount", "--lazy", folder], check=True)


def fill(disk, *, but=0):
    with (disk / "filler").open("wb", buffering=0) as file:
        with pytest.raises(OSError, match=os.strerror(errno.ENOSPC)):
            file.writelines([bytes(4096)] * 10_000)
        file.truncate(file.tell() - but)


def test_a_job_that_fills_the_disk_leaves_room_to_say_so(db, disk, settings, monkeypatch):
    def greedy(attempt):
        fill(disk)
        assert shutil.disk_usage(disk).free == 0
        (disk / "more").write_bytes(b"more")

    settings.DATA_FOLDER = disk
    monkeypatch.setitem(attempts._handlers, "greedy", greedy)
    job = Job.objects.create(kind="greedy")
    attempts.Attempt.claim(job.pk).perform()
    job.refresh_from_db()
    assert "is full" in job.error
    assert shutil.disk_usage(disk).free > 100_000


def test_a_full_disk_gives_errors_and_damages_nothing(disk, tmp_path):
    server = Server(disk / "data")
    server.log = tmp_path / "log"
    with server:
        linguist = Linguist(server)
        corpus = linguist.finish(linguist.upload(made_up_file(300)))
        judge = Judge(server, linguist.invite(corpus, "Amina"))
        assert judge.answer() == 200
        linguist.change_token()  # Its first use is a write, which the full disk will refuse.

        fill(disk)
        assert next(s for _ in range(2000) if (s := judge.answer()) != 200) == 507
        assert linguist.call("GET", "corpora/")["count"] == 1
        data = made_up_file(6000)
        for path in ("/api/v1/corpora/", "/uploads/"):
            refused = linguist.post(path, files={"file": ("corpus.tsv", data)})
            assert (refused.status_code, "is full" in refused.text) == (507, True)
        assert linguist.get(f"/corpora/{corpus}/tallies/").status_code == 200

        # Room for the file, but not for its sentences.
        fill(disk, but=2 * len(data))
        upload = linguist.upload(data)
        assert "is full" in linguist.wait_for(f"uploads/{upload}/", "failed")["error"]
        assert linguist.call("GET", "corpora/")["count"] == 1

        (disk / "filler").unlink()
        assert judge.answer() == 200
        linguist.finish(linguist.upload(made_up_file(300)))
    checks.assert_sqlite_is_sound(server)
    checks.assert_verdicts_are_exactly_those_acknowledged(server, [judge])
