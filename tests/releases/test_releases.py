"""The data of every release, opened by this code. Never change those files to make this pass."""

import csv
import json

import pytest
from django.conf import global_settings
from django.test import Client
from django.urls import reverse

from featreview import __version__
from featreview._accounts.models import SecretKey
from featreview._corpora.models import Membership
from tests.archives import fieldwork, moving
from tests.releases import stored
from tests.releases.make import PASSWORD
from tests.releases.stored import featreview

_JUDGE, _OTHER = "Төреші", "حَكَم"
VERDICTS = [
    ("-дар", _JUDGE, "correct"),
    ("қыз", _JUDGE, "incorrect"),
    *(("қыз", who, "correct") for who in ("maria", _JUDGE, _OTHER)),
    *[("қыздар", "maria", "correct")] * 2,  # As a judge, and as the adjudicator.
    ("қыздар", _JUDGE, "ambiguous"),
    ("қыздар", _OTHER, "incorrect"),
]


def check_the_work(corpus, treebank):
    """Against what tests/archives/fieldwork.py did."""
    shown = moving.seen(corpus)
    rows = csv.DictReader(shown["download-judgements", "csv"].decode("utf-8-sig").splitlines(True))
    # A cell that begins like a formula has an apostrophe before it.
    found = [(row["form"].lstrip("'"), row["who"], row["verdict"]) for row in rows]
    assert sorted(found) == sorted(VERDICTS)
    assert "Құстар келдi." in shown["versions"]
    assert "Құс келеді." in shown["download-sentences", "tsv"].decode()
    assert "Қыздар" in shown["card"].replace(" ", "")
    assert b"dislocated" in moving.seen(treebank)["treebanks:download", "conllu"]


def test_this_release_has_left_its_data():
    assert __version__ in [release.name for release in stored.RELEASES]


@pytest.mark.parametrize("kind", stored.KINDS)
@pytest.mark.parametrize("release", stored.RELEASES, ids=lambda release: release.name)
def test_the_backup_and_the_archives_open(release, kind, tmp_path, settings, django_db_blocker):
    settings.DATA_FOLDER = tmp_path
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    ways_in = json.loads((release / "ways-in.json").read_bytes())
    with (
        django_db_blocker.unblock(),
        stored.empty_database(kind, tmp_path) as place,
        moving.working_on(place),
    ):
        featreview("restore", stored.backup_of(release, tmp_path))
        featreview("migrate")
        settings.SECRET_KEY = SecretKey.objects.get().text

        browser = Client()
        browser.cookies[settings.SESSION_COOKIE_NAME] = ways_in["session"]
        assert "Қазақша" in browser.get("/").text
        assert browser.get("/archives/1/").status_code == 200
        assert Client().login(username="maria", password=PASSWORD)
        phone = Client().post(reverse("join", args=[ways_in["link"]]), follow=True)
        assert fieldwork.JUDGE in phone.text
        program = Client(headers={"Authorization": f"Bearer {ways_in['token']}"})
        assert "Қазақша" in program.get("/api/v1/corpora/").text

        owners = Membership.objects.active().filter(role="owner").order_by("corpus")
        check_the_work(*owners.all())
        for name in ("corpus.featreview", "treebank.featreview"):
            assert "maria goes on" in featreview("import", release / name)
        check_the_work(*owners.all()[2:])
