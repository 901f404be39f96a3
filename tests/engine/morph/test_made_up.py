"""Dense corpora in languages whose grammar was planted."""

from dataclasses import replace

import pytest

from benchmarks.made_up import Place, dense_corpus, planted_language, random_language
from benchmarks.made_up.audit import count_suspects, faults
from featreview._engine.detection import detect
from featreview._engine.results import Kind
from featreview._engine.structures import Assignment, FeatureStructure, Slot

SEEDS = range(200, 215)
VALUES = {
    Slot("act", "number"): ["one", "two", "many"],
    Slot("und", "number"): ["one", "two", "many"],
    Slot("act", "person"): ["3", "1", "2"],
    Slot("", "time"): ["now", "before", "after"],
    Slot("", "truth"): ["yes", "no"],
}


@pytest.fixture(scope="module", params=[True, False], ids=["spaces", "no spaces"])
def runs(request):
    languages = [planted_language(seed, spaces=request.param) for seed in SEEDS]
    corpora = map(dense_corpus, languages)
    return [(x, c, detect(c.sentences)) for x, c in zip(languages, corpora, strict=True)]


def test_most_grammars_are_found_without_a_single_fault(runs):
    found = [faults(language, detection) for language, _, detection in runs]
    assert sum(not any(listed) for listed in found) >= 0.7 * len(runs), found


def test_all_but_the_odd_allomorph_is_found_in_every_language(runs):
    for language, _, detection in runs:
        missed = [fault for fault in faults(language, detection) if fault.startswith("missed")]
        assert len(missed) <= 1, missed
        assert all("np-num=dl|pl" in fault and "distinct" not in fault for fault in missed)


def test_no_stem_is_proposed_and_nothing_for_gender_or_the_present(runs):
    for _, corpus, detection in runs:
        for pairing in detection.pairings:
            assert not any(stem in pairing.form for stem in corpus.stems), pairing.form
            assert pairing.feature != "np-gen"
            assert pairing.values != ("pres",)


def test_the_wrong_translations_are_listed(runs):
    counts = [count_suspects(corpus, detection) for _, corpus, detection in runs]
    right, listed, wrong = map(sum, zip(*counts, strict=True))
    assert right / listed >= 0.9
    assert right / wrong >= 0.9


def test_every_highlight_is_the_form_and_no_example_is_a_wrong_translation(runs):
    _, corpus, detection = runs[0]
    for pairing in detection.pairings:
        examples = pairing.evidence.examples
        assert len({corpus.sentences[e.marked.sentence].lexical_cluster for e in examples}) > 1
        for marked, other in examples:
            ours, theirs = corpus.sentences[marked.sentence], corpus.sentences[other.sentence]
            assert ours.lexical_cluster == theirs.lexical_cluster
            assert ours.structure.value(pairing.context, pairing.feature) in pairing.values
            assert theirs.structure.value(pairing.context, pairing.feature) not in pairing.values
            if pairing.kind is not Kind.ORDER:
                assert {ours.target[a:b] for a, b in marked.spans} == {pairing.form.strip("-")}
        assert corpus.wrong.isdisjoint([examples[0].marked.sentence, examples[0].other.sentence])


def test_a_faultless_corpus_has_no_suspects():
    assert detect(dense_corpus(planted_language(1), wrong=0).sentences).suspects == ()


@pytest.mark.parametrize("seed", range(3))
def test_an_infix_is_written_with_two_dashes(seed):
    language = planted_language(seed)
    *others, negative = language.markers
    language = replace(language, markers=(*others, replace(negative, place=Place.INFIX)))
    pairings = detect(dense_corpus(language).sentences).pairings
    assert next(p.form for p in pairings if p.feature == "c-pol") == f"-{negative.forms[0]}-"


@pytest.mark.parametrize("seed", range(4))
def test_a_language_for_any_features_is_found_too(seed):
    language = random_language(seed, VALUES)
    assert faults(language, detect(dense_corpus(language, size=100).sentences)) == []


@pytest.mark.parametrize("seed", range(10))
def test_a_made_up_language_tells_apart_exactly_what_it_says_it_does(seed):
    language = random_language(seed, VALUES)
    for slot, groups in language.groups.items():
        texts = [
            {language.translate(FeatureStructure.of([Assignment(*slot, v)]), "c") for v in group}
            for group in groups
        ]
        assert [len(alike) for alike in texts] == [1] * len(groups)
        assert len(set().union(*texts)) == len(groups)
