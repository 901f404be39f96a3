from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    #: For someone who joined by a link, and has no password: the name that the owner gave her.
    guest_name = models.CharField(max_length=100, blank=True)

    def __str__(self) -> str:
        return self.guest_name or self.username

    @property
    def is_guest(self) -> bool:
        return bool(self.guest_name)
