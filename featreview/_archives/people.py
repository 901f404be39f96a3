"""Who an archive's people are here: guests, but for the one who the importer says she is."""

import secrets
from collections.abc import Iterator

from django.utils import timezone

from featreview._accounts.models import User
from featreview._archives.copying.rows import Row
from featreview._archives.manifest import Person
from featreview._archives.names import unused
from featreview._corpora.models import Corpus, Invitation, Membership, Role


def accounts(people: list[Person], owner: User, herself: int | None) -> Iterator[tuple[int, int]]:
    """Each one's key in the archive, and here. Tallies tell judges apart by name."""
    taken = {str(owner).casefold()}
    for person in people:
        if person.key == herself:
            yield person.key, owner.pk
            continue
        name = unused(person.name[:100].replace("\0", "") or "Guest", taken)
        taken.add(name.casefold())
        guest = User.objects.create_user(f"guest-{secrets.token_hex(8)}", guest_name=name)
        yield person.key, guest.pk


def while_hidden(member: Row, owner: User) -> None:
    """No one may own the corpus before it is whole, or she could restore it."""
    if member["user_id"] == owner.pk:
        member["revoked_at"] = timezone.now()
    elif member["role"] == Role.OWNER:
        member["role"] = Role.ADJUDICATOR.value  # An owner needs a password.


def let_in(corpus: Corpus, owner: User) -> Membership:
    """Each guest gets a link that has ended, which the owner can renew on the People page."""
    for guest in corpus.memberships.exclude(user=owner).select_related("user").order_by("pk"):
        Invitation.objects.create(
            corpus=corpus,
            name=str(guest.user),
            role=guest.role,
            token_hash=secrets.token_hex(32),
            membership=guest,
            created_by=owner,
            revoked_at=timezone.now(),
        )
    active = {"role": Role.OWNER, "revoked_at": None, "expires_at": None}
    return Membership.objects.update_or_create(active, corpus=corpus, user=owner)[0]
