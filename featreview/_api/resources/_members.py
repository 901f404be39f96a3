from django.shortcuts import get_object_or_404
from rest_framework import serializers

from featreview._api._input import Input
from featreview._api._operations import Call, Paged, operation
from featreview._api._output import Person
from featreview._api.resources._invitations import Access
from featreview._corpora import members
from featreview._corpora.models import Ability, Membership, Role


class _Member(Access):
    name = Person(source="user_id")
    is_active = serializers.BooleanField()


class _RoleChange(Input):
    role = serializers.ChoiceField(Role.values)


class _NewMember(_RoleChange):
    username = serializers.CharField(max_length=150)


@operation(Ability.MANAGE, query=Paged, gives=_Member)
def list_members(call: Call) -> list[Membership]:
    """Everyone who has or had access."""
    return call.page(call.corpus.memberships.order_by("pk"))


@operation(Ability.MANAGE, body=_NewMember, gives=_Member, status=201)
def add_member(call: Call) -> Membership:
    """Lets in someone who already has an account."""
    return members.add_colleague(call.member, **call.body)


@operation(Ability.MANAGE, body=_RoleChange, gives=_Member)
def change_role(call: Call, member_id: int) -> Membership:
    """A corpus keeps at least one owner."""
    member = get_object_or_404(call.corpus.memberships, pk=member_id)
    members.change_role(call.member, member, call.body["role"])
    return member


@operation(Ability.MANAGE, status=204)
def revoke_member(call: Call, member_id: int) -> None:
    """Ends her access. Her verdicts stay."""
    members.remove(call.member, get_object_or_404(call.corpus.memberships, pk=member_id))
