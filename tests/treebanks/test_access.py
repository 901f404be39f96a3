"""Every page of the treebank part, as everyone who should not see it."""

import pytest
from django.test import Client
from django.urls import get_resolver, reverse
from django.utils.html import strip_tags

from featreview._corpora import members
from tests import world
from tests.site.test_access import OF_A_CORPUS, routes, walk
from tests.treebanks import japanese

ANYONE_SIGNED_IN = {"search", "download-hits"}
ANY_ACCOUNT = {"home"}
ONES_OWN = {"upload", "confirm", "retry", "discard", "from-corpus"}
ANY_MEMBER = {"examples", "example", "progress"}
JUDGING, VIEWING, RULING, MANAGING = (
    {"correct"},
    {"agreement", "download", "search-collection"},
    {"ruling"},
    {"projection", "cancel"},
)
OF_A_COLLECTION = ANY_MEMBER | JUDGING | VIEWING | RULING | MANAGING
SHARED = {
    "people",
    "member",
    "invitation",
    "settings",
    "history",
    "delete-corpus",
    "download-archive",
}


def own_routes():
    return dict(routes(get_resolver().namespace_dict["treebanks"][1]))


def urls_of(named, prefix, **known):
    return {
        name: reverse(prefix + name, kwargs={a: known.get(a, 1) for a in arguments})
        for name, arguments in named.items()
    }


@pytest.fixture
def urls(maria, owner):
    upload = japanese.previewed(maria.member.user)
    known = {"corpus_id": maria.member.corpus_id, "upload_id": upload.pk, "format": "conllu"}
    found = urls_of(own_routes(), "treebanks:", **known)
    return found | {"from-corpus": reverse("treebanks:from-corpus", args=[owner.corpus_id])}


def test_every_route_is_known_here():
    assert own_routes().keys() == ANYONE_SIGNED_IN | ANY_ACCOUNT | ONES_OWN | OF_A_COLLECTION


def test_a_stranger_is_sent_to_sign_in(urls):
    admitted, refusals = walk(Client(), urls)
    assert (admitted, {status for _, status in refusals}) == (set(), {302})


def test_an_outsider_does_not_learn_that_the_collection_exists(urls, client, django_user_model):
    client.force_login(django_user_model.objects.create_user("outsider"))
    admitted, refusals = walk(client, urls)
    assert (admitted, {status for _, status in refusals}) == (ANYONE_SIGNED_IN | ANY_ACCOUNT, {404})


@pytest.mark.parametrize(
    ("role", "allowed"),
    [("judge", JUDGING), ("viewer", VIEWING), ("adjudicator", JUDGING | VIEWING | RULING)],
)
def test_a_member_gets_the_pages_of_her_role_until_it_is_revoked(maria, urls, role, allowed):
    visitor = world.Visitor(world.joined(maria.member, "Amina", role))
    assert walk(visitor, urls)[0] == ANYONE_SIGNED_IN | ANY_MEMBER | allowed
    members.remove(maria.member, visitor.member)
    assert walk(visitor, urls)[0] == ANYONE_SIGNED_IN


def test_a_collection_and_a_corpus_share_only_people_settings_and_history(maria, owner):
    corpus_id = maria.member.corpus_id
    own = {name: arguments for name, arguments in own_routes().items() if name in OF_A_COLLECTION}
    crossed = urls_of(own, "treebanks:", corpus_id=owner.corpus_id)
    crossed["from-corpus"] = reverse("treebanks:from-corpus", args=[corpus_id])
    main = {name: arguments for name, arguments in routes() if name in OF_A_CORPUS - SHARED}
    crossed |= {f"main {k}": url for k, url in urls_of(main, "", corpus_id=corpus_id).items()}
    admitted, refusals = walk(maria, crossed)
    assert (admitted, {status for _, status in refusals}) == (set(), {404})
    for name in ("people", "settings", "history", "delete-corpus"):
        assert 'aria-label="Treebank"' in maria.open(name).text


def test_the_shared_pages_speak_of_a_treebank(maria):
    for name in ("people", "settings", "delete-corpus"):
        words = strip_tags(maria.open(name).text).lower()
        assert [word for word in ("corpus", "verdict", "translator") if word in words] == []
