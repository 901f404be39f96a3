"""Previewing and importing an upload, in the background."""

from collections.abc import Iterator

from featreview._corpora import labels, previews, revisions, storage, uploads
from featreview._corpora.changes import Changes, compare
from featreview._corpora.models import Corpus, Membership, Revision, Role, Sentence, Upload
from featreview._corpora.wording import amount
from featreview._database.statistics import refresh_statistics
from featreview._jobs import batches
from featreview._jobs.attempts import Attempt, JobFailed, handles

#: Fewer new rows than this are quick to read, however the reading is planned.
_MANY = 10_000


@handles(uploads.PREVIEW)
def preview(attempt: Attempt) -> None:
    if upload := Upload.objects.filter(job=attempt.job_id).first():
        upload.preview = previews.summarise(upload, previews.read_as_before(upload))
        with attempt.publishing():
            upload.save(update_fields=["preview", "choices"])


@handles(uploads.IMPORT)
def import_file(attempt: Attempt) -> None:
    """Write the new rows where no one sees them, then show them all in one short transaction."""
    upload = Upload.objects.filter(job=attempt.job_id).first()
    if not upload or not (corpus := upload.corpus):
        return
    reading = previews.read(upload)
    if reading.errors:
        raise JobFailed(f"{upload}: {reading.errors[0]}")
    with attempt.holding():
        revision, _ = Revision.objects.get_or_create(
            upload=upload, corpus=corpus, author=upload.owner
        )
    batches.delete(attempt, revision.added.all())
    keys, old = storage.load(corpus.sentences)
    changes = compare(old, reading, only_adds=upload.only_adds)

    specification = reading.specification
    if upload.only_adds:
        specification = specification.including(corpus.specification)

    fresh = sorted(changes.changed + changes.added)
    report = attempt.progress(0.3, 1)
    rows = _rows(changes, fresh, revision, is_current=not upload.is_update)
    batches.insert(attempt, rows, lambda written: report(written / len(fresh)))
    if len(fresh) >= _MANY:
        refresh_statistics(Sentence)

    with attempt.publishing():
        corpus.refresh_from_db()
        if upload.is_update:
            _replace_sentences(upload, revision, keys, changes)
        else:
            Membership.objects.create(corpus=corpus, user=upload.owner, role=Role.OWNER)
            revision.summary = f"Imported {amount(len(fresh), 'sentence')} from {upload}"
        corpus.set_specification(labels.carry_over(corpus.specification, specification))
        corpus.specification_is_given |= upload.specification_file_id is not None
        corpus.takes_translations |= any(not sentence.target for sentence in changes.sentences)
        corpus.save()
        revision.corpus = corpus
        revisions.publish(revision)
        revisions.imported.send(Corpus, corpus=corpus, author=upload.owner)
    _reorder(corpus, {keys[changes.continues[new]]: new for new in changes.unchanged})


def _rows(
    changes: Changes, positions: list[int], revision: Revision, *, is_current: bool
) -> Iterator[Sentence]:
    for position in positions:
        row = storage.as_row(changes.sentences[position], revision, position)
        row.is_current = is_current
        yield row


def _replace_sentences(
    upload: Upload, revision: Revision, keys: list[int], changes: Changes
) -> None:
    if Corpus.objects.get(pk=revision.corpus_id).version != upload.preview["changes"]["version"]:
        raise JobFailed(
            "The corpus has changed since this preview was made, so nothing was applied."
        )
    retired = [*changes.removed, *(changes.continues[new] for new in changes.changed)]
    for batch in batches.batched(retired):
        Sentence.objects.filter(pk__in=[keys[index] for index in batch]).update(is_current=False)
    revision.added.update(is_current=True)
    revision.summary = (
        f"Applied {upload}: {len(changes.changed):,} changed, {len(changes.added):,} added, "
        f"{len(changes.removed):,} removed"
    )


def _reorder(corpus: Corpus, positions: dict[int, int]) -> None:
    """The order is for display only, so it follows the change and does not lengthen its lock."""
    if not positions:
        return
    moved = [
        Sentence(pk=key, position=positions[key])
        for key, position in corpus.sentences.values_list("pk", "position")
        if positions.get(key, position) != position
    ]
    batches.update(moved, "position")
