"""The one-time link that makes the first account. There is no open sign-up."""

from django.utils.crypto import salted_hmac

from featreview._accounts.models import User


def is_open() -> bool:
    return not User.objects.exists()


def token() -> str:
    """Derived from the secret key, so that it stays the same until it is used."""
    return salted_hmac("first account", "", algorithm="sha256").hexdigest()[:32]
