"""Every page of the grammars, as everyone who should not see it."""

from django.test import Client
from django.urls import get_resolver

from featreview._corpora import members
from tests import world
from tests.site.test_access import routes, walk
from tests.treebanks.test_access import urls_of

VIEWING = {"grammar", "progress", "templates", "words", "translate", "download"}
MANAGING = {"train", "cancel"}


def urls_in(corpus_id):
    own = routes(get_resolver().namespace_dict["grammars"][1], ("corpus_id",))
    return urls_of(dict(own), "grammars:", corpus_id=corpus_id)


def test_every_route_is_known_here():
    assert urls_in(1).keys() == VIEWING | MANAGING


def test_a_stranger_is_sent_to_sign_in_and_an_outsider_finds_nothing(
    maria, client, django_user_model
):
    client.force_login(django_user_model.objects.create_user("outsider"))
    for visitor, status in ((Client(), 302), (client, 404)):
        admitted, refusals = walk(visitor, urls_in(maria.member.corpus_id))
        assert (admitted, {status for _, status in refusals}) == (set(), {status})


def test_a_member_gets_the_pages_of_her_role_until_it_is_revoked(maria):
    urls = urls_in(maria.member.corpus_id)
    assert walk(maria, urls)[0] == urls.keys()
    for role, allowed in (("judge", set()), ("viewer", VIEWING), ("adjudicator", VIEWING)):
        visitor = world.Visitor(world.joined(maria.member, role, role))
        assert walk(visitor, urls)[0] == allowed
        members.remove(maria.member, visitor.member)
        admitted, refusals = walk(visitor, urls)
        assert not admitted
        assert 403 not in {status for _, status in refusals}


def test_a_corpus_that_is_no_collection_has_none_of_the_pages(visitor):
    assert walk(visitor, urls_in(visitor.member.corpus_id))[0] == set()
