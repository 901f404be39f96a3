from urllib.parse import urlsplit

import pytest
from django.contrib.sessions.models import Session
from django.db.migrations.loader import MigrationLoader
from django.test import Client

from featreview._accounts.models import User
from featreview._api import _tokens
from featreview._archives import contents, erasing, keys
from featreview._corpora import members
from featreview._corpora.models import Corpus, Flag, Sentence
from featreview._detection import runs
from featreview._detection.models import Contrast
from featreview._jobs import queue
from featreview._jobs.models import Job
from featreview._review import judging, migrations
from tests import world
from tests.archives import fieldwork, moving


def test_both_kinds_come_back_as_they_were_under_other_keys(user):
    corpus = fieldwork.corpus(user)
    owners = [corpus, fieldwork.treebank(user, corpus.corpus)]
    counts = moving.row_counts()
    assert [t.model for t in contents.TABLES if not counts[t.model._meta.label_lower]] == []
    before = [moving.seen(owner) for owner in owners]

    copies = [moving.imported(user, moving.exported(owner)) for owner in owners]
    # With the originals gone, a key that was not renewed points to nothing.
    for owner in owners:
        erasing.erase(owner.corpus_id)

    changes = {label: n - counts[label] for label, n in moving.row_counts().items()}
    for label in ("sessions.session", "jobs.job", "archives.archiveupload"):
        del changes[label]
    assert {label: change for label, change in changes.items() if change} == {
        "corpora.event": 2,  # The imports.
        "corpora.invitation": -1,  # The one that no one had used.
        "review.reservation": -counts["review.reservation"],
        "elicitation.hand": -1,
    }
    for copy, owner, original in zip(copies, owners, before, strict=True):
        Corpus.objects.filter(pk=copy.corpus_id).update(name=owner.corpus.name)
        for place, shown in moving.seen(copy).items():
            assert shown == original[place], place

    judge = copies[0].corpus.memberships.get(user__guest_name=fieldwork.JUDGE)
    assert Flag.objects.filter(judge=judge.user).count() == 1
    judging.record(judge, copies[0].corpus.pairings.get(form="қыздар"), "withdrawn")
    assert not Flag.objects.exists()


def test_a_name_that_the_importer_already_has_gets_a_number(owner, django_user_model):
    data, tomas = moving.exported(owner), django_user_model.objects.create_user("tomas")
    names = [moving.imported(user, data).corpus.name for user in (owner.user, owner.user, tomas)]
    assert names == ["turkish (2)", "turkish (3)", "turkish"]


def test_an_archive_holds_no_secret_and_nothing_of_another_corpus(owner, django_user_model):
    stranger = django_user_model.objects.create_user("stranger")
    world.imported(stranger, world.CORPUS.replace("geldi", "another's"))
    world.previewed(owner.user, world.CORPUS.replace("geldi", "unapplied"), updating=owner.corpus)
    judge = world.joined(owner, "Amina")
    _tokens.issue(owner.user, "notebook")
    everything = b"".join(moving.parts(moving.exported(owner)).values()).decode()

    assert "Amina" in everything
    assert "Kızlar geldi." in everything
    hidden = [
        *("stranger", "another's", "unapplied", judge.user.username),
        *User.objects.values_list("password", flat=True),
        *Session.objects.values_list("session_key", flat=True),
        *(owner.corpus.invitations.get().token_hash, owner.user.tokens.get().secret_hash),
    ]
    assert [text for text in hidden if text in everything] == []


