"""Corpora, runs and verdicts for the measures, made in the server's database."""

import time
from itertools import cycle, islice
from random import Random

from benchmarks.corpora import made_up_file
from featreview._accounts.models import User
from featreview._corpora import uploads
from featreview._corpora.models import Membership, Upload
from featreview._detection import runs
from featreview._detection.models import Pairing, Proposal
from featreview._jobs.models import Job
from featreview._review.models import OPINIONS, Judgement

_PATIENCE = 1800


def wait_for(job: Job) -> None:
    for _ in range(_PATIENCE * 20):
        job.refresh_from_db()
        if not job.is_unfinished:
            break
        time.sleep(0.05)
    if not job.is_done:
        raise RuntimeError(f"{job} is {job.state}. {job.error}")


def previewed(data: bytes) -> Upload:
    user, _ = User.objects.get_or_create(username="owner")
    upload = uploads.receive(user, uploads.File("corpus.tsv", data))
    wait_for(upload.job)
    return upload


def imported(upload: Upload) -> Membership:
    uploads.confirm(upload)
    wait_for(upload.job)
    return Membership.objects.get(corpus=upload.corpus)


def with_pairings(count: int) -> Membership:
    """A corpus whose run has this many more pairings, each with the evidence of a real one."""
    owner = imported(previewed(made_up_file(900)))
    run = owner.corpus.runs.get()
    wait_for(run.job)
    real = list(run.proposals.select_related("pairing"))
    models = list(islice(cycle(real), count - len(real)))
    claims = (
        Pairing.claiming(owner.corpus, p.context, p.feature, p.values, f"{p.form}{n}", p.kind)
        for n, p in enumerate(model.pairing for model in models)
    )
    Proposal.objects.bulk_create(
        Proposal(
            run=run,
            pairing=pairing,
            rank=len(real) + n + 1,
            score=0.5,
            support=1,
            stored_evidence=models[n].stored_evidence,
        )
        for n, pairing in enumerate(Pairing.objects.bulk_create(claims))
    )
    return owner


def judge_everything(owner: Membership, judges: int) -> None:
    random = Random(0)
    proposals = list(Proposal.objects.filter(run=runs.current(owner.corpus)).only("pairing_id"))
    for n in range(judges):
        judge = User.objects.create(username=f"{owner.pk}-{n}")
        Membership.objects.create(corpus=owner.corpus, user=judge, role="judge")
        Judgement.objects.bulk_create(
            Judgement(
                pairing_id=p.pairing_id, proposal=p, judge=judge, verdict=random.choice(OPINIONS)
            )
            for p in proposals
        )
