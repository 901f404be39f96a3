"""Whatever the corpus, the method finishes, and what it returns points into the corpus."""

import os
import random
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from benchmarks.made_up import dense_corpus, planted_language
from featreview._engine.detection import detect
from featreview._engine.results import Status

LONG = "".join(random.Random(0).choices("abcdefghijklmnop", k=10_000))
WORDY = " ".join(LONG[n : n + 4] for n in range(0, 8000, 4))
ODD = {
    "nothing": [],
    "untranslated": [("c", "n=1", ""), ("c", "n=2", " ")],
    "one sentence": [("c", "n=1", "kala")],
    "empty structures": [("c", "", "kala"), ("c", "", "kalat"), ("d", "", "talo")],
    "punctuation alone": [("c", f"n={n}", "?!…"[n % 3]) for n in range(9)],
    "copies": [("c", "n=1", "kala ui")] * 5000 + [("c", "n=2", "kalat uivat")],
    "a long word": [("c", f"n={n % 2}", LONG[n:] + LONG[:n]) for n in range(3)],
    "one letter over and over": [("c", f"n={n % 2}", "a" * (9000 + n)) for n in range(8)],
    "many words": [("c", f"n={n % 2}", WORDY + " lar" * (n % 2)) for n in range(8)],
    "a value a sentence": [("c", f"n={n}", f"kala{n}") for n in range(1050)],
    "many features": [
        (f"c{n % 3}", " ".join(f"f{k}={(n + 1) % (k + 2)}" for k in range(60)), f"kala{n} ui")
        for n in range(60)
    ],
}


def assert_sound(sentences, found):
    for pairing in found.pairings:
        evidence = pairing.evidence
        assert pairing.form.strip("-")
        assert 0 < pairing.score <= 1
        assert 0 < pairing.support == evidence.with_form <= evidence.with_value
        assert evidence.examples
        for index, spans in (*(e.marked for e in evidence.examples), *evidence.elsewhere_examples):
            assert spans
            assert all(0 <= start < end <= len(sentences[index].target) for start, end in spans)
    assert all(sentences[s.sentence].target and 0 < s.score <= 1 for s in found.suspects)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ODD)
def test_an_odd_corpus_is_no_trouble(corpus, name):
    sentences, shares = corpus(ODD[name]), []
    assert_sound(sentences, detect(sentences, progress=shares.append))
    assert shares[-1] == 1


@pytest.mark.filterwarnings("error::RuntimeWarning")
@settings(max_examples=80, suppress_health_check=list(HealthCheck))
@given(
    st.lists(st.text(max_size=5) | st.text("aßİ-' ?्́ी字ก", max_size=5), min_size=6, max_size=6),
    st.randoms(use_true_random=False),
)
def test_any_text_gives_sound_results(corpus, morphs, rng):
    rows = [
        (f"c{c}", f"n={n} a.m={m}" if m else f"n={n}", morphs[c] + morphs[3 + n] + morphs[5] * m)
        for c in range(3)
        for n in range(2)
        for m in range(3)
        for _ in range(rng.randint(0, 2))
    ]
    sentences = corpus(rows)
    assert_sound(sentences, detect(sentences))


def test_one_lexical_cluster_is_enough():
    language = planted_language(3)
    found = detect(dense_corpus(language, clusters=1, wrong=0).sentences)
    assert language.markers[-1].forms[0] in {pairing.form.strip("-") for pairing in found.pairings}
    assert [v.status for v in found.value_clusters if v.feature == "np-gen"] == [Status.UNEXPRESSED]


def test_progress_rises_in_small_steps():
    shares = []
    detect(dense_corpus(planted_language(0)).sentences, progress=shares.append)
    steps = [after - before for before, after in zip([0, *shares], shares, strict=False)]
    assert min(steps) >= 0
    assert max(steps) < 0.2


def test_the_result_does_not_depend_on_the_hash_seed():
    program = (
        "from benchmarks.made_up import *; from featreview._engine.detection import detect;"
        "print(ascii([detect(dense_corpus(planted_language(5, spaces=s), clusters=8).sentences)"
        " for s in (True, False)]))"
    )
    first, second = (
        subprocess.run(
            [sys.executable, "-c", program],
            env=os.environ | {"PYTHONHASHSEED": seed},
            cwd=Path(__file__).parents[3],
            capture_output=True,
            check=True,
        ).stdout
        for seed in "12"
    )
    assert b"Pairing(" in first
    assert first == second
