from datetime import timedelta

import pytest
from django.db.models import F
from django.test import Client
from django.urls import reverse

from featreview._accounts.models import WrongGuess
from featreview._corpora import members

SIGNED_IN, WRONG, REFUSED = 302, 200, 429
HERE, ELSEWHERE = "192.0.2.1", "192.0.2.2"


def sign_in(password="correct-horse", name="maria", address=HERE):
    fields = {"username": name, "password": password}
    return Client(REMOTE_ADDR=address).post(reverse("sign-in"), fields).status_code


def open_link(token, route="join", address=HERE):
    return Client(REMOTE_ADDR=address).get(reverse(route, args=[token])).status_code


def test_ten_wrong_passwords_close_an_account_to_that_address_for_a_quarter_of_an_hour(user):
    assert [sign_in("wrong") for _ in range(11)] == [WRONG] * 10 + [REFUSED]
    assert (sign_in(), sign_in(address=ELSEWHERE)) == (REFUSED, SIGNED_IN)
    WrongGuess.objects.update(made_at=F("made_at") - timedelta(minutes=14))
    assert sign_in() == REFUSED
    WrongGuess.objects.update(made_at=F("made_at") - timedelta(minutes=2))
    assert sign_in() == SIGNED_IN


def test_another_spelling_of_the_name_gives_no_more_tries(user):
    for _ in range(10):
        sign_in("wrong", " ｍaria")
    assert sign_in() == REFUSED


def test_right_passwords_are_not_counted(user):
    assert {sign_in() for _ in range(12)} == {SIGNED_IN}


def test_one_network_cannot_try_every_account(user):
    assert {sign_in(name=f"user{n}", address=f"2001:db8::{n}") for n in range(30)} == {WRONG}
    assert sign_in(address="2001:db8::ffff") == REFUSED
    assert sign_in(address="2001:db8:1::1") == SIGNED_IN


def test_many_addresses_cannot_try_one_account(user):
    assert {sign_in("wrong", address=f"198.51.100.{n}") for n in range(100)} == {WRONG}
    assert sign_in() == REFUSED


@pytest.mark.parametrize("route", ["join", "first-account"])
def test_twenty_wrong_links_close_all_links_to_that_address(owner, route):
    token = members.invite(owner, "Amina")[1]
    assert [open_link(f"{n:032}", route) for n in range(21)] == [404] * 20 + [REFUSED]
    assert (open_link(token), open_link(token, address=ELSEWHERE)) == (REFUSED, 200)


def test_one_old_link_opened_often_shuts_no_one_out(owner):
    assert {open_link("0" * 32) for _ in range(25)} == {404}
    assert open_link(members.invite(owner, "Amina")[1]) == 200


def test_what_was_typed_is_not_stored(user):
    sign_in(name="correct-horse")
    [stored] = WrongGuess.objects.values()
    assert "correct-horse" not in str(stored)
    assert HERE not in str(stored)
