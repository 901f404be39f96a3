"""A linguist's script and a judge's browser, over HTTP."""

import re
import secrets
from random import Random
from urllib.parse import urlsplit

import requests

from tests.running.processes import until

PASSWORD = "correct-horse"


class Browser(requests.Session):
    """`server` can be changed, as a reverse proxy would."""

    def __init__(self, server):
        super().__init__()
        self.trust_env, self.server = False, server

    def request(self, method, url, **options):
        self.headers["X-CSRFToken"] = self.cookies.get("featreview_csrf", "")
        return super().request(method, self.server.url + urlsplit(url).path, timeout=120, **options)

    def fill_in(self, url, **fields):
        self.get(url)
        return self.post(url, fields)


class Linguist(Browser):
    """Makes the first account, and a token."""

    def __init__(self, server):
        super().__init__(server)
        typed = {"username": "maria", "password1": PASSWORD, "password2": PASSWORD}
        self.fill_in(server.first_account_link, **typed)
        self.change_token()

    def change_token(self):
        page = self.fill_in("/account/tokens/", name="script").text
        self.token = re.search(r'id="secret" value="([^"]+)"', page)[1]
        self.headers["Authorization"] = f"Bearer {self.token}"

    def call(self, method, path, **options):
        response = self.request(method, f"/api/v1/{path}", **options)
        assert response.ok, response.text
        return response.json()

    def upload(self, data):
        return self.call("POST", "corpora/", files={"file": ("corpus.tsv", data)})["id"]

    def finish(self, upload):
        """Wait for its import and its first run. Returns the corpus's key."""
        corpus = self.wait_for(f"uploads/{upload}/", "imported")["corpus"]
        self.wait_for(f"corpora/{corpus}/runs/1/", "done")
        return corpus

    def wait_for(self, path, state):
        def look():
            found = self.call("GET", path)
            assert found["state"] not in {"failed", "cancelled"} - {state}, found["error"]
            return found["state"] == state and found

        return until(look, pause=0.25)

    def invite(self, corpus, name):
        return self.call("POST", f"corpora/{corpus}/invitations/", json={"name": name})["link"]


class Judge(Browser):
    """Changes her mind without end, and keeps what is unconfirmed in an outbox."""

    def __init__(self, server, link):
        super().__init__(server)
        self.page = self.fill_in(link).url
        self.headers["Accept"] = "application/json"
        self.refill()
        self.random = Random(self.key)
        self.outbox = None
        #: Each as (judge, token, pairing, verdict).
        self.acknowledged = []

    def refill(self):
        dealt = self.get(f"{self.page}deck/").json()
        self.key, self.pairings = dealt["sender"], dealt["order"]

    def fields(self):
        return {
            "sender": self.key,
            "token": secrets.token_hex(12),
            "pairing": self.random.choice(self.pairings),
            "verdict": self.random.choice(["correct", "ambiguous", "incorrect"]),
        }

    def answer(self):
        """Returns the status, or None if the server is gone."""
        self.outbox = self.outbox or self.fields()
        try:
            response = self.post(f"{self.page}verdict/", self.outbox, allow_redirects=False)
            if response.status_code == 200 and response.json() == {"saved": self.outbox["token"]}:
                self.acknowledged.append(tuple(self.outbox.values()))
                self.outbox = None
        except requests.RequestException:
            return None
        return response.status_code
