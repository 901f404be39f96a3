from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from featreview._accounts.models import User
from featreview._corpora.models import Corpus, Membership, Sentence
from featreview._corpora.models.long_text import LongText, Start
from featreview._database.fields import JSONText
from featreview._detection.models import Run


class Answer(models.Model):
    """What a translator said of a sentence. Never deleted or rewritten."""

    class Verdict(models.TextChoices):
        TRANSLATED = "translated"
        UNSAYABLE = "unsayable", _("Cannot be said")
        SKIPPED = "skipped", _("Skipped")
        #: Takes back what she said before. It keeps her words, to show them again.
        WITHDRAWN = "withdrawn"

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="answers")
    translator = models.ForeignKey(User, models.PROTECT, related_name="answers")
    #: The version that she was shown, and its name, which all versions share.
    sentence = models.ForeignKey(Sentence, models.PROTECT, related_name="+")
    name = LongText()
    verdict = models.CharField(max_length=10, choices=Verdict)
    #: Her translation, and then its alternatives.
    texts = JSONText(default=list)
    comment = models.TextField(blank=True)
    token = models.CharField(max_length=64)
    #: Whether this is her latest row on the sentence.
    stands = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = [models.Index(Start("name"), "corpus", "translator", name="answers_by_sentence")]

    def __str__(self) -> str:
        return f"{self.translator} on {self.name}"

    @property
    def translations(self) -> list[str]:
        return list(self.texts) if self.verdict == self.Verdict.TRANSLATED else []


class Plan(models.Model):
    """What is settled after a run. What to ask next is in the sentences' `need` and `turn`."""

    run = models.OneToOneField(Run, models.CASCADE, related_name="plan")
    #: The fields of each `engine.guidance.Standing`.
    standings = JSONText()

    def __str__(self) -> str:
        return f"The plan after {self.run}"


class Hand(models.Model):
    """The sentences that a translator's browser holds. Others get them once she goes quiet."""

    member = models.OneToOneField(Membership, models.CASCADE, related_name="+")
    names = JSONText()
    dealt_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"The hand of {self.member}"
