"""Making tokens, and knowing a request by its token."""

import hashlib
import secrets
from datetime import timedelta

from django.db import OperationalError
from django.utils import timezone
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from featreview._accounts.models import User
from featreview._api.models import Token
from featreview._database.faults import is_full_disk

# Noting every use would turn each read into a write that waits for the disk.
_NOTED_EVERY = timedelta(minutes=1)


def issue(user: User, name: str) -> str:
    """The secret is returned this once: only its hash is stored."""
    secret = f"featreview_{secrets.token_hex(20)}"
    Token.objects.create(user=user, name=name, secret_hash=_hash(secret))
    return secret


class BearerAuthentication(BaseAuthentication):
    """A browser's session does not count, so no other site can act through it."""

    def authenticate(self, request: Request) -> tuple[User, Token]:
        scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() not in ("bearer", "token"):
            raise AuthenticationFailed(
                "Send the header “Authorization: Bearer TOKEN”. Tokens are made on your account's "
                "page."
            )
        tokens = Token.objects.filter(user__is_active=True).select_related("user")
        token = tokens.filter(secret_hash=_hash(secret.strip())).first()
        if not token:
            raise AuthenticationFailed("This token is not known. It may have been revoked.")
        _note_use(token)
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


def _note_use(token: Token) -> None:
    now = timezone.now()
    if token.last_used_at and now - token.last_used_at <= _NOTED_EVERY:
        return
    try:
        Token.objects.filter(pk=token.pk).update(last_used_at=now)
    except OperationalError as error:
        # On a full disk, what is stored can still be read.
        if not is_full_disk(error):
            raise


def _hash(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
