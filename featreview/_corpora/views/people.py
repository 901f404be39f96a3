"""The owner's side of inviting: links, roles and revoking."""

import segno
from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.http.request import split_domain_port
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from featreview._accounts.addresses import is_local, shareable_url
from featreview._corpora import members
from featreview._corpora.access import CorpusRequest, Refused, corpus_view
from featreview._corpora.models import Ability, Invitation, Kind, Role
from featreview._corpora.refusals import shown_on


class _InvitationForm(forms.Form):
    name = forms.CharField(max_length=100, widget=forms.TextInput({"dir": "auto"}))
    role = forms.ChoiceField(choices=Role.choices)
    days = forms.TypedChoiceField(
        choices={"": "Never", 1: "After a day", 7: "After a week", 30: "After 30 days"},
        coerce=int,
        empty_value=None,
        required=False,
        label="The link ends",
    )
    with_account = forms.BooleanField(
        required=False, label="A colleague, who will have an account and a password"
    )


class _ColleagueForm(forms.Form):
    username = forms.CharField(max_length=150)
    role = forms.ChoiceField(choices=Role.choices, initial=Role.VIEWER)


@corpus_view(Ability.MANAGE, Kind.values)
def people(request: CorpusRequest) -> HttpResponse:
    is_adding = "username" in request.POST
    inviting = _InvitationForm(
        None if is_adding else request.POST or None, initial={"role": request.GET.get("role")}
    )
    adding = _ColleagueForm(request.POST if is_adding else None, auto_id="colleague_%s")
    roles = [r for r in Role.choices if r[0] != Role.TRANSLATOR or not request.corpus.is_treebank]
    for form in (inviting, adding):
        form.fields["role"] = forms.ChoiceField(choices=roles, initial=form.fields["role"].initial)
    if inviting.is_valid():
        typed = inviting.cleaned_data
        typed["with_account"] |= typed["role"] == Role.OWNER
        with shown_on(inviting):
            return _show_link(request, *members.invite(request.member, **typed))
    if adding.is_valid():
        with shown_on(adding):
            members.add_colleague(request.member, **adding.cleaned_data)
            return redirect("people", request.corpus.pk)
    invitations = list(request.corpus.invitations.order_by("pk"))
    link_of = {i.membership_id: i for i in invitations if not i.with_account}
    joined = request.corpus.memberships.select_related("user").order_by("pk")
    context = {
        "members": [(member, link_of.get(member.pk)) for member in joined],
        "waiting": [invitation for invitation in invitations if not invitation.membership_id],
        "inviting": inviting,
        "adding": adding,
        "roles": roles,
    }
    return render(request, "corpora/people.html", context)


@require_POST
@corpus_view(Ability.MANAGE, Kind.values)
def change_member(request: CorpusRequest, member_id: int) -> HttpResponse:
    member = get_object_or_404(request.corpus.memberships, pk=member_id)
    if "revoke" in request.POST:
        members.remove(request.member, member)
        messages.success(request, f"{member.user} has no access now. The work done so far stays.")
    elif (role := request.POST.get("role", "")) in Role.values:
        members.change_role(request.member, member, role)
        messages.success(request, f"{member.user} is now {role}.")
    else:
        raise Refused("There is no such role.")
    return redirect("home") if member == request.member else redirect("people", request.corpus.pk)


@require_POST
@corpus_view(Ability.MANAGE, Kind.values)
def change_invitation(request: CorpusRequest, invitation_id: int) -> HttpResponse:
    invitation = get_object_or_404(request.corpus.invitations, pk=invitation_id)
    if "revoke" not in request.POST:
        return _show_link(request, invitation, members.renew(request.member, invitation))
    members.revoke(request.member, invitation)
    messages.success(request, f"The link for {invitation} no longer works.")
    return redirect("people", request.corpus.pk)


def _show_link(request: CorpusRequest, invitation: Invitation, token: str) -> HttpResponse:
    """In the answer itself: a redirect would have to store the token on the way."""
    link = shareable_url(request, reverse("join", args=[token]))
    context = {
        "invitation": invitation,
        "link": link,
        "qr_code": segno.make_qr(link, error="m").svg_data_uri(scale=6, light="#fff"),
        "is_local": is_local(split_domain_port(link.split("/")[2])[0]),
    }
    return render(request, "corpora/link.html", context)
