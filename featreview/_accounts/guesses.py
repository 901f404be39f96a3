"""A limit on guessing passwords and links. It is kept in the database, which all servers share.

Past the limit the right secret is refused too, or the guessing could go on.
"""

import unicodedata
from datetime import timedelta
from ipaddress import IPv6Address, ip_network

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.crypto import salted_hmac

from featreview._accounts.models import WrongGuess

_REMEMBERED_FOR = timedelta(minutes=15)
_LINKS_FROM_AN_ADDRESS = 20
_PASSWORDS_FROM_AN_ADDRESS = 30
_ON_AN_ACCOUNT_FROM_AN_ADDRESS = 10
#: Higher, so that a stranger at one address cannot lock its owner out.
_ON_AN_ACCOUNT = 100


def may_try_link(request: HttpRequest) -> bool:
    """A judge who opens her old link again and again has made one wrong guess."""
    tried = _recent(WrongGuess.Of.LINK).filter(address=_address(request))
    return tried.values("subject").distinct().count() < _LINKS_FROM_AN_ADDRESS


def may_try_password(request: HttpRequest, username: str) -> bool:
    tried = _recent(WrongGuess.Of.PASSWORD)
    from_here, on_it = tried.filter(address=_address(request)), tried.filter(subject=_key(username))
    return (
        from_here.count() < _PASSWORDS_FROM_AN_ADDRESS
        and on_it.count() < _ON_AN_ACCOUNT
        and (from_here & on_it).count() < _ON_AN_ACCOUNT_FROM_AN_ADDRESS
    )


def note(request: HttpRequest, of: WrongGuess.Of, subject: str) -> None:
    """`subject` is the link's token, or the account's name."""
    WrongGuess.objects.filter(made_at__lt=timezone.now() - _REMEMBERED_FOR).delete()
    WrongGuess.objects.create(of=of, address=_address(request), subject=_key(subject))


def refusal(request: HttpRequest) -> HttpResponse:
    response = render(request, "accounts/too_many_tries.html", status=429)
    response["Retry-After"] = _REMEMBERED_FOR.seconds
    return response


def _recent(of: WrongGuess.Of) -> QuerySet[WrongGuess]:
    now = timezone.now()
    # With an upper end, so that a clock that was wrong locks no one out.
    return WrongGuess.objects.filter(
        of=of, made_at__range=(now - _REMEMBERED_FOR, now + _REMEMBERED_FOR)
    )


def _address(request: HttpRequest) -> str:
    """Whoever has one IPv6 address has its whole /64."""
    text = request.META.get("REMOTE_ADDR", "")
    try:
        address = IPv6Address(text)
    except ValueError:
        return _key(text)
    return _key(str(address.ipv4_mapped or ip_network((address, 64), strict=False)))


def _key(text: str) -> str:
    """People type passwords into the name's field, so nothing is stored as it came."""
    plain = unicodedata.normalize("NFKC", text.strip())
    return salted_hmac("guess", plain.encode(errors="replace"), algorithm="sha256").hexdigest()
