"""Importing an uploaded archive, in the background."""

import tempfile

from django.conf import settings

from featreview._archives import erasing, importing, uploads
from featreview._archives.container import Archive
from featreview._archives.copying import rows
from featreview._archives.copying.versions import Unusable
from featreview._archives.models import ArchiveUpload
from featreview._jobs.attempts import Attempt, JobFailed, handles


@handles(uploads.IMPORT)
def import_archive(attempt: Attempt) -> None:
    upload = ArchiveUpload.objects.filter(job=attempt.job_id).first()
    if not upload:
        return
    if upload.corpus_id:
        erasing.erase(upload.corpus_id, attempt.holding)  # What an interrupted attempt left.
    with attempt.holding():
        upload.corpus = corpus = importing.begin()
        upload.save(update_fields=["corpus"])
    with tempfile.TemporaryFile(dir=settings.DATA_FOLDER) as file:
        file.writelines(piece["data"] for piece in rows.read(upload.pieces.all(), "data"))
        file.seek(0)
        report = attempt.progress(0.02, 1)
        try:
            archive = Archive(file)
            importing.fill(corpus, archive, upload.owner, upload.person, attempt.holding, report)
        except Unusable as error:
            erasing.erase(corpus.pk, attempt.holding)
            raise JobFailed(str(error)) from None
    with attempt.publishing():
        importing.publish(corpus, upload.owner, upload.file_name)
        upload.pieces.all().delete()
