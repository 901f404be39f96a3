"""A judge's browser, as the server sees it."""

import json
import time
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from random import Random
from urllib.parse import urlencode

from django.urls import reverse

from featreview._corpora import members
from featreview._corpora.models import Membership
from featreview._review.models import OPINIONS

_REFILL_BELOW = 24


class Judge:
    def __init__(self, port: int, owner: Membership, name: str, role: str = "judge") -> None:
        self._connection = HTTPConnection("127.0.0.1", port, timeout=120)
        self._cookies = SimpleCookie()
        self._random = Random(name)
        self._corpus = owner.corpus_id
        self._deck: dict[str, str] = {}
        self._has_more = True
        #: How long each request of a kind took, in seconds.
        self.times: dict[str, list[float]] = {}
        #: The verdicts that the server acknowledged, as (judge, pairing, verdict).
        self.saved: list[tuple[int, int, str]] = []
        link = reverse("join", args=[members.invite(owner, name, role)[1]])
        self.request("join", link)
        self.request("join", link, {})

    def request(self, kind: str, path: str, fields: dict[str, object] | None = None) -> bytes:
        cookies = {name: morsel.value for name, morsel in self._cookies.items()}
        headers = {
            "Accept": "application/json",
            "Content-Type": "application/x-www-form-urlencoded",
            "Cookie": "; ".join(f"{name}={value}" for name, value in cookies.items()),
            "X-CSRFToken": cookies.get("featreview_csrf", ""),
        }
        method, body = ("GET", None) if fields is None else ("POST", urlencode(fields))
        start = time.perf_counter()
        self._connection.request(method, path, body, headers)
        response = self._connection.getresponse()
        content = response.read()
        self.times.setdefault(kind, []).append(time.perf_counter() - start)
        if response.status >= 400:
            raise RuntimeError(f"{method} {path}: {response.status}")
        for cookie in response.headers.get_all("Set-Cookie", []):
            self._cookies.load(cookie)
        return content

    def visit(self, route: str, query: str = "") -> bytes:
        return self.request(route, reverse(route, args=[self._corpus]) + query)

    def answer(self, pause: float = 0) -> bool:
        """Give one verdict, refilling the deck as the page's script does. False at the end."""
        while self._has_more and len(self._deck) < _REFILL_BELOW:
            dealt = json.loads(self.visit("deck", f"?have={','.join(self._deck)}"))
            self._key, self._has_more = dealt["sender"], bool(dealt["cards"])
            self._deck |= dealt["cards"]
        if not self._deck:
            return False
        time.sleep(pause * 2 * self._random.random())
        pairing = next(iter(self._deck))
        proposal = self._deck.pop(pairing).split('name="proposal" value="')[1].split('"')[0]
        verdict = str(self._random.choice(OPINIONS))
        fields = {"sender": self._key, "pairing": pairing, "proposal": proposal, "verdict": verdict}
        path = reverse("verdict", args=[self._corpus])
        self.request("verdict", path, fields | {"token": pairing})
        self.saved.append((self._key, int(pairing), verdict))
        return True
