import logging

import pytest
from django.urls import reverse

from featreview._corpora import members
from featreview._site.logs import Formatter


def test_the_log_of_a_server_error_has_no_token(owner, client, monkeypatch, caplog):
    def fail(token):
        raise ValueError(f"featreview_{'ab' * 20} at postgres://maria:hunter2@db/featreview")

    token = members.invite(owner, "Amina")[1]
    monkeypatch.setattr(members, "open_invitation", fail)
    client.raise_request_exception = False
    assert client.get(reverse("join", args=[token])).status_code == 500

    [console] = [h for h in logging.getLogger().handlers if isinstance(h.formatter, Formatter)]
    lines = console.format(caplog.records[-1]).splitlines()
    assert lines[0].endswith("Internal Server Error: /join/.../")
    assert lines[-1] == "ValueError: featreview_... at postgres://maria:...@db/featreview"


@pytest.mark.parametrize("ending", ["?q=a%00", "%00/"])
def test_a_nul_character_in_an_address_is_a_bad_request(visitor, ending):
    assert visitor.get(visitor.url("sentences") + ending).status_code == 400


def test_the_api_says_so_in_json(client):
    response = client.get("/api/v1/corpora/1/%00/")
    assert (response.status_code, "NUL" in response.json()["detail"]) == (400, True)
