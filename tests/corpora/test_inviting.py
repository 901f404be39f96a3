import re
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from featreview._accounts import addresses
from featreview._accounts.addresses import shareable_url
from featreview._corpora.models import Invitation, Membership
from featreview._review import judging


def invite(visitor, name="Amina", role="judge", **more):
    return visitor.send("people", name=name, role=role, **more).context["link"]


def test_confirming_a_link_is_all_that_a_judge_does(visitor, client):
    page = client.post(invite(visitor), follow=True)
    assert page.resolver_match.url_name == "judge"
    assert str(page.wsgi_request.user) == "Amina"


def test_a_chat_apps_preview_uses_nothing_up(visitor, client):
    link = invite(visitor)
    assert Client().get(link).status_code == Client().head(link).status_code == 200
    assert Membership.objects.count() == 1
    assert client.post(link).status_code == 302


def test_the_token_is_long_and_stored_nowhere(visitor):
    token = invite(visitor).split("/")[-2]
    assert re.fullmatch("[0-9a-f]{32}", token)
    assert token not in f"{list(Invitation.objects.values())}{dict(visitor.session)}"


def test_on_a_second_device_she_is_the_same_judge(visitor):
    link = invite(visitor)
    assert len({Client().post(link, follow=True).wsgi_request.user.pk for _ in range(2)}) == 1


def test_an_expired_link_lets_no_one_in_and_ends_the_session(visitor, client, monkeypatch):
    link = invite(visitor, days=1)
    client.post(link)
    later = timezone.now() + timedelta(hours=25)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert Client().post(link).status_code == client.get(visitor.url("judge")).status_code == 404


def test_revoking_ends_access_and_a_new_link_brings_her_back_to_her_verdicts(visitor, client):
    old = invite(visitor)
    client.post(old)
    invitation = Invitation.objects.get()
    judging.record(invitation.membership, invitation.corpus.pairings.first(), "correct")
    visitor.send("invitation", invitation.pk, revoke="")
    assert client.get(visitor.url("judge")).status_code == client.post(old).status_code == 404

    new = visitor.send("invitation", invitation.pk).context["link"]
    assert client.get(visitor.url("judge")).status_code == 302
    assert "2 of 6" in client.post(new, follow=True).text
    assert Client().post(old).status_code == 404


def test_links_carry_the_address_that_phones_can_use(visitor, settings, monkeypatch):
    settings.SERVED_HOST = "0.0.0.0"
    monkeypatch.setattr(addresses, "network_addresses", lambda: ["192.168.1.7"])
    page = visitor.post(
        visitor.url("people"), {"name": "A", "role": "judge"}, HTTP_HOST="localhost:8000"
    )
    assert page.context["link"].startswith("http://192.168.1.7:8000/join/")
    assert "this computer only" not in page.text


def test_a_link_that_only_this_computer_can_open_says_so(visitor):
    page = visitor.post(
        visitor.url("people"), {"name": "A", "role": "judge"}, HTTP_HOST="localhost"
    )
    assert "this computer only" in page.text


def test_a_colleagues_link_makes_an_account_once(visitor, client):
    link = invite(visitor, "Tomás", "owner")
    typed = {"username": "tomas", "password1": "correct-horse", "password2": "correct-horse"}
    client.post(link, typed)
    assert client.get(visitor.url("people")).status_code == 200
    assert Client().post(link, typed | {"username": "other"}).status_code == 404


def test_a_colleague_with_an_account_is_added_by_name(visitor, django_user_model):
    colleague = django_user_model.objects.create_user("tomas")
    visitor.send("people", username="Tomas", role="viewer")
    assert colleague.memberships.get().role == "viewer"


@pytest.mark.parametrize("change", [{"role": "viewer"}, {"revoke": ""}])
def test_the_last_owner_cannot_leave(owner, visitor, change):
    assert "needs an owner" in visitor.send("member", owner.pk, **change).text
    assert Membership.objects.active().get().role == "owner"


def test_two_judges_cannot_share_a_name(visitor):
    invite(visitor, "Amina")
    assert "already a amina" in visitor.send("people", name="amina", role="judge").text


def test_a_team_servers_links_have_its_public_address(rf, settings):
    settings.PUBLIC_ORIGIN = "https://featreview.example.org"
    assert shareable_url(rf.get("/"), "/join/a/") == "https://featreview.example.org/join/a/"


def test_a_colleague_is_offered_a_role_that_changes_nothing(visitor):
    assert visitor.open("people").context["adding"]["role"].value() == "viewer"


def test_a_judge_of_a_deleted_corpus_is_not_sent_for_a_new_link(visitor, client):
    link = invite(visitor)
    client.post(link)
    visitor.send("delete-corpus")
    for page in (client.get(link), client.get("/"), client.get(visitor.url("judge"))):
        assert "deleted" in page.text
        assert "new one" not in page.text
    assert "new one" in client.get("/join/unknown/").text