def test_people_become_guests_and_go_on_by_a_new_link(owner, django_user_model):
    pairings = list(owner.corpus.pairings.order_by("form"))
    judging.record(owner, pairings[0], "correct")
    judging.record(world.joined(owner, "Amina"), pairings[1], "incorrect")
    members.remove(owner, world.joined(owner, "Gone"))
    django_user_model.objects.create_user("Amina")

    copy = moving.imported(owner.user, moving.exported(owner), herself=None)
    people = copy.corpus.memberships.order_by("pk")
    assert [(str(m.user), m.user.is_guest, m.role, m.is_active) for m in people] == [
        ("maria (2)", True, "adjudicator", True),
        ("Amina", True, "judge", True),
        ("Gone", True, "judge", False),
        ("maria", False, "owner", True),
    ]
    assert not judging.own_judgements(copy)

    visitor, phone = world.Visitor(copy), Client()
    assert visitor.open("people").text.count("Needs a new link") == 2
    link = visitor.send("invitation", copy.corpus.invitations.get(name="Amina").pk).context["link"]
    progress = phone.post(urlsplit(link).path, follow=True).context["progress"]
    assert (progress.done, progress.total) == (1, 6)


@pytest.mark.parametrize(("name", "is_offered"), [("Maria", True), ("amina", False)])
def test_only_the_exporter_is_recognised_by_her_name(owner, name, is_offered):
    world.joined(owner, "Amina")
    data = moving.exported(owner)
    _, page = moving.sent(User.objects.create_user(name), data)
    assert page.context["form"]["person"].initial == (str(owner.user_id) if is_offered else None)


def test_a_run_that_was_going_on_arrives_stopped(owner):
    runs.start(owner.corpus, owner.user)
    data = moving.exported(owner)
    queue.cancel(runs.latest(owner.corpus).job)
    copy = moving.imported(owner.user, data)
    assert runs.current(copy.corpus).number == 1
    assert "still going on" in world.Visitor(copy).open("corpus").text


class Killed(BaseException):
    pass


def test_an_interrupted_import_shows_nothing_and_then_finishes_once(owner, visitor, monkeypatch):
    world.joined(owner, "Amina")
    before = moving.row_counts()
    upload = moving.confirmed(owner.user, moving.exported(owner))

    def kill(row, keys):
        raise Killed

    with monkeypatch.context() as patch:
        patch.setitem(keys.HIDDEN, Contrast, kill)
        with pytest.raises(Killed):
            world.run_jobs()
    assert Sentence.objects.count() == 12
    home = visitor.get("/").context
    assert (len(home["members"]), len(home["archives"]), home["deleted"]) == (1, 1, [])

    Job.objects.filter(pk=upload.job_id).update(state=Job.State.QUEUED)
    world.run_jobs()
    after = moving.row_counts()
    for label in ("corpora.corpus", "corpora.sentence", "corpora.storedfile", "detection.contrast"):
        assert after[label] == 2 * before[label]
    assert (after["accounts.user"], after["archives.piece"]) == (3, 0)
    home = visitor.get("/").context
    assert (len(home["members"]), len(home["archives"])) == (2, 0)


LATER_MIGRATION = """
from django.db import migrations
from django.db.models.functions import Upper

def shout(apps, editor):
    judgements = apps.get_model("review", "Judgement").objects.using(editor.connection.alias)
    judgements.update(remark=Upper("remark"))

class Migration(migrations.Migration):
    dependencies = {latest}
    operations = [
        migrations.RenameField("judgement", "comment", "remark"),
        migrations.RunPython(shout),
        migrations.RenameField("judgement", "remark", "comment"),
    ]
"""


def test_a_later_release_migrates_the_archive(owner, tmp_path, monkeypatch, settings):
    judging.record(owner, owner.corpus.pairings.first(), "correct", comment="quiet")
    data = moving.exported(owner)
    latest = MigrationLoader(None).graph.leaf_nodes("review")
    (later := tmp_path / "later_migrations").mkdir()
    (later / "__init__.py").write_text(f"__path__ += {migrations.__path__}")
    (later / "9000_later.py").write_text(LATER_MIGRATION.format(latest=latest))
    monkeypatch.syspath_prepend(tmp_path)
    settings.MIGRATION_MODULES = {"review": later.name}
    copy = moving.imported(owner.user, data)
    assert [judging.own_judgements(m).get().comment for m in (owner, copy)] == ["quiet", "QUIET"]
