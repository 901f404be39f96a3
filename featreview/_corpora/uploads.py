"""Taking a file from upload to import. The reading itself happens in `jobs`."""

from dataclasses import asdict
from importlib import resources
from typing import NamedTuple

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from featreview._accounts.models import User
from featreview._corpora.access import Refused, membership
from featreview._corpora.models import Ability, Corpus, Revision, StoredFile, Upload
from featreview._database.transactions import in_turn
from featreview._formats.reading import Choices
from featreview._jobs import queue
from featreview._jobs.models import Job

PREVIEW = "preview"
IMPORT = "import"


class File(NamedTuple):
    name: str
    data: bytes


@in_turn()
def receive(
    owner: User,
    file: File,
    specification: File | None = None,
    *,
    updating: Corpus | None = None,
    only_adds: bool = False,
    choices: Choices | None = None,
) -> Upload:
    """Keep a file, and start on its preview."""
    upload = _unsaved(owner, file, specification)
    upload.corpus, upload.is_update = updating, updating is not None
    upload.only_adds = only_adds and upload.is_update
    upload.choices = asdict(choices or Choices())
    upload.job = queue.start(PREVIEW)
    upload.save()
    return upload


@in_turn()
def read_again(upload: Upload, choices: Choices | None = None) -> None:
    upload.refresh_from_db()
    if upload.is_imported or upload.is_importing:
        raise Refused("This file is already being imported.")
    queue.cancel(upload.job)
    if choices:
        upload.choices = asdict(choices)
    upload.is_confirmed = False
    upload.job = queue.start(PREVIEW)
    upload.save()


@in_turn()
def confirm(upload: Upload, name: str = "", language: str = "") -> None:
    """Import the file as previewed. Confirming twice imports once."""
    upload.refresh_from_db()
    if upload.is_imported or upload.is_importing:
        return
    if not upload.can_be_confirmed:
        raise Refused("This file cannot be imported as it is: see its preview.")
    if not upload.is_update:
        corpus = upload.corpus or Corpus()
        corpus.name, corpus.language = name or suggested_name(upload), language
        corpus.save()
        upload.corpus = corpus
    _start_import(upload)


@in_turn()
def import_unseen(
    owner: User, file: File, specification: File | None = None, **about: str
) -> Upload:
    """Make a corpus with no preview. `about` are its fields. A file with errors fails its job."""
    upload = _unsaved(owner, file, specification)
    upload.corpus = Corpus.objects.create(**{"name": suggested_name(upload)} | about)
    _start_import(upload)
    return upload


def import_demo(owner: User) -> Upload:
    folder = resources.files("featreview._corpora") / "demo"
    files = (File(n, (folder / n).read_bytes()) for n in ("spanish.tsv", "spanish-spec.xml"))
    return import_unseen(
        owner, *files, name="Spanish demo (model-written)", language="Spanish", language_code="es"
    )


@in_turn()
def discard(upload: Upload) -> None:
    upload.refresh_from_db()
    if upload.is_imported:
        raise Refused("This file is already imported.")
    queue.cancel(upload.job)
    files = [upload.file_id, upload.specification_file_id]
    Revision.objects.filter(upload=upload).delete()
    if upload.corpus and not upload.is_update:
        upload.corpus.delete()
    upload.delete()
    StoredFile.objects.filter(pk__in=files).defer("data").delete()


def own(owner: User, upload_id: int) -> Upload:
    """A newer version's preview shows the corpus, so she must still manage that."""
    upload = get_object_or_404(owner.uploads.select_related("job"), pk=upload_id)
    if upload.is_update and upload.corpus_id:
        membership(owner, upload.corpus_id, Ability.MANAGE)
    return upload


def unfinished(owner: User) -> QuerySet[Upload]:
    uploads = owner.uploads.exclude(is_confirmed=True, job__state=Job.State.DONE)
    return uploads.select_related("job").defer("preview").order_by("-pk")


def suggested_name(upload: Upload) -> str:
    return (upload.file_name.rpartition(".")[0] or upload.file_name)[:100]


def _unsaved(owner: User, file: File, specification: File | None = None) -> Upload:
    upload = Upload(
        owner=owner, file=StoredFile.objects.create(data=file.data), file_name=file.name
    )
    if specification:
        upload.specification_file = StoredFile.objects.create(data=specification.data)
        upload.specification_name = specification.name
    return upload


def _start_import(upload: Upload) -> None:
    upload.is_confirmed = True
    upload.job = queue.start(IMPORT)
    upload.save()
