from enum import Enum, auto

from django.db import models
from django.db.models import Q
from django.utils import timezone

from featreview._accounts.models import User
from featreview._corpora.models.corpus import Corpus, Event


class Role(models.TextChoices):
    JUDGE = "judge"
    TRANSLATOR = "translator"
    ADJUDICATOR = "adjudicator"
    VIEWER = "viewer"
    OWNER = "owner"


class Ability(Enum):
    #: Give verdicts, blind.
    JUDGE = auto()
    TRANSLATE = auto()
    #: See the findings, their scores, and everyone's verdicts.
    VIEW = auto()
    ADJUDICATE = auto()
    #: Change the corpus, its runs, its rounds and its members.
    MANAGE = auto()


_ABILITIES: dict[str, set[Ability]] = {
    Role.JUDGE: {Ability.JUDGE},
    Role.TRANSLATOR: {Ability.TRANSLATE},
    Role.VIEWER: {Ability.VIEW},
    Role.ADJUDICATOR: {Ability.JUDGE, Ability.VIEW, Ability.ADJUDICATE},
    Role.OWNER: set(Ability),
}


class _MembershipQuerySet(models.QuerySet["Membership"]):
    def active(self) -> "_MembershipQuerySet":
        return self.unrevoked().filter(corpus__deleted_at=None)

    def unrevoked(self) -> "_MembershipQuerySet":
        return self.filter(Q(expires_at=None) | Q(expires_at__gt=timezone.now()), revoked_at=None)


class Membership(models.Model):
    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    role = models.CharField(max_length=12, choices=Role)
    #: Has been both a judge and a translator, so her phone may still hold answers of either kind.
    has_swapped = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    objects = _MembershipQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint("corpus", "user", name="one_role_a_corpus")]

    def __str__(self) -> str:
        return f"{self.user}, {self.role}"

    def can(self, ability: Ability) -> bool:
        return ability in _ABILITIES[self.role]

    def log(self, summary: str) -> None:
        """Note in the corpus's history that this member changed something."""
        Event.objects.create(corpus=self.corpus, author=self.user, summary=summary)

    @property
    def abilities(self) -> dict[str, bool]:
        """For templates: ``can.manage``."""
        return {ability.name.lower(): self.can(ability) for ability in Ability}

    @property
    def is_active(self) -> bool:
        return not self.revoked_at and not (self.expires_at and self.expires_at <= timezone.now())


class Invitation(models.Model):
    """A link into a corpus. A guest's link signs her in again on any device, until it ends."""

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="invitations")
    name = models.CharField(max_length=100)
    role = models.CharField(max_length=12, choices=Role)
    #: For a colleague, who signs in with a password; such a link works once.
    with_account = models.BooleanField(default=False)
    token_hash = models.CharField(max_length=64, unique=True)
    #: Set when the link is first confirmed.
    membership = models.ForeignKey(Membership, models.CASCADE, null=True, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name

    @property
    def has_expired(self) -> bool:
        return bool(self.expires_at and self.expires_at <= timezone.now())
