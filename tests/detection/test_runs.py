from datetime import timedelta

from featreview._corpora import editing
from featreview._corpora.models import Flag
from featreview._detection import runs
from featreview._detection.models import Dismissal, Suspect
from featreview._detection.suspects import Doubts
from featreview._engine.settings import Settings
from featreview._reports.tallies import Tallies
from featreview._review import judging
from featreview._review.queue import Queue
from tests import world

STRICT = Settings("classic", theta_prime=0.5)


def forms(run):
    return set(run.proposals.values_list("pairing__form", flat=True))


def test_an_import_starts_a_run_by_itself(owner):
    assert forms(runs.current(owner.corpus)) == world.FORMS


def test_a_second_run_keeps_every_judgement_and_asks_none_again(owner):
    first = runs.current(owner.corpus)
    for pairing in owner.corpus.pairings.all():
        judging.record(owner, pairing, "correct")
    second = world.detected(owner, STRICT)

    assert forms(second) == world.FORMS - {"kuş", "kuşlar"}
    assert runs.current(owner.corpus) == second
    assert (Tallies(first).overall.correct, Tallies(second).overall.correct) == (6, 4)
    assert Queue(owner).take(10) == []


def test_an_earlier_run_can_be_made_current_again(owner, visitor):
    world.detected(owner, STRICT)
    visitor.send("choose-run", 1)
    assert runs.current(owner.corpus).number == 1


def test_a_cancelled_run_never_becomes_current(owner, visitor):
    visitor.send("start-run", theta_prime=0.5)
    page = visitor.send("cancel-run", 2)
    world.run_jobs()
    assert "Run 2 (classic) was cancelled" in page.text
    assert "did not finish" in visitor.send("choose-run", 2).text
    assert runs.current(owner.corpus).number == 1


def test_a_double_click_starts_one_run(owner, visitor):
    for _ in range(2):
        visitor.send("start-run", theta_prime=0.5)
    assert [run.settings for run in owner.corpus.runs.filter(number__gt=1)] == [STRICT]


def test_a_setting_out_of_range_is_refused_by_name(owner, visitor):
    assert (
        "θ: Ensure this value is less than or equal to 1" in visitor.send("start-run", theta=7).text
    )
    assert owner.corpus.runs.count() == 1


def test_an_arc_opens_its_sentence_pairs(owner, visitor):
    arc = runs.current(owner.corpus).contrasts.get(feature="tense")
    page = visitor.open("contrast", arc.pk).text
    assert "changes in 2 of 2 minimal pairs" in page
    assert "Kız <u>gelecek</u>." in page


def test_the_corpus_page_says_when_a_run_is_out_of_date(owner, visitor):
    assert "have changed since" not in visitor.open("corpus").text
    editing.correct(owner, owner.corpus.sentences[0], "Kız geliyor.")
    assert "have changed since" in visitor.open("corpus").text


def suspect(owner, name):
    sentence = owner.corpus.sentences.get(name=name)
    run = runs.current(owner.corpus)
    Suspect.objects.create(run=run, sentence=sentence, reason=f"{name} lacks -lar", score=0.9)
    return sentence


def test_a_dismissed_suspect_stays_dismissed_in_later_runs(owner, visitor):
    sentence = suspect(owner, "s2")
    assert "lacks -lar" in visitor.open("suspects").text
    visitor.send("dismiss-suspect", sentence.pk)
    world.detected(owner)
    suspect(owner, "s2")
    assert "lacks -lar" not in visitor.open("suspects").text
    assert "lacks -lar" in visitor.send("dismiss-suspect", sentence.pk, reopen="").text


def test_a_corrected_suspect_leaves_the_list_and_a_rerun_is_offered(owner, visitor):
    url = visitor.url("sentence", suspect(owner, "s2").pk) + "?then=suspects"
    page = visitor.post(url, {"target": "Kızlar geldiler."}, follow=True).text
    assert "No translation is in doubt" in page
    assert "Detect again" in page


def test_a_dismissal_answers_the_flags_before_it_and_no_later_one(owner):
    sentence = owner.corpus.sentences.get(name="s2")
    dismissal = Dismissal.objects.create(sentence=sentence, author=owner.user)

    def flag(comment, hours):
        at = dismissal.created_at + timedelta(hours=hours)
        Flag.objects.create(sentence=sentence, judge=owner.user, comment=comment, created_at=at)

    def comments(**which):
        doubts = Doubts(owner.corpus, **which)
        return [each.comment for doubt in doubts.about(doubts.keys()) for each in doubt.flags]

    flag("before", -1)
    assert (comments(), comments(dismissed=True)) == ([], ["before"])
    flag("after", 1)
    assert (comments(), comments(dismissed=True)) == (["after"], ["before"])
