"""Taking an archive from upload to import. The copying itself happens in `jobs`."""

from functools import partial
from typing import IO

from django.db import transaction

from featreview._accounts.models import User
from featreview._archives.container import Archive
from featreview._archives.copying.versions import Unusable
from featreview._archives.models import ArchiveUpload, Piece
from featreview._corpora.access import Refused
from featreview._database.transactions import in_turn
from featreview._formats.limits import MAX_FILE_BYTES, MEGABYTE
from featreview._jobs import queue

IMPORT = "import-archive"
#: Through a page. Whoever can run the command may fill the disk if she likes.
MAX_BYTES = 2 * MAX_FILE_BYTES
_MAX_UNPACKED_BYTES = 4000 * MEGABYTE
BY_COMMAND = "The command `featreview import` takes larger ones."
_PIECE_BYTES = 4 * MEGABYTE


def receive(owner: User, name: str, file: IO[bytes]) -> ArchiveUpload:
    try:
        archive = Archive(file)
    except Unusable as error:
        raise Refused(str(error)) from None
    if archive.unpacked_bytes > _MAX_UNPACKED_BYTES:
        limit = f"{_MAX_UNPACKED_BYTES // MEGABYTE:,} MB"
        raise Refused(f"This archive unpacks to more than the limit of {limit}. {BY_COMMAND}")
    file.seek(0)
    with transaction.atomic():
        upload = owner.archive_uploads.create(file_name=name, manifest=archive.manifest.as_json())
        for data in iter(partial(file.read, _PIECE_BYTES), b""):
            Piece.objects.create(upload=upload, data=data)
    return upload


@in_turn()
def confirm(upload: ArchiveUpload, person: int | None) -> None:
    """Confirming twice imports once."""
    upload.refresh_from_db()
    if not (upload.is_imported or upload.is_importing):
        upload.person, upload.job = person, queue.start(IMPORT)
        upload.save()


@in_turn()
def discard(upload: ArchiveUpload) -> None:
    upload.refresh_from_db()
    if upload.job:
        queue.cancel(upload.job)
        upload.job.refresh_from_db()
    if upload.is_imported:
        raise Refused("This archive is already imported.")
    upload.delete()
