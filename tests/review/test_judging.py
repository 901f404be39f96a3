import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from featreview._corpora import members
from featreview._corpora.models import Flag
from featreview._review import judging
from featreview._review.models import Judgement
from tests import world

JSON = {"Accept": "application/json"}


@pytest.fixture
def judge(owner):
    return world.Visitor(world.joined(owner, "Amina"))


def form_on(page, form="deck"):
    """The hidden fields, as a browser without scripts would send them."""
    html = re.search(f'<form id="{form}".*?</form>', page.text, re.DOTALL)[0]
    return dict(re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', html))


def answer(judge, verdict, page=None, **more):
    return judge.send("verdict", **form_on(page or judge.open("judge")) | more, verdict=verdict)


def test_without_scripts_each_verdict_brings_the_next_claim(owner, judge):
    page = judge.open("judge")
    for number in range(1, 7):
        assert f">{number} of 6<" in page.text
        page = answer(judge, "correct", page)
    assert page.context["card"] is None
    assert {judgement.pairing.form for judgement in Judgement.objects.all()} == world.FORMS


def test_a_double_press_saves_one_verdict(judge):
    page = judge.open("judge")
    answer(judge, "correct", page)
    answer(judge, "correct", page)
    assert Judgement.objects.count() == 1


def test_a_verdict_sent_again_late_does_not_undo_a_later_one(judge):
    page = judge.open("judge")
    answer(judge, "correct", page)
    answer(judge, "incorrect", page, token="later")
    answer(judge, "correct", page)
    assert Judgement.objects.get(stands=True).verdict == "incorrect"


def test_undo_is_a_new_row_and_asks_again_with_the_comment(judge):
    first = judge.open("judge")
    second = answer(judge, "correct", first, comment="rare")
    again = judge.send("verdict", **form_on(second, "undoing"))
    assert again.context["card"].pairing == first.context["card"].pairing
    assert ">rare</textarea>" in again.text
    rows = Judgement.objects.order_by("pk").values_list("verdict", "stands")
    assert list(rows) == [("correct", False), ("withdrawn", True)]


def test_she_can_revisit_and_change_her_own_verdict(judge):
    answer(judge, "correct")
    page = judge.open("judge", pairing=Judgement.objects.get().pairing_id)
    assert "Your answer was: Correct" in page.text
    assert answer(judge, "ambiguous", page).resolver_match.url_name == "own-verdicts"
    assert Judgement.objects.get(stands=True).verdict == "ambiguous"


def test_skipped_claims_can_be_asked_again(judge):
    skipped = judge.open("judge").context["card"].pairing
    assert answer(judge, "skipped").context["card"].pairing != skipped
    assert judge.send("unskip").context["card"].pairing == skipped


def test_a_flag_reaches_the_linguist_with_the_comment(owner, visitor, judge):
    world.propose(owner, 1)
    shown, unshown = (owner.corpus.sentences.get(name=name).pk for name in ("s2", "s6"))
    answer(judge, "incorrect", flagged=[shown, unshown], comment="typo", right_form="-ler")
    assert Flag.objects.get().sentence_id == shown
    assert "Flagged by <bdi>Amina</bdi>: “<bdi>typo</bdi>”" in visitor.open("suspects").text
    assert Judgement.objects.get().right_form == "-ler"


def test_a_judge_can_add_a_pairing_which_no_other_judge_can_see(owner, judge):
    judge.send("add-pairing", form="-lar", meaning=" num pl")
    added = Judgement.objects.get(verdict="correct", is_addition=True).pairing
    assert (added.form, added.kind, added.feature, added.values) == ("-lar", "affix", "num", ["pl"])
    assert judge.open("judge", pairing=added.pk).status_code == 200
    other = world.Visitor(world.joined(owner, "Bo"))
    assert other.open("judge", pairing=added.pk).status_code == 404


def test_a_verdict_is_not_filed_under_the_next_user_of_a_phone(owner, judge):
    fields = form_on(judge.open("judge")) | {"verdict": "correct"}
    other = world.Visitor(world.joined(owner, "Bo"))
    assert other.post(other.url("verdict"), fields, headers=JSON).status_code == 409
    assert not Judgement.objects.exists()


def test_a_pairing_of_another_corpus_cannot_be_judged(user, judge):
    foreign = world.imported(user).corpus.runs.get().proposals.first()
    page = answer(judge, "correct", pairing=foreign.pairing_id, proposal=foreign.pk)
    assert page.status_code == 404


def test_without_english_an_example_shows_its_cluster_and_the_values_that_differ(user):
    rows = (line.split("\t") for line in world.CORPUS.splitlines())
    owner = world.imported(user, "\n".join("\t".join(row[2:]) for row in rows))
    pairing = owner.corpus.pairings.get(form="kuşlar")
    page = world.Visitor(owner).open("judge", pairing=pairing.pk).text
    assert "<span><bdi>bird-come</bdi></span> · <b><bdi>num (act): pl</bdi></b></div>" in page


def test_a_verdict_and_the_next_claim_take_a_fixed_number_of_queries(owner, judge):
    def queries():
        page = judge.open("judge")
        with CaptureQueriesContext(connection) as captured:
            answer(judge, "correct", page)
            judge.open("deck")
        return len(captured)

    few = queries()
    world.detected(owner)
    for pairing in world.propose(owner, 300)[:100]:
        judging.record(judge.member, pairing, "correct")
    assert queries() == few < 40


def test_undo_takes_a_flag_back(owner, judge):
    world.propose(owner, 1)
    page = answer(judge, "incorrect", flagged=[owner.corpus.sentences.get(name="s2").pk])
    judge.send("verdict", **form_on(page, "undoing"))
    assert not Flag.objects.exists()


@pytest.mark.parametrize(("role", "status"), [("translator", 200), ("viewer", 403)])
def test_an_unsent_verdict_outlives_a_change_to_the_other_speakers_role(owner, judge, role, status):
    fields = form_on(judge.open("judge")) | {"verdict": "correct"}
    members.change_role(owner, judge.member, role)
    assert judge.post(judge.url("verdict"), fields, headers=JSON).status_code == status
