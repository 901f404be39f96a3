from django.db import models
from django.urls import reverse
from django.utils import timezone

from featreview._accounts.models import User
from featreview._corpora.models import Corpus
from featreview._jobs.models import Job


class ArchiveUpload(models.Model):
    """An archive on its way to becoming a corpus."""

    owner = models.ForeignKey(User, models.PROTECT, related_name="archive_uploads")
    file_name = models.CharField(max_length=255)
    #: The archive's manifest, so that a page need not open the file.
    manifest = models.TextField()
    #: The archive's key of the person who she says she is.
    person = models.BigIntegerField(null=True)
    #: Empty until she confirms.
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    #: Seen by no one until the job is done.
    corpus = models.ForeignKey(Corpus, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("archive", args=[self.pk])

    @property
    def is_imported(self) -> bool:
        return bool(self.job and self.job.is_done)

    @property
    def is_importing(self) -> bool:
        return bool(self.job and self.job.is_unfinished)


class Piece(models.Model):
    """A part of the file. It is in the database since the worker may be on another machine."""

    upload = models.ForeignKey(ArchiveUpload, models.CASCADE, related_name="pieces")
    data = models.BinaryField()

    def __str__(self) -> str:
        return f"A piece of {self.upload}"


class Countdown(models.Model):
    """The days that a deleted corpus has waited, counted so that one leap of the clock adds few."""

    corpus = models.OneToOneField(Corpus, models.CASCADE, related_name="+")
    #: Of the deletion that is counted. Restoring and deleting again starts afresh.
    deleted_at = models.DateTimeField()
    days = models.PositiveIntegerField(default=0)
    counted_on = models.DateField()

    def __str__(self) -> str:
        return f"{self.corpus}: {self.days} days"
