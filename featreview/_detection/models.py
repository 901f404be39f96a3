import hashlib
import json
from collections.abc import Sequence

from django.db import models
from django.utils import timezone

from featreview._accounts.models import User
from featreview._corpora.models import Corpus, Sentence
from featreview._database.fields import JSONText
from featreview._engine.results import Condition, join_conditions, join_values
from featreview._engine.settings import Settings
from featreview._jobs.models import Job


class Run(models.Model):
    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="runs")
    #: Counts from 1 within the corpus.
    number = models.PositiveIntegerField()
    #: The fields of `engine.settings.Settings`, the method and seed among them.
    stored_settings = JSONText()
    #: Of featreview, and of the corpus, when the work was done.
    version = models.CharField(max_length=30, blank=True)
    corpus_version = models.PositiveIntegerField(default=0)
    translated = models.PositiveIntegerField(default=0)
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    started_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    #: Started by translations arriving. Such runs are many, so lists show only the current one.
    is_automatic = models.BooleanField(default=False)
    #: When it finished or was last picked; empty until it is whole. The latest is the current run.
    chosen_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint("corpus", "number", name="one_run_a_number")]

    def __str__(self) -> str:
        return f"Run {self.number} ({self.settings.method})"

    @property
    def settings(self) -> Settings:
        return Settings(**self.stored_settings)

    @property
    def signature(self) -> str:
        return f"featreview:{self.version}|{self.settings}|revision:{self.corpus_version}"


class Pairing(models.Model):
    """A claim about the language. It outlives runs, so that no run orphans a judgement."""

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="pairings")
    context = models.TextField(blank=True)
    feature = models.TextField()
    values = JSONText()
    form = models.TextField()
    kind = models.CharField(max_length=12)
    stored_conditions = JSONText(default=list)
    #: Of all the above, which together can be too long for a unique index.
    digest = models.CharField(max_length=32)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint("corpus", "digest", name="one_pairing_a_claim")]

    def __str__(self) -> str:
        return f"{self.form} for {self.feature}={self.value}"

    @classmethod
    def claiming(
        cls,
        corpus: Corpus,
        context: str,
        feature: str,
        values: Sequence[str],
        form: str,
        kind: str,
        conditions: Sequence[Condition] = (),
    ) -> "Pairing":
        """An unsaved pairing. Names match whatever their letter case; forms are exact."""
        names = [context, feature, *sorted(map(str.casefold, values))]
        names += sorted(map(str, conditions))
        claim = json.dumps([form, kind, *map(str.casefold, names)])
        return cls(
            corpus=corpus,
            context=context,
            feature=feature,
            values=list(values),
            form=form,
            kind=str(kind),
            stored_conditions=[list(condition) for condition in conditions],
            digest=hashlib.blake2b(claim.encode(), digest_size=16).hexdigest(),
        )

    @property
    def value(self) -> str:
        return join_values(self.values)

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return tuple(Condition(c, f, tuple(values)) for c, f, values in self.stored_conditions)

    @property
    def condition(self) -> str:
        return join_conditions(self.conditions)


class Proposal(models.Model):
    """A run's case for a pairing."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="proposals")
    pairing = models.ForeignKey(Pairing, models.CASCADE, related_name="proposals")
    #: Its place in the judging order, from 1.
    rank = models.PositiveIntegerField()
    score = models.FloatField()
    support = models.PositiveBigIntegerField()
    #: See `detection.evidence`.
    stored_evidence = JSONText()

    class Meta:
        constraints = [
            models.UniqueConstraint("run", "pairing", name="one_proposal_a_pairing"),
            models.UniqueConstraint("run", "rank", name="one_proposal_a_rank"),
        ]

    def __str__(self) -> str:
        return f"{self.pairing} in {self.run}"


class ValueCluster(models.Model):
    run = models.ForeignKey(Run, models.CASCADE, related_name="value_clusters")
    context = models.TextField(blank=True)
    feature = models.TextField()
    values = JSONText()
    status = models.CharField(max_length=12)
    unmarked = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"{self.feature}={join_values(self.values)}"


class Contrast(models.Model):
    """An arc of an expression graph."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="contrasts")
    context = models.TextField(blank=True)
    feature = models.TextField()
    value_a = models.TextField()
    value_b = models.TextField()
    same = models.PositiveBigIntegerField()
    different = models.PositiveBigIntegerField()
    #: Some of the minimal pairs, each as the keys of two sentences.
    same_pairs = JSONText()
    different_pairs = JSONText()

    def __str__(self) -> str:
        return f"{self.feature}: {self.value_a} and {self.value_b}"

    @property
    def total(self) -> int:
        return self.same + self.different

    @property
    def p_distinct(self) -> float:
        return self.different / self.total if self.total else 0


class Suspect(models.Model):
    run = models.ForeignKey(Run, models.CASCADE, related_name="suspects")
    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="+")
    reason = models.TextField()
    score = models.FloatField()

    def __str__(self) -> str:
        return self.reason


class Dismissal(models.Model):
    """The linguist's word that a translation is right. It holds for later runs too."""

    sentence = models.OneToOneField(Sentence, models.CASCADE, related_name="dismissal")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.sentence} is right"
