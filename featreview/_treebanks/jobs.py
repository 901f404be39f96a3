"""Reading an upload for its preview; importing a collection, and projecting it again."""

from dataclasses import replace

from featreview._corpora.models import Corpus, Membership, Role
from featreview._corpora.wording import amount
from featreview._formats.problems import BadInput
from featreview._jobs import batches
from featreview._jobs.attempts import Attempt, JobFailed, handles
from featreview._syntax.enrichment import Knowledge, Method, enrich, learn
from featreview._syntax.examples import Example
from featreview._syntax.linked import Linked
from featreview._treebanks import (
    corrections,
    glossing,
    parsers,
    previews,
    projections,
    storage,
    uploads,
)
from featreview._treebanks.models import Collection, GlossedUpload, Status, StoredExample


@handles(uploads.PREVIEW)
def preview(attempt: Attempt) -> None:
    if not (upload := GlossedUpload.objects.filter(job=attempt.job_id).first()):
        return
    written = ["preview"]
    if key := upload.choices.pop("corpus", None):
        if not (corpus := Corpus.objects.filter(pk=key).first()):
            raise JobFailed("Its corpus has been deleted.")
        upload.data = glossing.as_conllu(corpus)
        written += ["data", "choices"]
    upload.preview = previews.summarise(upload)
    with attempt.publishing():
        upload.save(update_fields=written)


@handles(uploads.IMPORT)
def import_file(attempt: Attempt) -> None:
    held = Collection.objects.select_related("corpus", "upload__owner").filter(job=attempt.job_id)
    if not (collection := held.first()):
        return
    examples = _parsed(attempt, collection)
    knowledge = learn(examples) if collection.method == Method.REFINED else None
    rows = (
        StoredExample(
            collection=collection,
            number=number,
            flag="" if example.tree else example.flag,
            stored=storage.dump_example(example),
            conllu=_projected(example, knowledge),
        )
        for number, example in enumerate(examples, 1)
    )
    report = attempt.progress(0.7, 1)
    batches.delete(attempt, storage.examples_of(collection))
    batches.insert(attempt, rows, lambda written: report(written / len(examples)))
    upload = collection.upload
    with attempt.publishing():
        held.update(stored_knowledge=storage.dump_knowledge(knowledge), is_imported=True)
        owner = Membership(corpus=collection.corpus, user=upload.owner, role=Role.OWNER)
        owner.save()
        owner.log(f"Imported {amount(len(examples), 'example')} from {upload}")


@handles(projections.PROJECT)
def project_again(attempt: Attempt) -> None:
    """All the trees change in one transaction, or none does."""
    held = Collection.objects.filter(job=attempt.job_id)
    if not (collection := held.first()):
        return
    rows = list(storage.examples_of(collection))
    examples = [storage.load_example(row.stored) for row in rows]
    vouched = [
        (example, Linked.of(storage.load_tree(row.conllu)))
        for row, example in zip(rows, examples, strict=True)
        if row.status in (Status.CHECKED, Status.ADJUDICATED)
    ]
    knowledge = learn(examples, vouched) if collection.method == Method.REFINED else None
    report, changed = attempt.progress(0.3, 1), []
    for row, example in zip(rows, examples, strict=True):
        if (conllu := _projected(example, knowledge)) != row.conllu:
            changed.append(StoredExample(pk=row.pk, conllu=conllu))
        report(row.number / len(rows))
    with attempt.publishing():
        held.update(stored_knowledge=storage.dump_knowledge(knowledge))
        # Asked here, so that what was corrected while the job ran is not passed over.
        touched = storage.examples_of(collection).exclude(status=Status.UNTOUCHED)
        keys = set(touched.values_list("pk", flat=True))
        batches.update((row for row in changed if row.pk not in keys), "conllu")
        for row in list(touched.filter(status=Status.CORRECTED)):
            corrections.settle(row, knowledge)


def _projected(example: Example, knowledge: Knowledge | None) -> str:
    return storage.dump_tree(enrich(example, knowledge).as_tree())


def _parsed(attempt: Attempt, collection: Collection) -> list[Example]:
    upload = collection.upload
    try:
        examples = [_as_chosen(example, collection) for example in previews.read(upload).examples]
        examples = previews.with_companions(upload, examples)
    except BadInput as error:
        raise JobFailed(str(error)) from None
    if not collection.model and not upload.english_trees:
        return examples
    report, done = attempt.progress(0.05, 0.6), []
    for example in parsers.parse(examples, collection.model, collection.convention):
        done.append(example)
        report(len(done) / len(examples))
    return done


def _as_chosen(example: Example, collection: Collection) -> Example:
    example = replace(example, language=example.language or collection.corpus.language)
    if not (collection.keeps_trees and example.tree):
        return replace(example, tree=None)
    # A download of ours brings its English trees and links with it.
    linked = Linked.of(example.tree)
    if linked.english.tokens and not collection.upload.english_trees:
        return replace(example, english=linked.english, links=frozenset(linked.links))
    return example
