import os
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from tests.world import CORPUS, FORMS

MANAGE = Path(__file__).resolve().parents[2] / "manage.py"


@pytest.fixture(autouse=True)
def corpus(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "corpus.tsv").write_text(CORPUS, encoding="utf-8")
    return path


def run(*options, stdout=subprocess.PIPE, **environment):
    done = subprocess.run(
        [sys.executable, MANAGE, "detect", "corpus.tsv", *options],
        env=os.environ | {"FEATREVIEW_DATA": str(Path("data").resolve())} | environment,
        stdout=stdout,
        stderr=subprocess.PIPE,
        encoding="utf-8",
    )
    assert "Traceback" not in done.stderr
    assert not Path("data").exists()
    return done


def test_pairings_go_to_standard_output_in_utf8_whatever_the_console():
    done = run("--method", "classic", PYTHONIOENCODING="cp1252")
    header, *rows = (line.split("\t") for line in done.stdout.splitlines())
    assert header == [
        "context",
        "feature",
        "value",
        "form",
        "kind",
        "condition",
        "score",
        "support",
    ]
    assert {row[3] for row in rows} == FORMS
    assert (done.returncode, done.stderr) == (0, "")


def test_out_writes_the_four_tables(tmp_path, capfd):
    call_command("detect", "corpus.tsv", "--theta", "0.5", "--out", "a/b")
    assert capfd.readouterr() == ("", "")
    tables = {p.name: p.read_text(encoding="utf-8").splitlines() for p in tmp_path.glob("a/b/*")}
    assert set(tables) == {"pairings.tsv", "values.tsv", "contrasts.tsv", "suspects.tsv"}
    assert tables["contrasts.tsv"][1:] == [
        "\tnum\tpl\tsg\t0\t3\t1.0",
        "\ttense\tfut\tpast\t0\t2\t1.0",
    ]


def test_every_problem_is_named_with_its_file_and_row(corpus):
    corpus.write_text(CORPUS.replace("fut))", "fut)"), encoding="utf-8")
    done = run()
    assert (done.returncode, done.stdout) == (1, "")
    assert "corpus.tsv: row 4" in done.stderr
    assert "corpus.tsv: row 5" in done.stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--theta-prime", "2"], "--theta-prime must be between 0 and 1"),
        (["--spec", "no.xml"], "no.xml: No such file"),
        (["--out", "corpus.tsv"], "corpus.tsv: "),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(CommandError, match=message):
        call_command("detect", "corpus.tsv", *options)


def test_a_corpus_with_the_name_of_a_result_is_not_replaced(corpus):
    path = corpus.rename("values.tsv")
    with pytest.raises(CommandError, match="would replace it"):
        call_command("detect", "values.tsv", "--out", ".")
    assert path.read_text(encoding="utf-8") == CORPUS


def test_a_terminal_sees_the_progress_and_is_left_clean(capfd, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    call_command("detect", "corpus.tsv", "--out", "results")
    assert capfd.readouterr().err.endswith("\rDetecting 100%\r" + " " * 15 + "\r")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_behind_standard_output_is_an_error():
    with Path("/dev/full").open("wb") as full:
        done = run(stdout=full)
    assert done.returncode == 1
    assert "standard output: No space left on device." in done.stderr
