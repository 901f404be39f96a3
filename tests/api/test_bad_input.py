import pytest

from featreview._review.models import Judgement


def test_every_faulty_field_is_named_with_its_cause(api):
    sent = {"verdict": "fine", "comment": "x" * 2001, "flagged": [1, "a"], "coment": ""}
    errors = api.errors("POST", "judgements/", **sent)
    causes = {"pairing": "required", "verdict": "fine", "comment": "2000", "flagged.1": "integer"}
    assert errors.keys() == {*causes, "coment"}
    assert all(cause in errors[field][0] for field, cause in causes.items())
    assert not Judgement.objects.exists()


def test_a_misspelt_or_faulty_filter_is_not_passed_over(api):
    errors = api.errors("GET", "pairings/", featur="num", page=0, page_size=201, q="\0")
    assert errors.keys() == {"featur", "page", "page_size", "q"}
    assert "feature" in errors["featur"][0]


@pytest.mark.parametrize(
    ("body", "status"),
    [
        pytest.param(b"{", 400, id="cut short"),
        pytest.param(b"[]", 400, id="a list"),
        pytest.param(b"null", 400, id="null"),
        pytest.param(b'{"name": "\xff"}', 400, id="not UTF-8"),
        pytest.param(b'{"name": "x", "days": NaN}', 400, id="NaN"),
        pytest.param(b'{"name": "x", "days": 1e999}', 400, id="infinite"),
        pytest.param(rb'{"name": "\ud800", "role": "\ud800", "\ud800": 1}', 400, id="surrogates"),
        pytest.param(b"[" * 100_000, 400, id="deep"),
        pytest.param(b" " * 1_000_001, 413, id="large"),
    ],
)
def test_a_body_that_cannot_be_read_is_refused_in_json(api, body, status):
    response = api.client.post(api.url("invitations/"), body, "application/json")
    assert (response.status_code, bool(response.json()["detail"])) == (status, True)


def test_odd_requests_are_refused_in_json(api, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 2
    send = api.client.generic
    for response, status in [
        (api.request("GET", f"/corpora/{10**30}/"), 404),
        (api.request("GET", "sentences/", q="a", page=1, feature="num"), 400),
        (send("POST", api.url("runs/"), "seed=1", "application/x-www-form-urlencoded"), 415),
        (send("POST", api.url("uploads/"), "x", "multipart/form-data"), 400),
    ]:
        assert (response.status_code, bool(response.json()["detail"])) == (status, True)
