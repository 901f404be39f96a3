from dataclasses import asdict
from functools import cached_property, lru_cache
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from featreview._accounts.models import User
from featreview._corpora.models.long_text import LongText, Start
from featreview._database.fields import JSONText
from featreview._engine.specification import Feature, Role, Specification, Value
from featreview._engine.structures import FeatureStructure
from featreview._engine.text import LetterCase
from featreview._formats.brackets import parse_brackets

_parse_structure = lru_cache(maxsize=2048)(parse_brackets)


class Kind(models.TextChoices):
    CORPUS = "corpus"
    #: A collection of glossed text. It shares only its people, settings and history with a corpus.
    TREEBANK = "treebank"


class Corpus(models.Model):
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.CORPUS)
    name = models.CharField(max_length=100)
    language = models.CharField(max_length=100, blank=True)
    #: A BCP 47 tag, by which browsers choose fonts and screen readers a voice.
    language_code = models.CharField(max_length=35, blank=True)
    letter_case = models.CharField(max_length=10, default=LetterCase.AUTO.value)
    #: Shown to the judges.
    guidelines = models.TextField(blank=True)
    #: With spaces between them. A translator gets a button for each.
    special_letters = models.CharField(max_length=500, blank=True)
    #: It has, or has had, untranslated sentences.
    takes_translations = models.BooleanField(default=False)
    stored_specification = JSONText(default=dict)
    #: If not, it was inferred, and grows with the corpus.
    specification_is_given = models.BooleanField(default=False)
    #: The number of its latest revision.
    version = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)
    #: A deleted corpus is closed to everyone, but whole: an owner can bring it back.
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("treebanks:examples" if self.is_treebank else "corpus", args=[self.pk])

    def refresh_from_db(self, *args: Any, **kwargs: Any) -> None:
        vars(self).pop("specification", None)
        super().refresh_from_db(*args, **kwargs)

    @property
    def is_treebank(self) -> bool:
        return self.kind == Kind.TREEBANK

    @cached_property
    def specification(self) -> Specification:
        stored = self.stored_specification
        return Specification(
            tuple(
                Feature(**feature | {"values": tuple(Value(**v) for v in feature["values"])})
                for feature in stored.get("features", ())
            ),
            tuple(Role(**role) for role in stored.get("roles", ())),
        )

    def set_specification(self, specification: Specification) -> None:
        self.stored_specification = asdict(specification)
        self.specification = specification

    @property
    def sentences(self) -> "models.QuerySet[Sentence]":
        """The sentences as they are now, in order."""
        return Sentence.objects.filter(corpus=self, is_current=True).order_by("position", "pk")

    def look_up(self, **where: Any) -> "models.QuerySet[Sentence]":
        """A few of the current sentences, by their keys or names."""
        # Spelt so as to rule out the indexes of all current sentences, which SQLite would walk.
        few = Sentence.objects.filter(corpus=self, is_current__in=[True], **where)
        return few.order_by("position", "pk")


class Revision(models.Model):
    """One change to the sentences of a corpus, with who made it and when."""

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="revisions")
    #: Empty while a job is still writing it.
    number = models.PositiveIntegerField(null=True)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    summary = models.TextField()
    upload = models.OneToOneField("Upload", models.PROTECT, null=True, related_name="revision")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint("corpus", "number", name="one_revision_a_number")]
        indexes = [models.Index(fields=["corpus", "created_at"], name="revision_history")]

    def __str__(self) -> str:
        return self.summary


class Need(models.IntegerChoices):
    """How much a sentence is in need of a translator. Up to LATER they are asked, in this order."""

    #: No plan has seen it yet.
    UNPLANNED = 0
    #: An open question needs it.
    NEEDED = 1
    #: These two only add evidence. The first are in the order of their worth.
    FURTHER = 2
    LATER = 3
    #: It only asks for a distinction which the language does not make.
    NEEDLESS = 4
    UNSAYABLE = 5
    TRANSLATED = 6


def _order(name: str, *first: Any) -> models.Index:
    return models.Index(
        "corpus", *first, "position", "id", name=name, condition=models.Q(is_current=True)
    )


class Sentence(models.Model):
    """One version of a sentence.

    Its text never changes. A correction is a new row that retires the old one, so a run's evidence
    always shows what the judge saw, and an earlier translation is never lost.
    """

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="+", db_index=False)
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="added")
    is_current = models.BooleanField(default=True)
    position = models.PositiveIntegerField()
    #: The `id` of the corpus file. The versions of a sentence share it.
    name = LongText()
    source = LongText(blank=True)
    target = LongText(blank=True)
    context = models.TextField(blank=True)
    lexical_cluster = LongText()
    #: In the paper's brackets.
    features = models.TextField()
    extra = JSONText(default=list)
    #: Equal for versions that say the same to a judge.
    fingerprint = models.BigIntegerField()
    #: Folded here, since SQLite ignores letter case in ASCII only.
    search_text = models.TextField()
    need = models.PositiveSmallIntegerField(choices=Need, default=Need.UNPLANNED)
    #: Its place among those of equal need.
    turn = models.PositiveIntegerField(default=0)

    class Meta:
        indexes = [
            models.Index(Start("name"), "corpus", name="sentence_versions"),
            _order("sentence_order"),
            _order("sentence_by_source", Start("source")),
            _order("sentence_by_target", Start("target")),
            _order("sentence_by_cluster", Start("lexical_cluster")),
            _order("sentence_by_need", "need", "turn"),
        ]

    def __str__(self) -> str:
        return str(self.name)

    @property
    def structure(self) -> FeatureStructure:
        return _parse_structure(self.features)


class Flag(models.Model):
    """A judge's word that a translation is wrong."""

    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="flags")
    judge = models.ForeignKey(User, models.PROTECT, related_name="+")
    #: What she was answering. Undoing that answer takes the flag back.
    occasion = models.CharField(max_length=32, blank=True)
    comment = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.judge} on {self.sentence}"


class Event(models.Model):
    """A change to anything but sentences and verdicts, which keep their own history."""

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="events")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    summary = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.summary
