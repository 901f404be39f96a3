"""Every page and download of a large corpus, each beside the same one of a small corpus."""

import math
import re
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import psutil
import requests
from django.urls import reverse

from benchmarks.serving._addresses import addresses
from benchmarks.serving._fieldwork import fieldwork
from benchmarks.serving._measures import Rows, _ms
from featreview._api import _tokens
from featreview._corpora.decks import new_token
from featreview._corpora.models import Membership
from featreview._detection import runs
from tests.running.processes import Server

_LARGE, _SMALL = 300_000, 3_000
_LIMIT = 0.3
_REQUESTS = 3
_PASSWORD = "a made-up password"
_FILE = re.compile(r"\.\w+$")


def large(server: Server) -> Rows:
    yield from measured(server, fieldwork(_LARGE), fieldwork(_SMALL))


def measured(server: Server, big: Membership, small: Membership) -> Rows:
    browser = _Browser(server, big)
    ours, theirs = addresses(big), addresses(small)
    browser.restart()
    slow = []
    pages = [name for name in ours if not _FILE.search(name)]
    for name, times in (*_pages(browser, pages, ours, theirs), *_saves(browser, big, small)):
        yield f"`{name}`", _ms(times[0]), f"{times[0] / times[1]:.1f}× with {_SMALL:,} sentences"
        slow += [name] if times[0] >= _LIMIT else []
    for name in filter(_FILE.search, ours):
        yield _download(browser, name, ours[name][0], theirs[name][0])
    yield _judging_meanwhile(browser, big, ours["/…/glossed.text"][0])
    if slow:
        raise SystemExit(f"Over {_ms(_LIMIT)} with {_LARGE:,} sentences: {', '.join(slow)}")


class _Browser:
    def __init__(self, server: Server, owner: Membership) -> None:
        self.server = server
        self._session = requests.Session()
        self._session.trust_env = False
        self._session.headers["Authorization"] = f"Bearer {_tokens.issue(owner.user, 'large')}"
        owner.user.set_password(_PASSWORD)
        owner.user.save()
        self.request(reverse("sign-in"))
        self.request(reverse("sign-in"), {"username": owner.user.username, "password": _PASSWORD})

    def restart(self) -> None:
        """So that it has nothing cached, and no memory to spare from earlier work."""
        self.server.stop()
        self.server.start()

    def request(self, path: str, fields: dict | None = None, **options: bool) -> requests.Response:
        response = self._session.request(
            "GET" if fields is None else "POST",
            self.server.url + path,
            data=fields,
            headers={"X-CSRFToken": self._session.cookies.get("featreview_csrf", "")},
            allow_redirects=False,
            timeout=600,
            **options,
        )
        if response.status_code != 405:
            response.raise_for_status()
        if response.headers.get("Location", "").startswith(reverse("sign-in")):
            raise RuntimeError(f"{path}: not signed in")
        return response

    def time(self, path: str, fields: dict | None = None) -> tuple[float, requests.Response]:
        began = time.perf_counter()
        response = self.request(path, fields)
        return time.perf_counter() - began, response


_Timed = Iterator[tuple[str, tuple[float, float]]]


def _pages(browser: _Browser, names: list[str], *corpora: dict[str, list[str]]) -> _Timed:
    """Each route's slowest request, be it the first or a repeat, with its query."""
    for name in names:
        big, small = (
            [t for path in paths[name] for t in _visits(browser, path)] for paths in corpora
        )
        if big:
            seconds, path = max(big)
            yield name + "".join(path.partition("?")[1:]), (seconds, max(small)[0])


