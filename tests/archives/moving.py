"""Taking a corpus out and in as a user does, and noting all that she can see of it."""

import io
import re
import zipfile
from contextlib import contextmanager

from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.utils import load_backend
from django.test import Client
from django.urls import reverse

from featreview._archives.models import ArchiveUpload
from featreview._corpora.models import Membership
from featreview._detection.models import Contrast
from featreview._site import environment
from tests import world

_PAGES = (
    *("corpus", "sentences", "clusters", "suspects", "runs", "pairings", "disputes", "tallies"),
    *("agreement", "lexicon", "rounds", "labels", "own-verdicts", "judge", "translate"),
)
_DOWNLOADS = (
    *(("download-tallies", "json"), ("download-tallies", "tex"), ("download-pairings", "csv")),
    *(("download-judgements", "csv"), ("download-lexicon", "json"), ("download-sentences", "tsv")),
    *(("download-glossed", "text"), ("download-specification",)),
)
_TREEBANK_PAGES = (
    *(("treebanks:examples",), ("treebanks:example", 2), ("treebanks:agreement",)),
    *(("treebanks:projection",), ("treebanks:download", "conllu"), ("language_models:model",)),
    *(("language_models:words",), ("language_models:queue",), ("language_models:download", "arpa")),
    *(("grammars:templates",), ("grammars:words",), ("grammars:download",)),
)


def seen(member):
    """The downloads as they are, and the pages without their markup, which holds keys."""
    visitor, corpus = world.Visitor(member), member.corpus
    if corpus.is_treebank:
        return {place: _shown(visitor.open(*place)) for place in _TREEBANK_PAGES}
    found = {place: _shown(visitor.open(*place)) for place in (*zip(_PAGES), *_DOWNLOADS)}
    disputed = corpus.pairings.get(form="қыздар")
    found["card"] = _shown(visitor.open("judge", pairing=disputed.pk))
    found["pairing"] = _shown(visitor.open("pairing", disputed.pk))
    found["cards"] = [_words(card) for card in visitor.open("deck").json()["cards"].values()]
    contrast = Contrast.objects.filter(run__corpus=corpus).latest("pk")
    found["contrast"] = _shown(visitor.open("contrast", contrast.pk))
    found["versions"] = _shown(visitor.open("sentence", corpus.sentences.get(name="s6").pk))
    return found


def _shown(response):
    assert response.status_code == 200, response.request["PATH_INFO"]
    content = response.getvalue()
    if "Content-Disposition" in response:
        return content
    return _words(content.decode())


def _words(page):
    return " ".join(re.sub(r"<[^>]*>", " ", page).split())


def exported(owner):
    return world.Visitor(owner).open("download-archive").getvalue()


def sent(user, data):
    """Her browser, and the page that it shows after the upload."""
    client = Client()
    client.force_login(user)
    file = SimpleUploadedFile("fieldwork.featreview", data)
    return client, client.post(reverse("new-archive"), {"file": file}, follow=True)


def confirmed(user, data, herself="maria"):
    client, page = sent(user, data)
    upload = page.context["upload"]
    people = {person.name: person.key for person in page.context["manifest"].people}
    client.post(upload.get_absolute_url(), {"person": people[herself] if herself else "no-one"})
    return ArchiveUpload.objects.get(pk=upload.pk)


def imported(user, data, herself="maria"):
    upload = confirmed(user, data, herself)
    world.run_jobs()
    upload.refresh_from_db()
    assert upload.is_imported, upload.job.error
    return Membership.objects.get(corpus=upload.corpus, user=user)


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return file.getvalue()


def row_counts():
    return {model._meta.label_lower: model._base_manager.count() for model in apps.get_models()}


@contextmanager
def working_on(place):
    """Make a SQLite file, or a PostgreSQL URL, the live database."""
    if str(place).startswith("postgres"):
        given = environment.postgresql(place)
    else:
        options = {"init_command": "PRAGMA journal_mode=WAL", "transaction_mode": "IMMEDIATE"}
        given = {"ENGINE": "django.db.backends.sqlite3", "NAME": place, "OPTIONS": options}
    given["CONN_MAX_AGE"] = None
    settings = connections.configure_settings({DEFAULT_DB_ALIAS: given})[DEFAULT_DB_ALIAS]
    usual = connections[DEFAULT_DB_ALIAS]
    connections[DEFAULT_DB_ALIAS] = load_backend(given["ENGINE"]).DatabaseWrapper(settings)
    try:
        yield
    finally:
        connections[DEFAULT_DB_ALIAS].close()
        connections[DEFAULT_DB_ALIAS] = usual
