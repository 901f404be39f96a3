from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import reverse
from rest_framework import serializers

from featreview._accounts.addresses import shareable_url
from featreview._api._input import Input
from featreview._api._operations import Call, Paged, operation
from featreview._api._output import Output
from featreview._corpora import members
from featreview._corpora.models import Ability, Invitation, Role


class Access(Output):
    id = serializers.IntegerField()
    name = serializers.CharField()
    role = serializers.ChoiceField(Role.values)
    created_at = serializers.DateTimeField()
    expires_at = serializers.DateTimeField(allow_null=True)
    revoked_at = serializers.DateTimeField(allow_null=True)


class _Invitation(Access):
    with_account = serializers.BooleanField()
    member = serializers.IntegerField(
        source="membership_id", allow_null=True, help_text="Null until the link is confirmed."
    )


class _InvitationWithLink(_Invitation):
    link = serializers.CharField(help_text="Shown only this once.")


class _NewInvitation(Input):
    name = serializers.CharField(max_length=100, help_text="As it will stand in the tallies.")
    role = serializers.ChoiceField(Role.values, default=Role.JUDGE.value)
    days = serializers.IntegerField(
        min_value=1, max_value=3650, allow_null=True, default=None, help_text="Until it ends."
    )
    with_account = serializers.BooleanField(
        default=False, help_text="For a colleague, who will have a password and can have tokens."
    )


@operation(Ability.MANAGE, query=Paged, gives=_Invitation)
def list_invitations(call: Call) -> list[Invitation]:
    """The oldest first, without their links."""
    return call.page(call.corpus.invitations.order_by("pk"))


@operation(Ability.MANAGE, body=_NewInvitation, gives=_InvitationWithLink, status=201)
def invite(call: Call) -> dict[str, Any]:
    """Makes a link for one person to open in a browser."""
    return _with_link(call, *members.invite(call.member, **call.body))


@operation(Ability.MANAGE, gives=_InvitationWithLink)
def renew_invitation(call: Call, invitation_id: int) -> dict[str, Any]:
    """Replaces a lost or ended link. The same person goes on, with her verdicts."""
    invitation = get_object_or_404(call.corpus.invitations, pk=invitation_id)
    return _with_link(call, invitation, members.renew(call.member, invitation))


@operation(Ability.MANAGE, status=204)
def revoke_invitation(call: Call, invitation_id: int) -> None:
    """Ends the link, and the access of whoever joined by it. Her verdicts stay."""
    members.revoke(call.member, get_object_or_404(call.corpus.invitations, pk=invitation_id))


def _with_link(call: Call, invitation: Invitation, token: str) -> dict[str, Any]:
    return vars(invitation) | {"link": shareable_url(call.request, reverse("join", args=[token]))}
