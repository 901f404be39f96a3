import gzip
import json
import os
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

from featreview._formats.conllu import write_conllu
from tests.syntax.lm.samples import tree


@pytest.fixture
def lm(capfd, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    trees = [tree("A:0 b:1 .:1"), tree("a:0")]
    (tmp_path / "t.conllu").write_text("".join(write_conllu(trees)), encoding="utf-8")

    def run(words, *paths):
        call_command("lm", *words.format(*paths).split("  " if paths else " "))
        return capfd.readouterr()

    return run


def test_a_string_model_of_ewt_has_kenlms_perplexity(lm, shared):
    files = [shared / f"corpora/treebanks/en_ewt-ud-{part}.conllu.gz" for part in ("train", "test")]
    lm("train  {}  --order=3  --strings  --unit=form  --out=m.arpa", files[0])
    report = json.loads(lm("score  m.arpa  {}  --strings  --unit=form", files[1]).out)
    assert report["perplexity"] == pytest.approx(218.12, abs=0.01)
    assert report["unknown"] == 1882


def test_a_model_is_scored_with_the_options_that_it_was_trained_with(lm):
    lm("train t.conllu --order 2 --no-punctuation --out m.arpa.gz")
    printed = lm("score m.arpa.gz t.conllu --sentences")
    report = json.loads(printed.out)
    assert (report["events"], report["unknown"], report["sentences"]) == (5, 0, 2)
    assert report["coverage"] == {"1": 1, "2": 1}
    assert report["most_frequent"][0] == {"ngram": "<s> a", "count": 2}
    assert 10 ** report["log_probabilities"]["2"] == pytest.approx(0.625 * 0.4375, abs=1e-5)
    assert not printed.err
    assert "another choice of --strings" in lm("score m.arpa.gz t.conllu --strings").err


def test_the_comparison_says_that_perplexities_are_not_comparable(lm):
    printed = lm("compare t.conllu t.conllu").out
    assert printed.count("| 100.0%, ") == 5 + 4 + 3 + 4 + 3
    assert "not directly comparable" in printed


def test_a_feature_that_no_word_has_gets_a_warning(lm):
    assert "No word has the feature number" in lm("train t.conllu --features number --out m").err


@pytest.mark.parametrize(
    ("contents", "words", "message"),
    [
        (b"# a\n1\ta\n", "train x --out m", "x: line 2: CoNLL-U has 10 columns"),
        (b"", "train x --out m", "x: The file has no words"),
        (b"1\ta" + b"\t_" * 8, "train x --out m", "x: line 1: This sentence has no heads"),
        (gzip.compress(b"abc", mtime=0)[:-9], "train x --out m", "x: This gzip file is damaged"),
        (b"", "train absent --out m", "absent: No such file"),
        (b"", "train t.conllu --out absent/m", "m: No such file"),
        (b"", "train t.conllu --out t.conllu", "must be different files"),
        (b"\\data\\\nngram 1=1\n", "score x t.conllu", "x: line 2: .* it was cut short"),
    ],
)
def test_bad_input_is_refused_with_file_place_and_cause(lm, tmp_path, contents, words, message):
    (tmp_path / "x").write_bytes(contents)
    with pytest.raises(CommandError, match=message):
        lm(words)
    assert not (tmp_path / "m").exists()


def test_the_command_leaves_nothing_but_its_files(lm, tmp_path, request):
    command = [sys.executable, request.config.rootpath / "manage.py", "lm", "train", "t.conllu"]
    environment = {**os.environ, "FEATREVIEW_DATA": str(tmp_path / "data")}
    subprocess.run([*command, "--out", "m", "--counts", "c"], check=True, env=environment)
    assert {path.name for path in tmp_path.iterdir()} == {"t.conllu", "m", "c"}
    assert "<s> a b\t1" in (tmp_path / "c").read_text().splitlines()
