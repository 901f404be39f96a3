from django.db import models
from django.urls import reverse
from django.utils import timezone

from featreview._accounts.models import User
from featreview._corpora.models.corpus import Corpus
from featreview._database.fields import JSONText
from featreview._jobs.models import Job


class StoredFile(models.Model):
    """A file as it was uploaded. It is in the database so that one file holds all the data."""

    data = models.BinaryField()

    def __str__(self) -> str:
        return f"file {self.pk}"


class Upload(models.Model):
    """A file on its way to becoming a corpus, or a newer version of one."""

    owner = models.ForeignKey(User, models.PROTECT, related_name="uploads")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    file_name = models.CharField(max_length=255)
    specification_file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    specification_name = models.CharField(max_length=255, blank=True)
    #: A new corpus has no members, and so is seen by no one, until its import is whole.
    corpus = models.ForeignKey(Corpus, models.SET_NULL, null=True, related_name="uploads")
    is_update = models.BooleanField(default=False)
    #: An update that adds to the corpus's sentences, and does not replace them.
    only_adds = models.BooleanField(default=False)
    #: The fields of `formats.reading.Choices`.
    choices = JSONText(default=dict)
    preview = JSONText(default=dict)
    is_confirmed = models.BooleanField(default=False)
    #: Makes the preview, or once that is confirmed, the import.
    job = models.ForeignKey(Job, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("upload", args=[self.pk])

    @property
    def is_imported(self) -> bool:
        return self.is_confirmed and self.job.is_done

    @property
    def is_importing(self) -> bool:
        return self.is_confirmed and self.job.is_unfinished

    @property
    def can_be_confirmed(self) -> bool:
        return self.job.is_done and not self.is_confirmed and not self.preview["errors"]
