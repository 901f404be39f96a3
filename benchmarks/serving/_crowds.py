"""Many judges at once, while jobs run. Both fail if a verdict is lost or doubled."""

import time
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from statistics import median, quantiles

import psutil

from benchmarks.corpora import made_up_file
from benchmarks.serving import _scenes
from benchmarks.serving._judge import Judge
from benchmarks.serving._measures import Rows, _ms
from featreview._corpora.models import Membership
from featreview._review.models import Judgement
from tests.running.processes import Server, until
from tests.running.team import Team

_SENTENCES = 30_000


def crowd(server: Server) -> Rows:
    """Imports and their detections follow one another for as long as the judges work."""
    owner, data, alone = _scenes.with_pairings(500), made_up_file(_SENTENCES), _alone(server)
    judges = [Judge(server.port, owner, f"judge {n}") for n in range(20)]
    imports = 0
    with _at_work(judges, pause=1) as work:
        while not all(each.done() for each in work):
            detecting = _scenes.imported(_scenes.previewed(data)).corpus.runs.get()
            imports += 1
            if imports % 2 == 0:
                _scenes.wait_for(detecting.job)
    during = f"{imports} imports and detections of {_SENTENCES:,} sentences"
    yield from _outcome(owner, judges, alone, during)


def team(team: Team) -> Rows:
    """The judges are shared between the web processes. A worker is killed in mid-detection."""
    owner, data, alone = _scenes.with_pairings(100), made_up_file(_SENTENCES), _alone(team.webs[0])
    judges = [Judge(team.webs[n % 2].port, owner, f"judge {n}") for n in range(100)]
    with _at_work(judges, pause=3) as work:
        run = _scenes.imported(_scenes.previewed(data)).corpus.runs.get()
        job = run.job
        until(lambda: job.refresh_from_db() or job.progress > 0)
        [busy] = [w for w in team.workers if psutil.Process(w.process.pid).children()]
        busy.stop()
        killed = time.perf_counter()
        until(lambda: job.refresh_from_db() or job.attempts > 1)
        taken_up = time.perf_counter() - killed
        _scenes.wait_for(job)
        if any(each.done() for each in work) or not run.proposals.exists():
            raise SystemExit("The detection found nothing, or outlasted a judge.")
    during = f"an import and a detection of {_SENTENCES:,} sentences"
    yield from _outcome(owner, judges, alone, during)
    yield (
        "The detection, whose worker was killed",
        f"taken up by the other after {taken_up:.0f} s",
        f"finished at attempt {job.attempts}",
    )


def _alone(server: Server) -> Judge:
    judge = Judge(server.port, _scenes.with_pairings(100), "alone")
    while judge.answer():
        pass
    return judge


@contextmanager
def _at_work(judges: list[Judge], pause: float) -> Iterator[list[Future[None]]]:
    """`pause` is the mean number of seconds for which a judge looks at a claim."""

    def judge_all(judge: Judge) -> None:
        while judge.answer(pause):
            pass

    with ThreadPoolExecutor(len(judges)) as pool:
        work = [pool.submit(judge_all, judge) for judge in judges]
        yield work
    for each in work:
        each.result()


def _outcome(owner: Membership, judges: list[Judge], alone: Judge, during: str) -> Rows:
    acknowledged = sorted(saved for judge in judges for saved in judge.saved)
    stored = Judgement.objects.filter(pairing__corpus=owner.corpus)
    if acknowledged != sorted(stored.values_list("judge", "pairing", "verdict")):
        raise SystemExit("Verdicts were lost or doubled.")
    name = f"{len(judges)} judges, during {during}"
    yield name, f"{len(acknowledged):,} verdicts", "none lost or doubled"
    for kind, name in (("verdict", "Their verdicts"), ("deck", "Their refills")):
        times = [t for judge in judges for t in judge.times[kind]]
        slow = quantiles(times, n=20)[-1]
        yield (
            f"{name}: median, and 95th percentile",
            f"{_ms(median(times))}, {_ms(slow)}",
            f"{slow / median(alone.times[kind]):.0f}× a lone judge's median",
        )
