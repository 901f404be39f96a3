import os
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from copy import copy

import pytest
import redis

from benchmarks.corpora import made_up_file
from tests.running import checks
from tests.running.databases import rows, value
from tests.running.people import Browser, Judge, Linguist
from tests.running.processes import until
from tests.running.team import VARIABLES, running_team

pytestmark = pytest.mark.postgresql


@pytest.fixture(scope="module")
def team(tmp_path_factory):
    if not all(map(os.environ.get, VARIABLES)):
        pytest.skip(f"needs {' and '.join(VARIABLES)}")
    folder = tmp_path_factory.mktemp("team")
    with running_team(folder, workers=1) as team:
        team.linguist = Linguist(team.webs[0])
        team.corpus = team.linguist.finish(team.linguist.upload(made_up_file(300)))
        yield team
    assert "Traceback" not in team.errors()
    assert not list(folder.glob("*/*.sqlite3"))


def at_once(team, browser, path, times=8, **options):
    """The same POST, through both web processes."""

    def send(n):
        twin = Browser(team.webs[n % 2])
        twin.cookies, twin.headers = copy(browser.cookies), copy(browser.headers)
        return twin.post(path, **options)

    with ThreadPoolExecutor(times) as pool:
        return list(pool.map(send, range(times)))


def judge_of(team, name):
    return Judge(team.webs[0], team.linguist.invite(team.corpus, name))


def test_a_team_server(team):
    """One test, since the steps share processes that are slow to start."""
    _judges_move_between_web_processes(team)
    _requests_at_once_take_effect_once(team)
    _a_pairing_is_dealt_to_no_more_judges_than_asked(team)
    _all_go_on_after_losing_their_connections(team)
    _a_killed_workers_job_is_finished_by_the_other(team)


def _judges_move_between_web_processes(team):
    judge = judge_of(team, "Amina")
    for web in team.webs * 5:
        judge.server = web
        assert judge.answer() == 200
    checks.assert_verdicts_are_exactly_those_acknowledged(team.webs[0], [judge])


def _requests_at_once_take_effect_once(team):
    judge = judge_of(team, "Baraka")
    for _ in range(5):
        sent = at_once(team, judge, f"{judge.page}verdict/", data=judge.fields())
        assert {response.status_code for response in sent} == {200}
    hers = f"SELECT count(*) FROM review_judgement WHERE judge_id = {judge.key}"
    assert value(team.webs[0], hers) == 5

    corpus = f"/api/v1/corpora/{team.corpus}/"
    runs = at_once(team, team.linguist, f"{corpus}runs/", json={"method": "classic"})
    assert {response.json()["number"] for response in runs} == {2}
    links = at_once(team, team.linguist, f"{corpus}invitations/", json={"name": "Chausiku"})
    assert Counter(response.status_code for response in links) == {201: 1, 400: 7}
    team.linguist.wait_for(f"corpora/{team.corpus}/runs/2/", "done")


def _a_pairing_is_dealt_to_no_more_judges_than_asked(team):
    judges = [judge_of(team, f"Judge {n}") for n in range(6)]
    team.linguist.call("POST", f"corpora/{team.corpus}/rounds/", json={"judges_per_pairing": 1})
    for n, judge in enumerate(judges):
        judge.server = team.webs[n % 2]
    with ThreadPoolExecutor(len(judges)) as pool:
        list(pool.map(Judge.refill, judges))
    assert set(Counter(key for judge in judges for key in judge.pairings).values()) == {1}


def _all_go_on_after_losing_their_connections(team):
    others = "pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
    assert rows(team.webs[0], f"SELECT pg_terminate_backend(pid, 5000) FROM {others}")
    team.linguist.finish(team.linguist.upload(made_up_file(300)))


def _a_killed_workers_job_is_finished_by_the_other(team):
    first, second = team.workers
    with redis.from_url(first.variables["REDIS_URL"]) as server, server.monitor() as monitor:
        upload = team.linguist.upload(made_up_file(9000))
        until(lambda: monitor.next_command()["command"].startswith("LPUSH huey.redis.featreview"))
    latest = "SELECT {} FROM jobs_job WHERE kind = 'import' ORDER BY id DESC LIMIT 1"
    until(lambda: value(first, latest.format("progress > 0")))
    first.stop()
    second.start()
    corpus = team.linguist.finish(upload)
    assert value(second, latest.format("attempts")) == 2
    assert (
        value(second, f"SELECT count(*) FROM corpora_sentence WHERE corpus_id = {corpus}") == 9000
    )
