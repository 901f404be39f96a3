import csv
import os
import re
import shutil
import subprocess
import sys

import openpyxl
import pytest
import requests

from tests.api.program import token_on
from tests.running.processes import ROOT, Server


@pytest.fixture
def server(tmp_path):
    running = Server(tmp_path / "data").start()
    yield running
    running.stop()
    assert "Traceback" not in running.errors()


def _make_account_and_token(server):
    with requests.Session() as browser:
        browser.trust_env = False

        def send(url, **fields):
            browser.get(url)
            fields["csrfmiddlewaretoken"] = browser.cookies["featreview_csrf"]
            return browser.post(url, fields).text

        password = "correct-horse"
        send(server.first_account_link, username="maria", password1=password, password2=password)
        return token_on(send(f"{server.url}/account/tokens/", name="script"))


def test_the_script_in_the_docs_does_the_main_job(server, tmp_path):
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    [script] = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    (tmp_path / "main_job.py").write_text(script, encoding="utf-8")
    shutil.copy(ROOT / "featreview" / "_corpora" / "demo" / "spanish.tsv", tmp_path / "corpus.tsv")
    variables = {"FEATREVIEW_TOKEN": _make_account_and_token(server), "no_proxy": "127.0.0.1"}

    done = subprocess.run(
        [sys.executable, "-X", "utf8", "main_job.py", server.url, "corpus.tsv"],
        cwd=tmp_path,
        env=os.environ | variables,
        input="1\n3\n2\n",
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )

    assert done.returncode == 0, done.stderr
    assert done.stdout.endswith("1 of 3 correct\n")
    with (tmp_path / "tallies.csv").open(encoding="utf-8-sig") as file:
        overall = next(csv.DictReader(file))
    assert [overall[verdict] for verdict in ("correct", "ambiguous", "incorrect")] == ["1"] * 3
    _, (accepted, *_) = openpyxl.load_workbook(tmp_path / "lexicon.xlsx")["lexicon"].values
    assert re.search(r"Does (\S+) show", done.stdout)[1] == accepted
