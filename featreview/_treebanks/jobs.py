"""Reading an upload for its preview; importing a collection, and projecting it again."""

from dataclasses import replace

from django.conf import settings

from featreview._formats.problems import BadInput
from featreview._jobs import batches
from featreview._jobs.attempts import Attempt, JobFailed, handles
from featreview._syntax.english.conventions import Convention
from featreview._syntax.english.parser import NoParser
from featreview._syntax.enrichment import Knowledge, Method, enrich, learn, parsed
from featreview._syntax.examples import Example
from featreview._syntax.linked import Linked
from featreview._treebanks import corrections, storage, uploads
from featreview._treebanks.models import Collection, GlossedUpload, Status, StoredExample


@handles(uploads.PREVIEW)
def preview(attempt: Attempt) -> None:
    upload = GlossedUpload.objects.get(job=attempt.job_id)
    upload.preview = uploads.preview(upload)
    with attempt.publishing():
        upload.save(update_fields=["preview"])


@handles(uploads.PROJECT)
def project(attempt: Attempt) -> None:
    collection = Collection.objects.select_related("corpus").get(job=attempt.job_id)
    knowledge = (_project_again if collection.is_imported else _import)(attempt, collection)
    collection.stored_knowledge, collection.is_imported = storage.dump_knowledge(knowledge), True
    with attempt.publishing():
        collection.save(update_fields=["stored_knowledge", "is_imported"])
        # Here, so that what was corrected while the job ran is not passed over.
        for row in storage.examples_of(collection).filter(status=Status.CORRECTED):
            corrections.settle(row, knowledge)


def _import(attempt: Attempt, collection: Collection) -> Knowledge | None:
    try:
        examples = _parse(attempt, collection)
    except (BadInput, NoParser) as error:
        raise JobFailed(str(error)) from None
    knowledge = learn(examples) if collection.method == Method.REFINED else None
    rows = (
        StoredExample(
            collection=collection,
            number=number,
            flag="" if example.tree else example.flag,
            stored=storage.dump_example(example),
            conllu=storage.dump_tree(enrich(example, knowledge).as_tree()),
        )
        for number, example in enumerate(examples, 1)
    )
    report = attempt.progress(0.7, 1)
    batches.delete(attempt, StoredExample.objects.filter(collection=collection))
    batches.insert(attempt, rows, lambda written: report(written / len(examples)))
    return knowledge


def _parse(attempt: Attempt, collection: Collection) -> list[Example]:
    upload, model = collection.upload, collection.model
    examples = [_as_chosen(example, collection) for example in uploads.read(upload).examples]
    examples = uploads.with_companions(upload, examples)
    if not model and not upload.english_trees:
        return examples
    if model.startswith("models/"):
        model = str(settings.DATA_FOLDER / model)
    report, done = attempt.progress(0.05, 0.6), []
    for example in parsed(examples, model, Convention(collection.convention)):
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


def _project_again(attempt: Attempt, collection: Collection) -> Knowledge | None:
    rows = list(storage.examples_of(collection))
    examples = {row.pk: storage.load_example(row.stored) for row in rows}
    vouched = [
        (examples[row.pk], Linked.of(storage.load_tree(row.conllu)))
        for row in rows
        if row.status in (Status.CHECKED, Status.ADJUDICATED)
    ]
    is_refined = collection.method == Method.REFINED
    knowledge = learn(list(examples.values()), vouched) if is_refined else None
    report = attempt.progress(0.3, 1)
    untouched = StoredExample.objects.filter(status=Status.UNTOUCHED)
    for batch in batches.batched(rows):
        trees = [storage.dump_tree(enrich(examples[r.pk], knowledge).as_tree()) for r in batch]
        with attempt.holding():
            for row, conllu in zip(batch, trees, strict=True):
                if conllu != row.conllu:
                    untouched.filter(pk=row.pk).update(conllu=conllu)
        report(batch[-1].number / len(rows))
    return knowledge
