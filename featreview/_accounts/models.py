import secrets

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone


class User(AbstractUser):
    #: For someone who joined by a link, and has no password: the name that the owner gave her.
    guest_name = models.CharField(max_length=100, blank=True)

    def __str__(self) -> str:
        return self.guest_name or self.username

    @property
    def is_guest(self) -> bool:
        return bool(self.guest_name)


def _new_key() -> str:
    return secrets.token_urlsafe(48)


class SecretKey(models.Model):
    """Django's. Here, servers share it with no set-up, and a restored backup signs no one out."""

    text = models.CharField(max_length=64, default=_new_key)

    def __str__(self) -> str:
        return "the secret key"


class WrongGuess(models.Model):
    class Of(models.TextChoices):
        LINK = "link"
        PASSWORD = "password"

    of = models.CharField(max_length=10, choices=Of)
    #: Both hashed.
    address = models.CharField(max_length=64, db_index=True)
    subject = models.CharField(max_length=64, db_index=True)
    made_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"a wrong {self.of}"
