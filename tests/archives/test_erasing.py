from datetime import timedelta
from functools import partial

import pytest
from django.utils import timezone
from django.utils.html import strip_tags

from featreview._archives import erasing
from featreview._corpora import deleting
from featreview._corpora.models import Corpus
from featreview._database.transactions import in_turn
from featreview._review import judging
from tests import world
from tests.archives import moving


@pytest.fixture
def run_on(monkeypatch):
    """Keep house on these days from now, and tell how many corpora are left."""
    start = timezone.now() + timedelta(minutes=1)

    def run(*days):
        for day in days:
            monkeypatch.setattr(timezone, "now", lambda day=day: start + timedelta(days=day))
            erasing.erase_overdue()
        return Corpus.objects.count()

    return run


def test_a_corpus_can_be_restored_for_thirty_days_and_is_then_erased(user, run_on):
    kept = world.imported(user)
    world.joined(kept, "Amina")
    before = moving.row_counts()
    owner = world.imported(user)
    judging.record(world.joined(owner, "Amina"), owner.corpus.pairings.first(), "correct")
    world.previewed(user, updating=owner.corpus)
    visitor = world.Visitor(owner)
    page = visitor.send("delete-corpus")
    owner.corpus.refresh_from_db()
    last = owner.corpus.deleted_at + timedelta(30)
    assert f"until {last.day} {last:%b %Y}" in strip_tags(page.text)

    assert run_on(*range(30)) == 2
    assert run_on(30) == 1
    # A job that nothing points to any more goes too: here, the kept corpus's preview.
    assert moving.row_counts() == before | {"sessions.session": 1, "jobs.job": 2}
    assert visitor.send("restore-corpus").status_code == 404


def test_a_leap_of_the_clock_counts_as_a_week_at_most(owner, run_on):
    deleting.delete(owner)
    assert run_on(3650, 3650, 3651, 1, 2, -3650, 3, 4) == 1
    # That counted 7 + 1 + 1 + 7 + 1 days. The gap to day 29 counts 7 more.
    assert run_on(29, 34) == 1
    assert run_on(35) == 0


def test_deleting_again_starts_the_count_afresh(owner, run_on):
    deleting.delete(owner)
    run_on(7, 14, 21, 28)
    deleting.restore(owner)
    deleting.delete(owner)
    assert run_on(100, 101, 102) == 1


def test_an_erasing_that_is_cut_off_cannot_be_undone_and_goes_on(owner, run_on, monkeypatch):
    deleting.delete(owner)
    steps = iter(range(3))

    def step():
        next(steps)
        return in_turn()

    with monkeypatch.context() as patch:
        patch.setattr(erasing, "erase", partial(erasing.erase, step=step))
        with pytest.raises(StopIteration):
            run_on(7, 14, 21, 28, 35)
    assert (Corpus.objects.count(), list(deleting.restorable(owner.user))) == (1, [])
    assert run_on(35) == 0
    assert (moving.row_counts()["corpora.storedfile"], moving.row_counts()["jobs.job"]) == (0, 0)
