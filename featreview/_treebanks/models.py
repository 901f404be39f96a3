"""A collection is a corpus of another kind, and so has its members, invitations and history."""

from django.db import models
from django.urls import reverse
from django.utils import timezone

from featreview._accounts.models import User
from featreview._corpora.models import Corpus
from featreview._database.fields import JSONText
from featreview._jobs.models import Job
from featreview._syntax.english.conventions import Convention
from featreview._syntax.enrichment import Method


class GlossedUpload(models.Model):
    """The files as they came. They stay after the import."""

    owner = models.ForeignKey(User, models.PROTECT, related_name="+")
    name = models.TextField()
    data = models.BinaryField()
    english_trees = models.BinaryField(default=b"")
    alignments = models.BinaryField(default=b"")
    #: The format, encoding and lines that she chose; or, until it is glossed, a `corpus`'s key.
    choices = JSONText(default=dict)
    preview = JSONText(default=dict)
    job = models.ForeignKey(Job, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("treebanks:upload", args=[self.pk])

    @property
    def is_confirmed(self) -> bool:
        return hasattr(self, "collection")

    @property
    def is_imported(self) -> bool:
        return self.is_confirmed and self.collection.is_imported

    @property
    def is_importing(self) -> bool:
        return self.is_confirmed and not self.is_imported and self.latest_job.is_unfinished

    @property
    def latest_job(self) -> Job:
        return self.collection.job if self.is_confirmed else self.job


class Collection(models.Model):
    corpus = models.OneToOneField(Corpus, models.CASCADE, primary_key=True)
    upload = models.OneToOneField(GlossedUpload, models.PROTECT)
    #: The one last asked for. The trees that stand are refined if there is `stored_knowledge`.
    method = models.CharField(max_length=10, default=Method.REFINED.value)
    #: The spaCy model that parsed the English. Empty if none did.
    model = models.TextField(blank=True)
    convention = models.CharField(max_length=20, default=Convention.UD.value)
    #: The file was a treebank already, whose trees are corrected but not projected.
    keeps_trees = models.BooleanField(default=False)
    stored_knowledge = JSONText(default=dict)
    #: The latest import or projection.
    job = models.ForeignKey(Job, models.PROTECT, related_name="+")
    #: Until then it has no members.
    is_imported = models.BooleanField(default=False)

    def __str__(self) -> str:
        return str(self.corpus)


class Trained(models.Model):
    """Something that a job learns from a collection's trees."""

    collection = models.ForeignKey(Collection, models.CASCADE, related_name="+")
    job = models.ForeignKey(Job, models.PROTECT, related_name="+")

    class Meta:
        abstract = True


class Status(models.TextChoices):
    UNTOUCHED = "untouched"
    CORRECTED = "corrected"
    CHECKED = "checked"
    DISPUTED = "disputed"
    ADJUDICATED = "adjudicated"


class StoredExample(models.Model):
    """Its text and its English tree as parsed never change, since corrections count their words."""

    collection = models.ForeignKey(Collection, models.CASCADE, related_name="+", db_index=False)
    #: From 1, in the order of the file.
    number = models.PositiveIntegerField()
    flag = models.TextField(blank=True)
    stored = JSONText()
    #: The tree that stands, which is searched and downloaded.
    conllu = models.TextField()
    status = models.CharField(max_length=12, choices=Status, default=Status.UNTOUCHED)

    class Meta:
        constraints = [models.UniqueConstraint("collection", "number", name="one_example_a_number")]

    def __str__(self) -> str:
        return str(self.stored["name"])

    def get_absolute_url(self) -> str:
        return reverse("treebanks:example", args=[self.collection_id, self.number])


class Correction(models.Model):
    """All that one person has changed in one example. Rows are only added: her latest stands."""

    example = models.ForeignKey(StoredExample, models.CASCADE, related_name="corrections")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    stored_edits = JSONText(default=dict)
    #: Set when she vouches for the whole tree, which no later projection then alters.
    checked_conllu = models.TextField(blank=True)
    #: An adjudicator's choice. It is not part of her own version.
    is_ruling = models.BooleanField(default=False)
    #: Where undoing this one leads.
    previous = models.ForeignKey("self", models.CASCADE, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.author} on {self.example}"
