"""The job that calls the engine, and stores what it finds."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

from django.utils import timezone

from featreview import __version__
from featreview._corpora import storage
from featreview._detection import evidence, runs
from featreview._detection.models import Contrast, Pairing, Proposal, Run, Suspect, ValueCluster
from featreview._engine import results
from featreview._engine.detection import detect, judging_order
from featreview._jobs import batches
from featreview._jobs.attempts import Attempt, handles


@handles(runs.DETECT)
def run_detection(attempt: Attempt) -> None:
    run = Run.objects.select_related("corpus").get(job=attempt.job_id)
    corpus = run.corpus
    keys, sentences = storage.load(corpus.sentences)
    found = detect(sentences, corpus.specification, run.settings, attempt.progress(0.05, 0.95))

    for earlier in (run.proposals, run.value_clusters, run.contrasts, run.suspects):
        batches.delete(attempt, earlier.all())
    batches.insert(attempt, _proposals(attempt, run, judging_order(found.pairings), keys))
    batches.insert(attempt, (ValueCluster(run=run, **asdict(v)) for v in found.value_clusters))
    batches.insert(attempt, (_contrast(run, contrast, keys) for contrast in found.contrasts))
    batches.insert(
        attempt,
        (
            Suspect(run=run, sentence_id=keys[s.sentence], reason=s.reason, score=s.score)
            for s in found.suspects
        ),
    )
    runs.detected.send(Run, run=run, keys=keys, sentences=sentences, found=found)
    with attempt.publishing():
        run.version, run.corpus_version, run.chosen_at = __version__, corpus.version, timezone.now()
        run.translated = sum(bool(sentence.target.strip()) for sentence in sentences)
        run.save()


def _proposals(
    attempt: Attempt, run: Run, pairings: Sequence[results.Pairing], keys: Sequence[int]
) -> Iterator[Proposal]:
    ranked: dict[str, tuple[Pairing, results.Pairing, int]] = {}
    for p in pairings:
        claim = Pairing.claiming(
            run.corpus, p.context, p.feature, p.values, p.form, p.kind, p.conditions
        )
        ranked.setdefault(claim.digest, (claim, p, len(ranked) + 1))
    # Stored in the order of their digests, so that their keys tell a judge nothing of their rank.
    for digests in batches.batched(sorted(ranked)):
        with attempt.holding():
            Pairing.objects.bulk_create([ranked[d][0] for d in digests], ignore_conflicts=True)
        stored = run.corpus.pairings.filter(digest__in=digests).order_by("digest")
        for digest, key in stored.values_list("digest", "pk"):
            _, pairing, rank = ranked[digest]
            yield Proposal(
                run=run,
                pairing_id=key,
                rank=rank,
                score=pairing.score,
                support=pairing.support,
                stored_evidence=evidence.dump(pairing.evidence, keys),
            )


def _contrast(run: Run, contrast: results.Contrast, keys: Sequence[int]) -> Contrast:
    row = Contrast(run=run, **asdict(contrast))
    row.same_pairs = [(keys[a], keys[b]) for a, b in contrast.same_pairs]
    row.different_pairs = [(keys[a], keys[b]) for a, b in contrast.different_pairs]
    return row
