"""The public corpora. The floors are 0.02 below the figures in docs/morph.md."""

import runpy
from statistics import mean

import pytest

from benchmarks.keys import accuracy, keyed_corpora, matches, precision_of_best
from featreview._engine.detection import detect, judging_order
from featreview._formats.corpus import read_corpus


@pytest.fixture(scope="module")
def runs(shared):
    return [(corpus, detect(corpus.sentences).pairings) for corpus in keyed_corpora(shared)]


def first_50(path):
    found = detect(read_corpus(path.read_bytes()).sentences)
    return {(pairing.form, *pairing.values) for pairing in judging_order(found.pairings)[:50]}


@pytest.mark.parametrize(
    ("group", "floor", "worst"), [("words", 0.88, 0.68), ("clauses", 0.91, 0.8)]
)
def test_the_mean_f1_holds(runs, group, floor, worst):
    f1 = [accuracy(pairings, c.key).f1 for c, pairings in runs if c.group == group]
    assert len(f1) == 3
    assert mean(f1) >= floor
    assert min(f1) >= worst


def test_the_best_scored_pairings_are_right(runs):
    assert mean(precision_of_best(pairings, corpus.key) for corpus, pairings in runs) >= 0.94


@pytest.mark.parametrize(("low", "high"), [(0.5, 0.8), (0.8, 0.95), (0.95, 1)])
def test_a_score_is_about_the_share_of_such_pairings_that_are_right(runs, low, high):
    band = [
        (pairing.score, bool(rows))
        for corpus, pairings in runs
        for pairing in pairings
        if low < pairing.score <= high and (rows := matches(pairing, corpus.key)) is not None
    ]
    scores, right = zip(*band, strict=True)
    assert mean(right) == pytest.approx(mean(scores), abs=0.1)


def test_the_benchmark_scores_as_the_public_scorer_does(runs, shared):
    score = runpy.run_path(str(shared / "score"))["score"]
    for corpus, pairings in runs:
        rows = [
            {"context": p.context, "feature": p.feature, "value": "|".join(p.values)}
            | {"form": p.form, "kind": p.kind}
            for p in pairings
        ]
        assert accuracy(pairings, corpus.key) == pytest.approx(score(rows, corpus.key)[:3])


def test_hindi_gender_is_in_endings_and_auxiliaries_not_in_kings_and_queens(shared):
    found = first_50(shared / "corpora/translated/hindi.tsv")
    assert {("-ी", "f"), ("-ा", "m"), ("-े", "m"), ("थीं", "f"), ("थे", "m")} <= found
    assert {form for form, _ in found}.isdisjoint(["रानी", "राजा", "महिला", "पुरुष", "पिता", "ड्यूक"])


def test_arabic_gender_is_in_prefixes_and_suffixes(shared):
    found = first_50(shared / "corpora/translated/arabic.tsv")
    assert {("-ت", "f"), ("-ة", "f"), ("-ها", "f"), ("ت-", "f"), ("ي-", "m")} <= found


def test_nine_sentences_give_their_clearest_markers_with_low_scores(shared):
    found = detect(read_corpus((shared / "examples/spanish.tsv").read_bytes()).sentences)
    assert {(p.form, p.feature, p.values) for p in found.pairings} >= {
        ("el", "np-gen", ("m",)),
        ("la", "np-gen", ("f",)),
        ("una", "np-def", ("-",)),
        ("-s", "np-num", ("dl", "pl")),
        ("-n", "np-num", ("dl", "pl")),
    }
    assert max(pairing.score for pairing in found.pairings) < 0.75
    assert found.suspects == ()
