import sys

import pytest

from featreview._jobs.models import Job
from featreview._treebanks import corrections, jobs, storage
from featreview._treebanks.models import Collection, Correction
from tests import world
from tests.treebanks.japanese import downloaded, heads

PROJECTED = [4, 3, 4, 0]


def correct(visitor, action, **fields):
    return visitor.send("treebanks:correct", 1, action=action, **fields)


@pytest.fixture
def amina(maria):
    return world.Visitor(world.joined(maria.member, "Amina"))


def test_a_changed_english_head_reprojects_at_once(maria):
    assert heads(maria) == PROJECTED
    page = correct(maria, "english-head", english=4, english_head=2)
    assert "John-ga, source word 2, under omotta" in page.text
    assert heads(maria) == [4, 4, 4, 0]


@pytest.mark.parametrize("method", ["classic", "refined"])
def test_corrections_survive_reprojection(maria, method):
    correct(maria, "head", word=1, head=3)
    correct(maria, "link", word=3, english=5)
    correct(maria, "label", word=1, relation="nsubj", upos="NOUN")
    maria.send("treebanks:projection", method=method)
    world.run_jobs()
    tree = downloaded(maria)[0]
    assert (tree.tokens[0].head, tree.tokens[0].deprel, tree.tokens[0].upos) == (3, "nsubj", "NOUN")
    assert tree.comment("alignment") == "0-0 1-3 2-4 2-5 3-1"


def test_a_checked_tree_stays_whole_under_another_method(maria):
    before = heads(maria, 3)
    maria.send("treebanks:projection", method="classic")
    world.run_jobs()
    assert heads(maria, 3) == before
    maria.send("treebanks:correct", 3, action="unlink", word=1, english=1)
    maria.send("treebanks:correct", 3, action="unlink", word=2, english=2)
    maria.send("treebanks:correct", 3, action="check")
    maria.send("treebanks:projection", method="refined")
    world.run_jobs()
    assert heads(maria, 3) == [0, 1, 1]


def test_a_projection_that_does_not_finish_changes_nothing(maria, monkeypatch):
    def state():
        drawn = [maria.open("treebanks:example", n).context["seen"] for n in (1, 2, 3)]
        return downloaded(maria), drawn

    correct(maria, "head", word=1, head=3)
    before, projected = state(), jobs._projected
    monkeypatch.setattr(jobs, "_projected", lambda *given: f"# new = yes\n{projected(*given)}")
    maria.send("treebanks:projection", method="classic")
    assert "Projecting again was cancelled" in maria.send("treebanks:cancel").text
    maria.send("treebanks:projection", method="classic")
    with monkeypatch.context() as patch, pytest.raises(SystemExit):  # noqa: PT012
        patch.setattr(corrections, "settle", lambda *_: sys.exit())
        world.run_jobs()
    assert state() == before
    assert storage.load_knowledge(Collection.objects.get())
    Job.objects.filter(state="running").update(state="queued")
    world.run_jobs()
    assert [tree.comment("new") for tree in downloaded(maria)] == ["", "yes", "yes"]
    assert not storage.load_knowledge(Collection.objects.get())


def test_a_change_from_the_outbox_is_saved_once_and_only_for_its_sender(maria, amina):
    def sent(sender, head):
        fields = {"action": "head", "word": 1, "head": head, "token": "t", "sender": sender}
        url = maria.url("treebanks:correct", 1)
        return maria.post(url, fields, headers={"Accept": "application/json"})

    assert sent(amina.member.user_id, 2).status_code == 409
    # The last can never be taken, so it must leave the outbox too.
    assert [sent(maria.member.user_id, head).json() for head in (3, 3, 1)] == [{"saved": "t"}] * 3
    assert "cannot be its own head" in maria.open("treebanks:example", 1).text
    assert (Correction.objects.count(), heads(maria)[0]) == (1, 3)


def test_undoing_adds_a_row_and_goes_back_step_by_step(maria):
    correct(maria, "head", word=1, head=3)
    correct(maria, "head", word=2, head=4)
    correct(maria, "undo")
    assert heads(maria) == [3, 3, 4, 0]
    correct(maria, "undo")
    assert (heads(maria), Correction.objects.count()) == (PROJECTED, 4)
    assert "nothing to undo" in correct(maria, "undo").text


@pytest.mark.parametrize(
    "fields",
    [
        {"action": "head", "word": 5, "head": 1},
        {"action": "head", "word": 1, "head": 1},
        {"action": "link", "word": 1, "english": 0},
        {"action": "label", "word": 1, "relation": "a\tb"},
        {"action": "other"},
    ],
)
def test_a_change_that_does_not_fit_is_refused(maria, fields):
    assert "Nothing was changed" in correct(maria, **fields).text
    assert not Correction.objects.exists()


def test_two_people_agree_differ_and_are_adjudicated(maria, amina):
    for visitor in (maria, amina):
        visitor.send("treebanks:correct", 2, action="check")
    correct(maria, "check")
    correct(amina, "head", word=2, head=4)
    correct(amina, "check")
    assert [tree.comment("status") for tree in downloaded(maria)] == ["disputed", "checked", ""]
    assert heads(maria) == PROJECTED

    context = maria.open("treebanks:agreement").context
    [pair] = context["pairs"]
    assert (pair.examples, pair.scores) == (2, [1, 1, 6 / 7, 6 / 7])
    assert [row.number for row in context["page"]] == [1]

    hers, changes = maria.open("treebanks:example", 1).context["versions"][1]
    assert changes == ["“\u2068John-ga\u2069” is under “\u2068omotta\u2069”"]
    maria.send("treebanks:ruling", 1, version=hers.pk)
    correct(amina, "head", word=1, head=0)
    assert (heads(maria), downloaded(maria)[0].comment("status")) == ([4, 4, 4, 0], "adjudicated")
    assert "has changed since" in maria.send("treebanks:ruling", 1, version=hers.pk).text


def test_a_judge_sees_nothing_of_other_peoples_corrections(maria, amina, monkeypatch):
    monkeypatch.setattr("django.middleware.csrf._mask_cipher_secret", lambda secret: secret * 2)

    def seen():
        pages = [amina.open("treebanks:example", 1, by=maria.member.user_id)]
        pages += [amina.open("treebanks:examples", show=show) for show in ("", "checked")]
        return [page.text for page in (*pages, amina.get("/treebanks/search/?pattern=A"))]

    before = seen()
    correct(maria, "head", word=1, head=0)
    correct(maria, "check")
    assert seen() == before


@pytest.mark.parametrize(
    ("route", "action"),
    [
        ("treebanks:correct", "check"),
        ("treebanks:correct", "undo"),
        ("language_models:check", "check"),
    ],
)
def test_a_stale_tab_neither_vouches_for_nor_undoes_what_it_never_showed(maria, route, action):
    stale = maria.open("treebanks:example", 1).context["seen"]
    fresh = correct(maria, "head", word=1, head=3).context["seen"]
    assert "changed since you saw it" in maria.send(route, 1, action=action, seen=stale).text
    assert Correction.objects.count() == 1
    maria.send(route, 1, action=action, seen=fresh)
    assert Correction.objects.count() == 2


def test_after_a_ruling_the_page_draws_the_adopted_tree(maria, amina):
    correct(amina, "head", word=1, head=3)
    page = maria.send("treebanks:ruling", 1, version=Correction.objects.get().pk)
    assert "Taro-wa, source word 1, under kasiko-i-to" in page.text
