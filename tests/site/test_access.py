"""Every page, as everyone who should not see it. The API and treebanks have their own walks."""

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from featreview._corpora import decks, members
from featreview._detection import runs
from featreview._review import judging, rounds
from tests import world

PUBLIC = {"health", "language", "first-account", "sign-in", "join"}
ANYONE_SIGNED_IN = {"home", "sign-out"}
ANY_ACCOUNT = {
    "account",
    "new-upload",
    "demo",
    "empty-workbook",
    "questionnaire",
    "download-design",
    "new-archive",
}
ONES_OWN = {
    *("upload", "confirm-upload", "retry-upload", "discard-upload"),
    *("archive", "discard-archive", "restore-corpus"),
}
ANY_MEMBER = {"corpus"}
JUDGING = {"judge", "deck", "verdict", "unskip", "own-verdicts", "add-pairing"}
TRANSLATING = {
    "translate",
    "translation-deck",
    "translation",
    "unskip-translations",
    "own-translations",
}
VIEWING = {
    *("sentences", "sentence", "clusters", "history", "suspects", "contrast", "run-progress"),
    *("runs", "compare-runs", "pairings", "pairing", "disputes", "tallies", "agreement", "lexicon"),
    *("download-sentences", "download-specification", "download-tallies", "download-pairings"),
    *("download-judgements", "download-lexicon", "download-glossed", "download-report"),
}
RULING = {"ruling"}
MANAGING = {
    *("move-sentences", "merge-clusters", "newer-version", "people", "member", "invitation"),
    *("settings", "labels", "delete-corpus", "start-run", "cancel-run", "choose-run"),
    *("dismiss-suspect", "rounds", "round", "download-archive"),
}
OF_A_CORPUS = ANY_MEMBER | JUDGING | TRANSLATING | VIEWING | RULING | MANAGING
PRIVATE = ANYONE_SIGNED_IN | ANY_ACCOUNT | ONES_OWN | OF_A_CORPUS


def routes(resolver=None, inherited=()):
    """The name of each route, with the names of its arguments."""
    for pattern in (resolver or get_resolver()).url_patterns:
        arguments = (*inherited, *pattern.pattern.converters)
        if not isinstance(pattern, URLResolver):
            yield pattern.name, arguments
        elif pattern.namespace not in ("api", "treebanks", "language_models", "grammars"):
            yield from routes(pattern, arguments)


@pytest.fixture
def urls(owner):
    corpus, run = owner.corpus, runs.current(owner.corpus)
    round_ = rounds.open_round(owner, run, rounds.Selection())
    known = {
        "corpus_id": corpus.pk,
        "upload_id": world.previewed(owner.user).pk,
        "sentence_id": corpus.sentences[0].pk,
        "pairing_id": corpus.pairings.first().pk,
        "contrast_id": run.contrasts.first().pk,
        "invitation_id": members.invite(owner, "Waiting")[0].pk,
        "archive_id": owner.user.archive_uploads.create().pk,
        "member_id": owner.pk,
        "round_id": round_.pk,
        "number": 1,
    }
    return {
        name: reverse(
            name,
            kwargs={
                argument: known.get(argument, "text" if name == "download-glossed" else "xlsx")
                for argument in arguments
            },
        )
        for name, arguments in routes()
        if name not in PUBLIC | {"sign-out"}
    }


def walk(client, urls):
    """The routes that let this client in, and the answers of those that did not."""
    admitted, refusals = set(), set()
    for name, url in urls.items():
        for response in (client.get(url), client.post(url)):
            is_sent_away = response.get("Location", "").startswith(reverse("sign-in"))
            if is_sent_away or response.status_code in (403, 404):
                refusals.add((name, response.status_code))
            elif response.status_code != 405:
                assert response.status_code < 400, name
                admitted.add(name)
    return admitted, refusals


def test_every_route_is_known_here():
    assert {name for name, _ in routes()} == PUBLIC | PRIVATE


def test_a_stranger_is_sent_to_sign_in(urls):
    admitted, refusals = walk(Client(), urls)
    assert (admitted, {status for _, status in refusals}) == (set(), {302})


def test_an_outsider_does_not_learn_that_the_corpus_exists(urls, client, django_user_model):
    client.force_login(django_user_model.objects.create_user("outsider"))
    admitted, refusals = walk(client, urls)
    assert (admitted, {status for _, status in refusals}) == ({"home"} | ANY_ACCOUNT, {404})


@pytest.mark.parametrize(
    ("role", "allowed"),
    [
        ("judge", JUDGING),
        ("translator", TRANSLATING),
        ("viewer", VIEWING),
        ("adjudicator", JUDGING | VIEWING | RULING),
    ],
)
def test_a_member_gets_the_pages_of_her_role(owner, urls, role, allowed):
    admitted, _ = walk(world.Visitor(world.joined(owner, "Amina", role)), urls)
    assert admitted == {"home"} | ANY_MEMBER | allowed


def test_a_viewer_cannot_correct_a_sentence(owner, urls):
    viewer = world.Visitor(world.joined(owner, "Amina", "viewer"))
    assert viewer.post(urls["sentence"], {"target": "x"}).status_code == 403


def test_a_revoked_judge_gets_nothing(owner, urls):
    judge = world.Visitor(world.joined(owner, "Amina"))
    members.remove(owner, judge.member)
    assert walk(judge, urls)[0] == set()


def test_nothing_that_a_judge_sees_depends_on_scores_or_on_other_verdicts(owner, urls, monkeypatch):
    monkeypatch.setattr("django.middleware.csrf._mask_cipher_secret", lambda secret: secret * 2)
    monkeypatch.setattr(decks, "new_token", lambda: "token")
    judge = world.Visitor(world.joined(owner, "Amina"))
    pairings = list(owner.corpus.pairings.all())
    judging.record(judge.member, pairings[0], "correct")
    every = [*urls.values(), *(f"{urls['judge']}?pairing={p.pk}" for p in pairings)]

    before = [judge.get(url).content for url in every]
    runs.current(owner.corpus).proposals.update(score=0.1234, support=4321)
    for pairing in pairings:
        judging.record(owner, pairing, "incorrect", comment="secret", right_form="secret")
        judging.rule(owner, pairing, "ambiguous", "secret")
    judging.add_pairing(owner, "", "num", "pl", "-secret")
    assert [judge.get(url).content for url in every] == before
