from datetime import timedelta

import pytest
from django.db.models import F

from featreview._corpora import uploads
from featreview._corpora.models import Membership, Sentence
from featreview._jobs import attempts, batches, bell, queue
from featreview._jobs.attempts import Attempt
from featreview._jobs.models import Job
from featreview._jobs.sweeping import SILENT_SWEEPS, Sweeper
from tests import world

pytestmark = pytest.mark.django_db


def sweep(times, between=lambda: None):
    sweeper = Sweeper()
    for _ in range(times):
        sweeper.sweep()
        between()


def test_a_job_is_claimed_once():
    job = queue.start("detect")
    assert Attempt.claim(job.pk).number == 1
    assert Attempt.claim(job.pk) is None


def test_jobs_are_taken_in_order():
    first, second = queue.start("detect"), queue.start("detect")
    assert [Attempt.claim().job_id, Attempt.claim().job_id] == [first.pk, second.pk]
    assert Attempt.claim() is None


def test_a_workers_wrong_clock_does_not_cost_it_its_job():
    job = Job.objects.create(kind="detect", state="running", heartbeat="2000-01-01 00:00Z")
    later = F("heartbeat") + timedelta(seconds=1)
    sweep(3 * SILENT_SWEEPS, lambda: Job.objects.update(heartbeat=later))
    assert Attempt.claim(job.pk) is None


def test_the_sweep_requeues_only_what_has_gone_silent():
    silent, alive = queue.start("detect"), queue.start("detect")
    lost = Attempt.claim(silent.pk)
    sweep(SILENT_SWEEPS, Attempt.claim(alive.pk).update)
    assert Attempt.claim(alive.pk) is None
    assert Attempt.claim(silent.pk).number == 2
    assert not lost.update(progress=1)


def test_an_import_that_dies_midway_shows_nothing_and_is_finished_later(user, monkeypatch):
    upload = world.previewed(user)
    uploads.confirm(upload)
    insert = batches.insert

    def insert_and_die(*arguments):
        insert(*arguments)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(batches, "insert", insert_and_die)
        with pytest.raises(KeyboardInterrupt):
            world.run_jobs()
    assert (Sentence.objects.count(), Membership.objects.count()) == (6, 0)

    sweep(SILENT_SWEEPS)
    world.run_jobs()
    assert (Sentence.objects.count(), Membership.objects.count()) == (6, 1)


def test_a_fault_fails_the_job_with_its_reason(monkeypatch):
    monkeypatch.setitem(attempts._handlers, "divide", lambda attempt: 1 / 0)
    job = queue.start("divide")
    world.run_jobs()
    job.refresh_from_db()
    assert job.state == "failed"
    assert "division by zero" in job.error


def test_a_queue_that_fails_is_told_of_once_and_stops_no_job(
    monkeypatch, caplog, django_capture_on_commit_callbacks
):
    bell.ring()
    monkeypatch.setattr(bell, "_storage", lambda: 1 / 0)
    with django_capture_on_commit_callbacks(execute=True):
        job, _ = queue.start("detect"), queue.start("detect")
    assert Attempt.claim().job_id == job.pk
    assert ["their queue fails" in message for message in caplog.messages] == [True]
