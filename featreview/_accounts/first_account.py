"""The one-time link that makes the first account. There is no open sign-up."""

from django.conf import settings
from django.utils.crypto import salted_hmac

from featreview._accounts.models import User


def is_open() -> bool:
    """Not on a team server, where what is printed goes into a log."""
    return not (settings.PUBLIC_ORIGIN or User.objects.exists())


def token() -> str:
    """Derived from the secret key, so that it stays the same until it is used."""
    return salted_hmac("first account", "", algorithm="sha256").hexdigest()[:32]
