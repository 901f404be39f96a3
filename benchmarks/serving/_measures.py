"""Each yields rows: what was measured, the result, and a baseline from the same run."""

import subprocess
import sys
import time
from collections.abc import Iterator
from statistics import median

import psutil

from benchmarks.corpora import made_up_file
from benchmarks.serving import _scenes
from benchmarks.serving._judge import Judge
from featreview._detection import runs
from tests.running.processes import Server

Rows = Iterator[tuple[str, str, str]]

_JUDGES = 20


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
