import pytest
from django.urls import reverse

from featreview._accounts import first_account
from featreview._accounts.models import User

pytestmark = pytest.mark.django_db


def make(client, token, name="ماریا"):
    typed = {"username": name, "password1": "correct-horse", "password2": "correct-horse"}
    return client.post(reverse("first-account", args=[token]), typed, follow=True)


def test_the_link_makes_an_account_and_signs_in(client):
    assert "Upload a corpus" in make(client, first_account.token()).text


def test_the_link_works_once(client):
    make(client, first_account.token())
    make(client, first_account.token(), "second")
    assert [user.username for user in User.objects.all()] == ["ماریا"]


def test_a_guessed_link_makes_nothing(client):
    assert make(client, "0" * 32).status_code == 404
    assert not User.objects.exists()


def test_the_sign_in_page_points_to_the_link_but_does_not_give_it_away(client):
    page = client.get("/", follow=True).text
    assert "one-time link" in page
    assert first_account.token() not in page
