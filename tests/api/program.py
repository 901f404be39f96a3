"""A program that holds a token."""

import json
import re
from functools import partialmethod

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from featreview._accounts.models import User
from featreview._corpora import members
from tests import world


def token_on(page):
    return re.search(r'id="secret" value="([^"]+)"', page)[1]


def file(text=world.CORPUS, name="turkish.tsv"):
    return SimpleUploadedFile(name, text.encode() if isinstance(text, str) else text)


class Program:
    """A path with a slash in front starts at /api/v1; one without, at the corpus."""

    def __init__(self, user, corpus=None):
        browser = Client()
        browser.force_login(user)
        self.user, self.corpus = user, corpus
        self.token = token_on(browser.post(reverse("api:tokens"), {"name": "script"}).text)
        self.client = Client(enforce_csrf_checks=True, headers=self.headers)

    @property
    def headers(self):
        return {"Authorization": f"Bearer {self.token}"}

    def url(self, path):
        return f"/api/v1{path}" if path[:1] == "/" else f"/api/v1/corpora/{self.corpus.pk}/{path}"

    def request(self, method, path, /, **fields):
        if method == "GET":
            return self.client.get(self.url(path), fields)
        if "file" in fields:
            return self.client.post(self.url(path), fields)
        return self.client.generic(method, self.url(path), json.dumps(fields), "application/json")

    def succeed(self, method, path, /, **fields):
        response = self.request(method, path, **fields)
        assert response.status_code < 300, response.text
        content = response.getvalue()
        return json.loads(content) if content else None

    get = partialmethod(succeed, "GET")
    post = partialmethod(succeed, "POST")
    put = partialmethod(succeed, "PUT")
    patch = partialmethod(succeed, "PATCH")
    delete = partialmethod(succeed, "DELETE")

    def column(self, path, name, /, **query):
        return [row[name] for row in self.get(path, **query)["results"]]

    def errors(self, method, path, /, **fields):
        response = self.request(method, path, **fields)
        assert response.status_code == 400, response.text
        return response.json()["errors"]

    def judge(self, pairings, verdicts):
        """`verdicts` has a letter for each pairing: c, a or i."""
        words = {"c": "correct", "a": "ambiguous", "i": "incorrect"}
        for pairing, letter in zip(pairings, verdicts, strict=False):
            self.post("judgements/", pairing=pairing, verdict=words[letter])


def colleague(owner, name, role="judge"):
    user = User.objects.create_user(name)
    members.add_colleague(owner, name, role)
    return Program(user, owner.corpus)
