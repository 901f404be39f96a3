"""Letting people into a corpus, and out again."""

import hashlib
import secrets
from datetime import timedelta

from django.utils import timezone

from featreview._accounts.models import User
from featreview._corpora.access import Refused
from featreview._corpora.models import Invitation, Membership, Role
from featreview._database.transactions import in_turn


@in_turn()
def invite(
    owner: Membership,
    name: str,
    role: str = Role.JUDGE,
    *,
    days: int | None = None,
    with_account: bool = False,
) -> tuple[Invitation, str]:
    """Make a link's token. It is returned this once: only its hash is stored."""
    if role == Role.OWNER and not with_account:
        raise Refused("An owner needs an account with a password.", "with_account")
    if not with_account:
        _refuse_namesake(owner, name)
    invitation = Invitation(
        corpus=owner.corpus, name=name, role=role, with_account=with_account, created_by=owner.user
    )
    invitation.expires_at = timezone.now() + timedelta(days=days) if days else None
    owner.log(f"Invited {name} as {role}")
    return invitation, _issue_token(invitation)


@in_turn()
def renew(owner: Membership, invitation: Invitation) -> str:
    """Replace a lost or ended link. The same person goes on, with her verdicts."""
    member = invitation.membership
    if invitation.with_account and member:
        raise Refused(f"{invitation} has an account, and signs in with its password.")
    now = timezone.now()
    if invitation.expires_at:
        invitation.expires_at = now + (invitation.expires_at - invitation.created_at)
    invitation.created_at, invitation.revoked_at = now, None
    if member:
        member.expires_at, member.revoked_at = invitation.expires_at, None
        member.save()
        # A session is tied to the password's hash, so this signs out whoever used the old link.
        member.user.set_unusable_password()
        member.user.save()
    owner.log(f"Made a new link for {invitation}")
    return _issue_token(invitation)


def open_invitation(token: str) -> Invitation | None:
    invitation = Invitation.objects.filter(token_hash=_hash(token), revoked_at=None).first()
    if not invitation or invitation.has_expired or invitation.corpus.deleted_at:
        return None
    return None if invitation.with_account and invitation.membership else invitation


def leads_to_deleted(token: str) -> bool:
    """Whether no link could let its holder in, since the corpus is deleted."""
    invitations = Invitation.objects.filter(token_hash=_hash(token), revoked_at=None)
    return invitations.exclude(corpus__deleted_at=None).exists()


@in_turn()
def accept(invitation: Invitation, account: User | None = None) -> Membership:
    """Join as a guest, or with an account if the invitation is for one."""
    invitation.refresh_from_db()
    if invitation.membership and not invitation.with_account:
        return invitation.membership
    if invitation.membership:
        raise Refused("This link has been used.")
    if account:
        member = _admit(invitation.corpus_id, account, invitation.role)
    else:
        guest = User.objects.create_user(
            f"guest-{secrets.token_hex(8)}", guest_name=invitation.name
        )
        member = _admit(invitation.corpus_id, guest, invitation.role)
        member.expires_at = invitation.expires_at
        member.save()
    invitation.membership = member
    invitation.save()
    member.log(f"Joined as {member.role}")
    return member


@in_turn()
def add_colleague(owner: Membership, username: str, role: str) -> Membership:
    account = User.objects.filter(username__iexact=username, guest_name="").first()
    if not account:
        raise Refused(
            f"There is no account named {username}. Make an invitation link instead.", "username"
        )
    owner.log(f"Added {account} as {role}")
    return _admit(owner.corpus_id, account, role)


@in_turn()
def change_role(owner: Membership, member: Membership, role: str) -> None:
    if role == Role.OWNER and member.user.is_guest:
        raise Refused("An owner needs an account with a password.", "role")
    if role != member.role:
        member.has_swapped = {member.role, role} == {Role.JUDGE, Role.TRANSLATOR}
    member.role = role
    member.save()
    Invitation.objects.filter(membership=member).update(role=role)
    _refuse_ownerless(owner)
    owner.log(f"Made {member.user} {role}")


@in_turn()
def remove(owner: Membership, member: Membership) -> None:
    """End someone's access. Her verdicts stay."""
    member.revoked_at = timezone.now()
    member.save()
    Invitation.objects.filter(membership=member).update(revoked_at=member.revoked_at)
    _refuse_ownerless(owner)
    owner.log(f"Revoked the access of {member.user}")


@in_turn()
def revoke(owner: Membership, invitation: Invitation) -> None:
    invitation.refresh_from_db()
    if invitation.membership:
        remove(owner, invitation.membership)
    else:
        invitation.revoked_at = timezone.now()
        invitation.save()
        owner.log(f"Revoked the link for {invitation}")


def _admit(corpus_id: int, user: User, role: str) -> Membership:
    member, _ = Membership.objects.get_or_create(
        corpus_id=corpus_id, user=user, defaults={"role": role}
    )
    if not (member.is_active and member.role == Role.OWNER):
        member.role, member.revoked_at = role, None
        member.save()
    return member


def _refuse_namesake(owner: Membership, name: str) -> None:
    """Tallies and downloads tell judges apart by name."""
    corpus = owner.corpus
    names = [*corpus.invitations.filter(with_account=False), *corpus.memberships.all()]
    taken = {str(n.user if isinstance(n, Membership) else n).casefold() for n in names}
    if name.casefold() in taken:
        raise Refused(
            f"There is already a {name} here. Add an initial, or give her a new link.", "name"
        )


def _refuse_ownerless(owner: Membership) -> None:
    if not Membership.objects.active().filter(corpus=owner.corpus, role=Role.OWNER).exists():
        raise Refused(f"A {owner.corpus.kind} needs an owner. Make someone else its owner first.")


def _issue_token(invitation: Invitation) -> str:
    token = secrets.token_hex(16)
    invitation.token_hash = _hash(token)
    invitation.save()
    return token


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
