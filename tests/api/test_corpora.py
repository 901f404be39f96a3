"""A corpus with its sentences, its runs and its people."""

import pytest

from featreview._corpora.models import Sentence
from tests import world
from tests.api.program import colleague


def test_a_deleted_corpus_is_closed_but_whole(api):
    api.delete("")
    assert api.get("/corpora/")["count"] == 0
    assert api.request("GET", "sentences/").status_code == 404
    assert Sentence.objects.count() == 6


def test_the_specification_lists_features_values_and_roles(api):
    found = api.get("specification/")
    values = {f["name"]: [value["name"] for value in f["values"]] for f in found["features"]}
    assert values == {"num": ["pl", "sg"], "tense": ["fut", "past"]}
    assert [role["name"] for role in found["roles"]] == ["act"]


def test_a_sentence_has_the_columns_of_the_file(api):
    header, _, row = (line.split("\t") for line in world.CORPUS.splitlines()[:3])
    assert (
        api.get("sentences/")["results"][1].items() >= dict(zip(header, row, strict=True)).items()
    )


def test_sentences_are_filtered(api):
    for query, ids in [
        ({"q": "KUŞLAR came"}, "s6"),
        ({"lexical_cluster": "bird-come"}, "s5 s6"),
        ({"feature": "tense", "value": "fut"}, "s3 s4"),
        ({"is_translated": "false"}, ""),
        ({"is_translated": "true", "q": "will"}, "s3 s4"),
    ]:
        assert api.column("sentences/", "id", **query) == ids.split()
    assert list(api.errors("GET", "sentences/", value="fut")) == ["value"]


def test_following_next_gives_each_row_once_and_keeps_the_filter(api):
    page, seen = api.get("sentences/", q="geldi", page_size=3), []
    while seen.extend(row["id"] for row in page["results"]) or page["next"]:
        page = api.client.get(page["next"]).json()
    assert (seen, page["count"]) == (["s1", "s2", "s5", "s6"], 4)
    assert api.request("GET", "sentences/", page=2).status_code == 404


def test_a_correction_is_a_new_version_and_cannot_overwrite_a_later_one(api):
    path = f"sentences/{api.column('sentences/', 'key')[0]}/"
    corrected = api.patch(path, target="Kız gitti.")
    assert api.get("sentences/")["results"][0] == corrected
    assert (corrected["id"], corrected["target"]) == ("s1", "Kız gitti.")
    assert (api.get(path)["target"], api.get(path)["is_current"]) == ("Kız geldi.", False)
    assert api.request("PATCH", path, target="Kız koştu.").status_code == 409


def test_a_run_keeps_the_settings_that_are_left_out_and_becomes_current(api):
    run = api.post("runs/", theta=0.5)
    assert (run["number"], run["state"], run["signature"]) == (2, "queued", None)
    assert (run["settings"]["method"], run["settings"]["theta"]) == ("classic", 0.5)
    assert api.post("runs/", theta=0.5)["number"] == 2
    world.run_jobs()
    run = api.get("runs/2/")
    assert (run["state"], run["progress"], run["started_by"]) == ("done", 1, "maria")
    assert "theta:0.5" in run["signature"]
    assert api.column("runs/", "is_current") == [True, False]
    assert api.post("runs/1/choose/")["is_current"]
    assert [api.get("tallies/", **query)["run"] for query in ({}, {"run": 2})] == [1, 2]


def test_a_cancelled_run_cannot_be_chosen_or_read(api):
    api.post("runs/", seed=1)
    assert [api.post(f"runs/{n}/cancel/")["state"] for n in (1, 2)] == ["done", "cancelled"]
    assert api.request("POST", "runs/2/choose/").status_code == 409
    assert list(api.errors("GET", "pairings/", run=2)) == ["run"]


@pytest.mark.parametrize("theta", [2, "nan", "much", None, 10**400])
def test_a_setting_out_of_range_is_named(api, theta):
    assert set(api.errors("POST", "runs/", theta=theta, method="magic")) == {"theta", "method"}


def test_a_link_lets_its_judge_in_until_it_is_renewed_or_revoked(api, client):
    invitation = api.post("invitations/", name="Ayşe", days=7)
    path = f"invitations/{invitation['id']}/"
    assert client.post(invitation["link"], follow=True).resolver_match.url_name == "judge"
    [listed] = api.get("invitations/")["results"]
    assert "link" not in listed
    assert listed["expires_at"]
    assert listed["member"] == api.column("members/", "id")[1]

    renewed = api.post(f"{path}renew/")
    assert [client.get(each["link"]).status_code for each in (invitation, renewed)] == [404, 200]
    api.delete(path)
    assert client.get(renewed["link"]).status_code == 404
    assert api.column("members/", "is_active") == [True, False]


def test_refused_invitations_and_members_name_the_field(api):
    assert list(api.errors("POST", "invitations/", name="MARIA")) == ["name"]
    assert list(api.errors("POST", "invitations/", name="Ali", role="owner")) == ["with_account"]
    assert list(api.errors("POST", "members/", username="nobody", role="judge")) == ["username"]


def test_a_role_takes_effect_at_once_and_the_last_owner_stays(api, owner):
    ali = colleague(owner, "ali")
    path = f"members/{api.column('members/', 'id')[1]}/"
    assert api.patch(path, role="viewer")["name"] == "ali"
    assert ali.get("")["role"] == "viewer"
    api.delete(path)
    assert ali.request("GET", "").status_code == 404
    assert api.post("members/", username="ALI", role="adjudicator")["is_active"]
    assert api.request("DELETE", f"members/{owner.pk}/").status_code == 409
    assert api.get("")["role"] == "owner"
