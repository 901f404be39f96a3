from datetime import timedelta

import pytest
from django.apps import apps
from django.urls import reverse
from django.utils import timezone

from featreview._accounts.models import User
from featreview._api.models import Token
from tests.api.program import Program, token_on


@pytest.fixture
def browser(client, user):
    client.force_login(user)
    return client


def test_a_token_is_shown_once_and_is_nowhere_in_the_database(browser):
    assert reverse("api:tokens") in browser.get(reverse("account")).text
    made = browser.post(reverse("api:tokens"), {"name": "<b>laptop</b>"})
    secret = token_on(made.text)
    later = browser.get(reverse("api:tokens")).text

    assert "no-store" in made["Cache-Control"]
    assert secret not in later
    assert "&lt;b&gt;laptop" in later
    assert "<b>laptop" not in later
    assert secret[-20:] not in str([list(m.objects.values()) for m in apps.get_models()])


def test_a_token_needs_a_name(browser):
    assert "required" in browser.post(reverse("api:tokens"), {"name": " "}).text
    assert not Token.objects.exists()


@pytest.mark.parametrize(
    ("scheme", "status"), [("Bearer", 200), ("bearer", 200), ("Token", 200), ("Basic", 401)]
)
def test_the_schemes_that_are_accepted(client, user, scheme, status):
    header = {"Authorization": f"{scheme} {Program(user).token}"}
    assert client.get("/api/v1/", headers=header).status_code == status


def test_use_is_noted_but_not_with_a_write_for_each_request(user, django_assert_num_queries):
    program = Program(user)
    assert Token.objects.get().last_used_at is None
    assert program.get("/")["username"] == "maria"
    with django_assert_num_queries(1):
        program.get("/")
    Token.objects.update(last_used_at=timezone.now() - timedelta(days=1))
    program.get("/")
    assert timezone.now() - Token.objects.get().last_used_at < timedelta(hours=1)


def test_revoking_ends_that_token_only(browser, user):
    revoked, kept = Program(user), Program(user)
    url = reverse("api:revoke-token", args=[Token.objects.earliest("pk").pk])
    assert browser.get(url).status_code == 405
    browser.post(url)
    assert [p.request("GET", "/").status_code for p in (revoked, kept)] == [401, 200]


def test_no_one_sees_or_revokes_the_token_of_another(browser):
    other = Program(User.objects.create_user("other"))
    url = reverse("api:revoke-token", args=[Token.objects.get().pk])
    assert url not in browser.get(reverse("api:tokens")).text
    assert browser.post(url).status_code == 404
    assert other.get("/")["username"] == "other"


def test_the_token_of_a_closed_account_does_not_work(user):
    program = Program(user)
    User.objects.update(is_active=False)
    assert program.request("GET", "/").status_code == 401
