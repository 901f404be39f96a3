"""Each yields rows: what was measured, the result, and a baseline from the same run."""

import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from statistics import median, quantiles

import psutil

from benchmarks.corpora import made_up_file
from benchmarks.serving import _scenes
from benchmarks.serving._judge import Judge
from featreview._detection import runs
from featreview._review.models import Judgement
from tests.running.processes import Server

Rows = Iterator[tuple[str, str, str]]

_JUDGES = 20
#: The mean time for which a judge looks at a claim: far less than it takes to read one.
_PAUSE = 1.0


def start(server: Server) -> Rows:
    began = time.perf_counter()
    setup = "from django.conf import settings; settings.configure(); import django.test, waitress"
    subprocess.run([sys.executable, "-c", setup], check=True)
    bare = time.perf_counter() - began
    fresh = Server(server.data.with_name("fresh"))
    began = time.perf_counter()
    fresh.start()
    seconds = time.perf_counter() - began
    time.sleep(3)
    memory = psutil.Process(fresh.process.pid).memory_info().rss / 2**20
    fresh.stop()
    yield (
        "First start, with migrations",
        f"{seconds:.1f} s",
        f"{seconds / bare:.1f}× importing Django",
    )
    yield "Memory of the idle server", f"{memory:.0f} MiB", ""


def verdict(server: Server) -> Rows:
    judge = Judge(server.port, _scenes.with_pairings(500), "alone")
    for _ in range(300):
        judge.answer()
        judge.request("health", "/healthz")
    for _ in range(50):
        judge.visit("judge")
    times = {kind: median(taken) for kind, taken in judge.times.items()}
    for name, seconds in (
        ("A verdict (median)", times["verdict"]),
        ("A verdict and the next claim, with no script", times["verdict"] + times["judge"]),
        ("The next six claims, for the script", times["deck"]),
    ):
        yield name, _ms(seconds), f"{seconds / times['health']:.0f}× `/healthz`"


def importing(server: Server) -> Rows:
    before = 0.0
    for size in (3_000, 30_000, 300_000):
        data = made_up_file(size)
        began = time.perf_counter()
        owner = _scenes.imported(_scenes.previewed(data))
        seconds = time.perf_counter() - began
        runs.cancel(owner.corpus.runs.get())
        ratio = f"{seconds / before:.1f}× a tenth of them" if before else ""
        yield f"Preview and import of {size:,} sentences", f"{seconds:.1f} s", ratio
        before = seconds


def crowd(server: Server) -> Rows:
    """Imports and their detections follow one another for as long as the judges work."""
    owner, data = _scenes.with_pairings(500), made_up_file(30_000)
    alone = Judge(server.port, _scenes.with_pairings(100), "alone")
    while alone.answer():
        pass
    judges = [Judge(server.port, owner, f"judge {n}") for n in range(_JUDGES)]
    with ThreadPoolExecutor(_JUDGES) as pool:
        work = [
            pool.submit(lambda j: all(iter(lambda: j.answer(_PAUSE), False)), j) for j in judges
        ]
        imports = 0
        while not all(each.done() for each in work):
            detecting = _scenes.imported(_scenes.previewed(data)).corpus.runs.get()
            imports += 1
            if imports % 2 == 0:
                _scenes.wait_for(detecting.job)
        for each in work:
            each.result()
    acknowledged = sorted(saved for judge in judges for saved in judge.saved)
    stored = Judgement.objects.filter(pairing__corpus=owner.corpus)
    is_exact = acknowledged == sorted(stored.values_list("judge", "pairing", "verdict"))
    yield (
        f"{_JUDGES} judges, during {imports} imports and detections of 30,000 sentences",
        f"{len(acknowledged):,} verdicts",
        "none lost or doubled" if is_exact else "SOME LOST OR DOUBLED",
    )
    for kind, name in (("verdict", "Their verdicts"), ("deck", "Their refills")):
        slow = quantiles([t for judge in judges for t in judge.times[kind]], n=20)[-1]
        ratio = slow / median(alone.times[kind])
        yield f"{name}, 95th percentile", _ms(slow), f"{ratio:.0f}× a lone judge's median"


def tallies(server: Server) -> Rows:
    before = 0.0
    for pairings in (500, 5000):
        owner = _scenes.with_pairings(pairings)
        _scenes.judge_everything(owner, _JUDGES)
        viewer = Judge(server.port, owner, "viewer", "viewer")
        for _ in range(3):
            viewer.visit("tallies")
        seconds = median(viewer.times["tallies"])
        ratio = f"{seconds / before:.1f}× a tenth of them" if before else ""
        yield f"The tallies page over {pairings * _JUDGES:,} judgements", _ms(seconds), ratio
        before = seconds


def _ms(seconds: float) -> str:
    return f"{1000 * seconds:.0f} ms"
