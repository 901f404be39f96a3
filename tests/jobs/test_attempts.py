from datetime import timedelta

import pytest
from django.utils import timezone

from featreview._corpora import uploads
from featreview._corpora.models import Membership, Sentence
from featreview._jobs import attempts, batches, queue, supervisor, workers
from featreview._jobs.attempts import Attempt
from featreview._jobs.models import Job
from tests import world

pytestmark = pytest.mark.django_db


@pytest.fixture
def woken(monkeypatch):
    keys = []
    monkeypatch.setattr(workers, "wake_worker", keys.append)
    return keys


def go_silent(job):
    Job.objects.filter(pk=job.pk).update(heartbeat=timezone.now() - timedelta(minutes=1))


def test_a_job_is_claimed_once():
    job = queue.start("detect")
    assert Attempt.claim(job.pk).number == 1
    assert Attempt.claim(job.pk) is None


def test_the_sweep_requeues_only_what_has_gone_silent(woken):
    silent, alive = queue.start("detect"), queue.start("detect")
    lost = Attempt.claim(silent.pk)
    Attempt.claim(alive.pk)
    go_silent(silent)
    workers.sweep()
    assert woken == [silent.pk]
    assert Attempt.claim(silent.pk).number == 2
    assert not lost.update(progress=1)


def test_an_import_that_dies_midway_shows_nothing_and_is_finished_later(user, monkeypatch, woken):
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

    go_silent(upload.job)
    workers.sweep()
    world.run_jobs()
    assert (Sentence.objects.count(), Membership.objects.count()) == (6, 1)


def test_a_fault_fails_the_job_with_its_reason(monkeypatch):
    monkeypatch.setitem(attempts._handlers, "divide", lambda attempt: 1 / 0)
    job = queue.start("divide")
    world.run_jobs()
    job.refresh_from_db()
    assert job.state == "failed"
    assert "division by zero" in job.error


def test_a_job_that_keeps_being_interrupted_stops():
    job = Job.objects.create(kind="detect", attempts=supervisor.MAX_ATTEMPTS)
    supervisor.supervise(job.pk)
    job.refresh_from_db()
    assert job.state == "failed"
    assert "interrupted 3 times" in job.error
