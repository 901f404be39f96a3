import re

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from featreview._accounts.models import User
from featreview._corpora import members
from featreview._detection.models import Proposal
from tests import world
from tests.api.program import Program, colleague
from tests.api.routes import ACCOUNT, ALLOWED, furnish, request_for

_METHODS = ("GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE")
#: The rest of the namespace. Each has a test below, or in test_tokens.py.
_OTHERS = {
    "account/tokens/",
    "account/tokens/<int:token_id>/revoke/",
    "api/docs/",
    "api/v1/schema/",
    "^api/v1(?:/|$)",
}


def _patterns(resolver, prefix=""):
    for entry in resolver.url_patterns:
        if isinstance(entry, URLResolver):
            yield from _patterns(entry, prefix + str(entry.pattern))
        else:
            yield prefix + str(entry.pattern), entry.callback


def _person(owner, who):
    if who == "owner":
        return Program(owner.user)
    if who == "outsider":
        outsider = world.imported(User.objects.create_user(who))
        return Program(outsider.user)
    program = colleague(owner, who, "judge" if who == "revoked" else who)
    if who == "revoked":
        members.remove(owner, program.user.memberships.get())
    return program


def _walk(program, keys):
    """Each request is undone before the next."""
    for method, route in ALLOWED:
        path, fields = request_for(method, route, keys)
        with transaction.atomic():
            yield (method, route), program.request(method, path, **fields)
            transaction.set_rollback(True)


def test_every_route_and_method_is_known_to_these_tests():
    _, namespace = get_resolver().namespace_dict["api"]
    found = {
        (method.upper(), re.sub(r"<\w+:(\w+)>", r"{\1}", route).removeprefix("api/v1"))
        for route, view in _patterns(namespace)
        if route not in _OTHERS
        for method in (view.cls.http_method_names if hasattr(view, "cls") else ["any"])
    }
    assert found == set(ALLOWED)


@pytest.mark.parametrize("who", sorted(ACCOUNT))
def test_each_role_may_do_what_it_may_on_the_pages_and_no_more(owner, who):
    found, expected = {}, {}
    for route, response in _walk(_person(owner, who), furnish(owner)):
        is_hidden = who in ("outsider", "revoked") or "{upload_id}" in route[1]
        expected[route] = "yes" if who in ALLOWED[route] else 404 if is_hidden else 403
        found[route] = "yes" if 200 <= response.status_code < 300 else response.status_code
    assert found == expected


@pytest.mark.parametrize("who", ["stranger", "session", "false token"])
def test_without_a_token_every_path_and_method_answers_401_in_json(owner, who):
    keys = furnish(owner)
    client = Client(headers={"Authorization": "Bearer é"} if who == "false token" else {})
    if who == "session":
        client.force_login(owner.user)
    paths = {request_for(*route, keys)[0] for route in ALLOWED} | {"", "/corpora", "/no/such/"}
    for path in paths:
        for method in _METHODS:
            response = client.generic(method, f"/api/v1{path}", headers={"Accept": "text/html"})
            answer = response.status_code, response["Content-Type"], response["WWW-Authenticate"]
            assert answer == (401, "application/json", "Bearer"), (method, path)


def test_methods_that_a_route_lacks_are_refused(api, owner):
    keys = furnish(owner)
    for route in {route for _, route in ALLOWED}:
        for method in (m for m in _METHODS if (m, route) not in ALLOWED):
            assert api.request(method, request_for("GET", route, keys)[0]).status_code == 405
    assert api.request("GET", "/no/such/").status_code == 404


def test_the_keys_of_another_corpus_open_nothing_through_ones_own(owner):
    theirs = furnish(owner)
    ours = world.imported(User.objects.create_user("other"))
    for (method, route), response in _walk(
        Program(ours.user), theirs | {"corpus_id": ours.corpus_id}
    ):
        names_theirs = re.search(r"{(key|(?!corpus)\w+_id)}", route)
        if names_theirs or (method == "POST" and route.endswith(("judgements/", "rulings/"))):
            assert response.status_code == 404, (method, route)


def test_a_judge_learns_neither_scores_nor_what_others_said(owner):
    keys = furnish(owner)
    Proposal.objects.update(score=0.987654, support=987654)
    other = colleague(owner, "secret-name", "adjudicator")
    said = {"pairing": keys["pairing_id"], "verdict": "ambiguous", "comment": "secret-comment"}
    other.post("judgements/", **said, right_form="secret-form")
    other.post("rulings/", **said)
    added = other.post("additions/", feature="tense", value="fut", form="-secret")["pairing"]
    telling = re.compile(r'secret|987654|ambiguous|"(score|rank|support)"')
    judge = colleague(owner, "judge")

    assert [route for route, seen in _walk(judge, keys) if telling.search(seen.text)] == []
    assert telling.search(other.request("GET", "pairings/").text)
    for query in ({"judge": "secret-name"}, {"verdict": "ambiguous"}, {"pairing": added}):
        assert judge.get("judgements/", **query)["count"] == 0
    assert set(judge.errors("GET", "queue/", sort="score", verdict="correct")) == {
        "sort",
        "verdict",
    }
    for method, path, fields in [
        ("GET", "queue/{}/", {}),
        ("POST", "judgements/", {"verdict": "correct"}),
    ]:
        hidden, absent = (
            judge.request(method, path.format(key), **fields and fields | {"pairing": key})
            for key in (added, 10**9)
        )
        assert (hidden.status_code, hidden.text) == (404, absent.text)


def test_the_schema_is_public_and_the_pages_are_for_accounts(owner):
    guest, stranger = world.Visitor(world.joined(owner, "Guest")), Client()
    assert stranger.get("/api/v1/schema/").json()["openapi"].startswith("3.")
    assert stranger.post("/api/v1/schema/").status_code == 405
    for method, url in [
        ("GET", reverse("api:docs")),
        ("GET", reverse("api:tokens")),
        ("POST", reverse("api:tokens")),
        ("POST", reverse("api:revoke-token", args=[1])),
    ]:
        assert stranger.generic(method, url).url.startswith(reverse("sign-in"))
        assert guest.generic(method, url).status_code == 403
