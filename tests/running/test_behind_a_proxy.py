"""With FEATREVIEW_URL. The requests are those that a reverse proxy would pass on."""

import re

import requests

from tests.running.people import PASSWORD
from tests.running.processes import Server, command

_URL = "https://featreview.example.org"


def test_djangos_deployment_check_is_clean(tmp_path):
    check = ("check", "--deploy", "--fail-level", "WARNING", "--data", tmp_path)
    assert "no issues" in command(*check, FEATREVIEW_URL=_URL).stdout


def test_an_administrator_makes_an_account_and_it_signs_in_through_the_proxy(tmp_path):
    with Server(tmp_path / "data", FEATREVIEW_URL=_URL) as server, requests.Session() as proxy:
        proxy.trust_env = False
        assert server.first_account_link is None
        assert "featreview adduser NAME" in server.said
        adduser = ("adduser", "maria", "--data", server.data)
        assert "This password is too short" in command(*adduser, typed="a").stderr
        assert command(*adduser, typed=f"{PASSWORD}\r\n").returncode == 0

        def sign_in(password, address, host="featreview.example.org"):
            headers = {"Host": host, "Origin": _URL, "X-Forwarded-For": f"192.0.2.9, {address}"}
            return proxy.post(
                f"{server.url}/sign-in/",
                {"username": "maria", "password": password, "csrfmiddlewaretoken": "a" * 32},
                headers=headers | {"Cookie": f"featreview_csrf={'a' * 32}"},
                allow_redirects=False,
            )

        assert [sign_in("", "192.0.2.1").status_code for _ in range(11)] == [200] * 10 + [429]
        assert sign_in(PASSWORD, "192.0.2.2", "other.example.org").status_code == 400
        signed_in = sign_in(PASSWORD, "192.0.2.2")
        assert signed_in.status_code == 302
        assert re.search(r"featreview_session=[^;]+;.*HttpOnly.*Secure", str(signed_in.headers))
        assert "max-age" in signed_in.headers["Strict-Transport-Security"]
        assert "default-src 'self'" in signed_in.headers["Content-Security-Policy"]
