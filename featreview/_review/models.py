from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from featreview._accounts.models import User
from featreview._corpora.models import Corpus
from featreview._database.fields import JSONText
from featreview._detection.models import Pairing, Proposal, Run


class Verdict(models.TextChoices):
    CORRECT = "correct", _("Correct")
    AMBIGUOUS = "ambiguous", _("Ambiguous")
    INCORRECT = "incorrect", _("Incorrect")
    SKIPPED = "skipped", _("Skipped")
    #: Takes back what the judge, or the adjudicator, said before.
    WITHDRAWN = "withdrawn", _("Withdrawn")


#: The verdicts that are tallied.
OPINIONS = (Verdict.CORRECT, Verdict.AMBIGUOUS, Verdict.INCORRECT)


class Judgement(models.Model):
    """What a judge said. Never deleted or rewritten: a change of mind, or an undo, is a new row."""

    pairing = models.ForeignKey(Pairing, models.PROTECT, related_name="judgements")
    judge = models.ForeignKey(User, models.PROTECT, related_name="judgements")
    #: The evidence that she was shown. Empty for a pairing that no run has proposed.
    proposal = models.ForeignKey(Proposal, models.PROTECT, null=True, related_name="+")
    verdict = models.CharField(max_length=10, choices=Verdict)
    comment = models.TextField(blank=True)
    #: What she would write instead of the pairing's form.
    right_form = models.TextField(blank=True)
    #: She put the pairing forward herself, as one that the engine missed.
    is_addition = models.BooleanField(default=False)
    #: Made by the sender, so that a verdict that is sent twice is saved once.
    token = models.CharField(max_length=64)
    #: Whether this is her latest row on the pairing.
    stands = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint("pairing", "judge", "token", "verdict", name="saved_once"),
            models.UniqueConstraint(
                fields=["pairing", "judge"], condition=models.Q(stands=True), name="one_stands"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.judge}: {self.verdict}"


class Ruling(models.Model):
    """An adjudicator's verdict, which is final. Append-only: the latest on a pairing stands."""

    pairing = models.ForeignKey(Pairing, models.PROTECT, related_name="rulings")
    adjudicator = models.ForeignKey(User, models.PROTECT, related_name="+")
    verdict = models.CharField(max_length=10, choices=Verdict)
    comment = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.adjudicator}: {self.verdict}"


class Round(models.Model):
    """A fixed set of pairings to judge. While any round is open, judges get only those."""

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="rounds")
    run = models.ForeignKey(Run, models.PROTECT, related_name="rounds")
    name = models.CharField(max_length=100)
    #: The fields of `rounds.Selection`.
    selection = JSONText()
    #: Empty: every judge sees every pairing.
    judges_per_pairing = models.PositiveSmallIntegerField(null=True)
    #: If not, a judge sees how many others gave each verdict.
    is_blind = models.BooleanField(default=True)
    is_open = models.BooleanField(default=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name

    @property
    def is_random_sample(self) -> bool:
        return bool(self.selection.get("sample"))


class RoundItem(models.Model):
    round = models.ForeignKey(Round, models.CASCADE, related_name="items")
    proposal = models.ForeignKey(Proposal, models.PROTECT, related_name="round_items")
    position = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint("round", "position", name="one_item_a_position")]

    def __str__(self) -> str:
        return f"{self.position} of {self.round}"


class Reservation(models.Model):
    """Holds one of a pairing's places for a judge whose browser has it, until she goes quiet."""

    pairing = models.ForeignKey(Pairing, models.CASCADE, related_name="reservations")
    judge = models.ForeignKey(User, models.CASCADE, related_name="+")
    expires_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint("pairing", "judge", name="one_reservation")]

    def __str__(self) -> str:
        return f"{self.pairing} for {self.judge}"