def _visits(browser: _Browser, path: str) -> Iterator[tuple[float, str]]:
    """Of a list, the middle and the last page too. Nothing for a route that takes no GET."""
    seconds, response = browser.time(path)
    if response.status_code == 405:
        return
    yield seconds, path
    last = _page_count(response)
    deeper = [f"{path}{'&' if '?' in path else '?'}page={n}" for n in {last // 2, last} if n > 1]
    for each in [path] * (_REQUESTS - 1) + deeper:
        yield browser.time(each)[0], each


def _page_count(response: requests.Response) -> int:
    if "json" in response.headers["Content-Type"] and (listed := response.json()).get("next"):
        return math.ceil(listed["count"] / len(listed["results"]))
    pages = re.search(rb"Page 1 of (\d+)", response.content)
    return int(pages[1]) if pages else 1


def _saves(browser: _Browser, *owners: Membership) -> _Timed:
    for posts in zip(*map(_posts, owners), strict=True):
        big, small = (browser.time(path, fields)[0] for _, path, fields in posts)
        yield f"POST {posts[0][0]}", (big, small)


def _posts(owner: Membership) -> list[tuple[str, str, dict]]:
    corpus = owner.corpus
    *_, moved, merged, corrected = corpus.sentences.exclude(target="").reverse()[:100]
    blank = corpus.sentences.filter(target="").last()
    answer = {"sender": owner.user_id, "token": new_token(), "verdict": "translated"}
    posts = (
        ("sentence", [corrected.pk], {"target": f"{corrected.target}!"}),
        ("translation", [], answer | {"sentence": blank.pk, "texts": "ŋa"}),
        ("move-sentences", [], {"sentence": moved.pk, "name": f"{moved.lexical_cluster}a"}),
        ("merge-clusters", [], {"sentence": merged.pk, "name": f"{merged.lexical_cluster}b"}),
        ("verdict", [], _verdict(owner)),
    )
    return [(name, reverse(name, args=[corpus.pk, *keys]), fields) for name, keys, fields in posts]


def _verdict(owner: Membership) -> dict:
    pairing = runs.current(owner.corpus).proposals.first().pairing_id
    return {"sender": owner.user_id, "token": new_token(), "pairing": pairing, "verdict": "correct"}


def _download(browser: _Browser, name: str, big: str, small: str) -> tuple[str, str, str]:
    browser.restart()
    process = psutil.Process(browser.server.process.pid)
    # The small one goes first, so that the code that it loads does not count as growth.
    brief = browser.time(small)[0]
    before = peak = _own_memory(process)
    with ThreadPoolExecutor(1) as pool:
        fetching = pool.submit(_fetch, browser, big)
        while not fetching.done():
            peak = max(peak, _own_memory(process))
            time.sleep(0.02)
    first, whole, size = fetching.result()
    return (
        f"`{name}`, {size / 1e6:.1f} MB",
        f"first byte {_ms(first)}, all {whole:.1f} s, memory +{(peak - before) / 2**20:.0f} MiB",
        f"{whole / brief:.0f}× with {_SMALL:,} sentences",
    )


def _own_memory(process: psutil.Process) -> int:
    """Without the database file, which is mapped from the system's cache."""
    memory = process.memory_info()
    return memory.rss - getattr(memory, "shared", 0)


def _fetch(browser: _Browser, path: str) -> tuple[float, float, int]:
    """The seconds to the first byte of the file and to the last, and its size."""
    began = time.perf_counter()
    pieces = browser.request(path, stream=True).iter_content(2**16)
    size = len(next(pieces))
    first = time.perf_counter() - began
    size += sum(map(len, pieces))
    return first, time.perf_counter() - began, size


def _judging_meanwhile(browser: _Browser, owner: Membership, file: str) -> tuple[str, str, str]:
    path = reverse("verdict", args=[owner.corpus_id])
    alone = max(browser.time(path, _verdict(owner))[0] for _ in range(20))
    times = []
    with ThreadPoolExecutor(1) as pool:
        fetching = pool.submit(_fetch, browser, file)
        while not fetching.done():
            times.append(browser.time(path, _verdict(owner))[0])
            time.sleep(0.5)
    fetching.result()
    name = "The slowest verdict while the glossed text downloads"
    return name, _ms(max(times)), f"{max(times) / alone:.0f}× the slowest without"
