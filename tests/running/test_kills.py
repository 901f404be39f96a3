"""The server is killed with no warning."""

import time
from concurrent.futures import ThreadPoolExecutor
from random import Random

import psutil
import pytest

from benchmarks.corpora import made_up_file
from tests import world
from tests.running import checks
from tests.running.databases import rows, value
from tests.running.people import Judge, Linguist
from tests.running.processes import Server, until

_KILLS = 30


@pytest.fixture
def server(tmp_path):
    with Server(tmp_path / "data") as running:
        yield running
    assert running.errors() == ""
    checks.assert_sqlite_is_sound(running)


def answer_until_cut_off(judge):
    for _ in range(10_000):
        if (status := judge.answer()) != 200:
            return status
    return 200


def test_every_acknowledged_verdict_outlasts_kills_at_random_moments(server):
    linguist = Linguist(server)
    corpus = linguist.finish(linguist.upload(made_up_file(300)))
    judges = [Judge(server, linguist.invite(corpus, name)) for name in "ABCD"]
    random = Random(0)

    def saved():
        return sum(len(judge.acknowledged) for judge in judges)

    with ThreadPoolExecutor(len(judges)) as pool:
        for _ in range(_KILLS):
            before, statuses = saved(), pool.map(answer_until_cut_off, judges)
            until(lambda before=before: saved() > before)
            time.sleep(random.uniform(0, 0.15))
            server.stop()
            assert list(statuses) == [None] * len(judges)
            server.start()

    assert [judge.answer() for judge in judges] == [200] * len(judges)
    checks.assert_verdicts_are_exactly_those_acknowledged(server, judges)


def kill_when(server, statement):
    """Returns once the job's own process has ended too."""
    until(lambda: value(server, statement))
    children = psutil.Process(server.process.pid).children()
    server.stop()
    until(lambda: all(map(has_ended, children)))


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_an_import_and_a_detection_that_are_killed_show_nothing_and_are_finished_later(server):
    linguist = Linguist(server)
    data = made_up_file(9000)
    upload = linguist.upload(data)

    kill_when(server, "SELECT count(*) FROM corpora_sentence")
    assert 0 < value(server, "SELECT count(*) FROM corpora_sentence") < 9000
    server.start()
    assert linguist.call("GET", "corpora/")["results"] == []

    kill_when(server, "SELECT count(*) FROM jobs_job WHERE kind = 'detect' AND progress > 0")
    server.start()
    [listed] = linguist.call("GET", "corpora/")["results"]
    assert linguist.get(f"/api/v1/corpora/{listed['id']}/tallies/").status_code == 409

    corpus = linguist.finish(upload)
    assert rows(server, "SELECT kind, attempts FROM jobs_job") == [("import", 2), ("detect", 2)]
    ids = [line.split("\t")[0] for line in data.decode().splitlines()[1:]]
    stored = rows(server, "SELECT name FROM corpora_sentence ORDER BY position")
    assert stored == [(each,) for each in ids]
    assert linguist.call("GET", f"corpora/{corpus}/pairings/")["count"] > 0


def test_a_job_whose_process_keeps_dying_stops_and_says_what_to_do(server):
    linguist = Linguist(server)
    upload = linguist.upload(world.CORPUS)
    killed = set()
    for _ in range(3):
        [child] = until(lambda: set(psutil.Process(server.process.pid).children()) - killed)
        child.kill()
        killed.add(child)
    error = linguist.wait_for(f"uploads/{upload}/", "failed")["error"]
    assert "interrupted 3 times" in error
    assert "close other programs" in error
