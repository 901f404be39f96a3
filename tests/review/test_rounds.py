from collections import Counter

import pytest
from django.utils import timezone

from featreview._detection import runs
from featreview._review import judging, queue, rounds
from featreview._review.models import Judgement
from featreview._review.queue import Queue
from featreview._review.rounds import Selection
from tests import world


def open_round(owner, judges_per_pairing=None, is_blind=True, **selection):
    run = runs.current(owner.corpus)
    options = {"judges_per_pairing": judges_per_pairing, "is_blind": is_blind}
    return rounds.open_round(owner, run, Selection(**selection), **options)


def asked(member, most=100):
    return [proposal.pairing.form for proposal in Queue(member).take(most)]


def test_a_round_of_one_feature(owner, visitor):
    visitor.send("rounds", which="all", features=["tense"])
    assert set(asked(owner)) == {"geldi", "gelecek"}


def test_a_round_of_the_best_and_then_closed(owner, visitor):
    world.propose(owner, 20)
    visitor.send("rounds", which="best", size=3)
    assert asked(owner) == ["-a1", "-a2", "-a3"]
    visitor.send("round", owner.corpus.rounds.get().pk)
    assert len(asked(owner)) == 20


def test_a_sample_follows_its_seed(owner):
    world.propose(owner, 100)
    drawn = []
    for seed in (1, 1, 2):
        round_ = open_round(owner, sample=10, seed=seed)
        drawn.append(asked(owner))
        rounds.set_open(owner, round_, False)
    assert drawn[0] == drawn[1] != drawn[2]
    assert len(set(drawn[0])) == 10


def test_a_round_stays_fixed_when_another_run_is_made(owner):
    world.propose(owner, 2)
    open_round(owner)
    world.detected(owner)
    assert asked(owner) == ["-a1", "-a2"]


def test_judges_who_hold_decks_at_once_give_each_pairing_exactly_its_verdicts(owner):
    world.propose(owner, 40)
    judges = [world.joined(owner, f"judge {n}") for n in range(5)]
    open_round(owner, judges_per_pairing=2)
    while any(decks := [Queue(judge).take(7) for judge in judges]):
        for judge, deck in zip(judges, decks, strict=True):
            for proposal in deck[:3]:
                judging.record(judge, proposal.pairing, "correct")
    verdicts = Counter(Judgement.objects.values_list("pairing", flat=True))
    assert Counter(verdicts.values()) == {2: 40}
    assert rounds.states(owner.corpus)[0].complete == 40


def test_what_a_judge_abandons_goes_to_another(owner, monkeypatch):
    world.propose(owner, 2)
    gone, waiting = world.joined(owner, "A"), world.joined(owner, "B")
    open_round(owner, judges_per_pairing=1)
    assert (asked(gone), asked(waiting)) == (["-a1", "-a2"], [])
    later = timezone.now() + queue.RESERVED_FOR
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert asked(waiting) == ["-a1", "-a2"]


def test_a_skip_leaves_the_place_to_another_judge(owner):
    [pairing] = world.propose(owner, 1)
    open_round(owner, judges_per_pairing=1)
    asked(owner)
    judging.record(owner, pairing, "skipped")
    assert asked(world.joined(owner, "B")) == ["-a1"]


@pytest.mark.parametrize("is_blind", [True, False])
def test_others_verdicts_show_only_in_a_round_that_is_not_blind(owner, is_blind):
    [pairing] = world.propose(owner, 1)
    judging.record(owner, pairing, "ambiguous")
    open_round(owner, is_blind=is_blind)
    page = world.Visitor(world.joined(owner, "B")).open("judge").text
    assert ("Other judges said: Ambiguous (1)" in page) != is_blind


def test_one_who_only_looks_leaves_work_for_a_judge_who_joins_later(owner):
    world.propose(owner, 20)
    open_round(owner, judges_per_pairing=1)
    assert len(asked(owner)) == 10
    assert asked(world.joined(owner, "B"))
