"""Taking a file, or a judged corpus, through a preview to a collection. `jobs` does the work."""

from pathlib import PurePath
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from featreview._accounts.models import User
from featreview._corpora.access import Refused
from featreview._corpora.models import Corpus, Kind, Membership
from featreview._database.transactions import in_turn
from featreview._jobs import queue
from featreview._treebanks import glossing
from featreview._treebanks.models import Collection, GlossedUpload

PREVIEW, IMPORT = "preview-glossed", "import-glossed"


@in_turn()
def receive(
    user: User, name: str, data: bytes, english_trees: bytes = b"", alignments: bytes = b""
) -> GlossedUpload:
    files = {"data": data, "english_trees": english_trees, "alignments": alignments}
    return GlossedUpload.objects.create(owner=user, name=name, job=queue.start(PREVIEW), **files)


@in_turn()
def receive_corpus(member: Membership) -> GlossedUpload:
    """Its file is written by the preview's job."""
    if not member.corpus.sentences.exclude(target="").exists():
        raise Refused("This corpus has no translations yet.")
    upload = receive(member.user, glossing.file_name(member.corpus), b"")
    upload.choices = {"corpus": member.corpus_id}
    upload.save(update_fields=["choices"])
    return upload


def own(user: User, upload_id: int) -> GlossedUpload:
    return get_object_or_404(_uploads().filter(owner=user), pk=upload_id)


def unfinished(user: User) -> QuerySet[GlossedUpload]:
    waiting = _uploads().filter(owner=user).exclude(collection__is_imported=True)
    return waiting.defer("preview").order_by("-pk")


@in_turn()
def read_again(upload: GlossedUpload, choices: dict[str, str] | None = None) -> None:
    upload = own(upload.owner, upload.pk)
    if upload.is_importing:
        raise Refused("This file is already being imported.")
    _stop(upload)
    if choices and "corpus" not in upload.choices:
        upload.choices = choices
    upload.job = queue.start(PREVIEW)
    upload.save(update_fields=["choices", "job"])


@in_turn()
def confirm(upload: GlossedUpload, name: str, language: str = "", **options: Any) -> Collection:
    """`options` are the collection's method, model, convention and keeps_trees.

    Confirming twice imports once. The collection has no members, and so is seen by no one, until
    its import is whole.
    """
    upload = own(upload.owner, upload.pk)
    if upload.is_confirmed:
        return upload.collection
    if not upload.job.is_done or "errors" in upload.preview:
        raise Refused("This file cannot be imported as it is: see its preview.")
    corpus = Corpus.objects.create(name=name, language=language, kind=Kind.TREEBANK)
    job = queue.start(IMPORT)
    return Collection.objects.create(corpus=corpus, upload=upload, job=job, **options)


@in_turn()
def discard(upload: GlossedUpload) -> None:
    upload = own(upload.owner, upload.pk)
    _stop(upload)
    upload.delete()


def suggested_name(upload: GlossedUpload) -> str:
    return PurePath(upload.name.removesuffix(".gz").replace("/", " ")).stem[:100] or "Examples"


def _stop(upload: GlossedUpload) -> None:
    """Cancel its job, and clear away what an import has written."""
    if upload.is_imported:
        raise Refused("This file is already imported.")
    queue.cancel(upload.latest_job)
    if upload.is_confirmed:
        upload.collection.corpus.delete()


def _uploads() -> QuerySet[GlossedUpload]:
    large = ("data", "english_trees", "alignments", "collection__stored_knowledge")
    return GlossedUpload.objects.select_related("job", "collection__job").defer(*large)
