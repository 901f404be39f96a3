import subprocess
import sys

import pytest

import featreview
from featreview._engine.detection import detect
from featreview._engine.settings import Settings
from featreview._formats.corpus import read_corpus
from featreview._formats.specification import read_specification

# Model-written, in a made-up language: "ga" follows the actor of a past transitive clause only.
SPLIT_ERGATIVE = """\
target\tlexical_cluster\tfeatures
mira tolu\twoman-eat\ttense=pres; transitive=no
mira tolu\twoman-eat\ttense=past; transitive=no
mira tolu\twoman-eat\ttense=pres; transitive=yes
mira ga tolu\twoman-eat\ttense=past; transitive=yes
pesh kani\tman-sing\ttense=pres; transitive=no
pesh kani\tman-sing\ttense=past; transitive=no
pesh kani\tman-sing\ttense=pres; transitive=yes
pesh ga kani\tman-sing\ttense=past; transitive=yes
"""


def classic(data, specification=None, **settings):
    reading = read_corpus(data.encode() if isinstance(data, str) else data, specification)
    assert not reading.errors
    return detect(reading.sentences, reading.specification, Settings("classic", **settings))


@pytest.fixture
def spanish(shared):
    specification = read_specification((shared / "examples/spanish-spec.xml").read_bytes())
    return classic((shared / "examples/spanish.tsv").read_bytes(), specification, theta=0.6)


def test_the_papers_example_gives_its_seventeen_pairings(spanish):
    expected = {
        ("np-gen", ("m",)): "el niño",
        ("np-gen", ("f",)): "ella la niña",
        ("np-def", ("+",)): "la las",
        ("np-def", ("-",)): "una unas",
        ("np-num", ("sg",)): "la una niña come",
        ("np-num", ("dl", "pl")): "las unas niñas comen",
    }
    assert sorted((p.context, p.feature, p.values, p.form) for p in spanish.pairings) == sorted(
        ("", *claim, form) for claim, forms in expected.items() for form in forms.split()
    )


def test_the_papers_example_gives_its_value_clusters(spanish):
    assert {("|".join(v.values), v.status) for v in spanish.value_clusters} == {
        *((values, "distinct") for values in ("m", "f", "+", "-", "sg", "dl|pl")),
        ("past|pres", "unexpressed"),
        ("n", "unobserved"),
        ("fut", "unobserved"),
    }


def test_two_wildcards_pair_a_marker_with_the_combination_that_conditions_it():
    found = classic(SPLIT_ERGATIVE, wildcards=2)
    assert [(p.feature, p.values, p.form) for p in found.pairings] == [
        ("tense & transitive", ("past & yes",), "ga")
    ]
    assert [v.values for v in found.value_clusters] == [
        ("past & no", "pres & no", "pres & yes"),
        ("past & yes",),
    ]


def test_one_wildcard_gives_that_marker_to_each_value_alone():
    found = classic(SPLIT_ERGATIVE)
    assert {(p.values, p.form) for p in found.pairings} == {(("past",), "ga"), (("yes",), "ga")}
    assert {contrast.p_distinct for contrast in found.contrasts} == {0.5}


def test_the_context_can_be_a_wildcard():
    corpus = """target\tlexical_cluster\tfeatures
mira\twoman\t((act (def no)))
mira\twoman\t((act (def yes)))
mira\twoman\t((und (def no)))
mira ko\twoman\t((und (def yes)))
"""
    pairings = classic(corpus, wildcards=2).pairings
    assert [(p.values, p.form) for p in pairings if p.feature == "(role) & *.def"] == [
        (("und & yes",), "ko")
    ]


def test_a_default_value_stands_in_for_a_feature_that_a_sentence_lacks():
    specification = read_specification(
        b'<specification><feature name="pol" default="pos">'
        b'<value name="pos"/><value name="neg"/></feature></specification>'
    )
    corpus = "target\tlexical_cluster\tfeatures\nya tolu\teat\t()\nma tolu\teat\t((pol neg))\n"
    assert {(p.values, p.form) for p in classic(corpus, specification).pairings} == {
        (("pos",), "ya"),
        (("neg",), "ma"),
    }


def test_evidence_marks_the_word_as_it_was_typed():
    corpus = (
        "target\tlexical_cluster\tfeatures\nTolu.\teat\tpol=pos\n¡MA\u0301 tolu!\teat\tpol=neg\n"
    )
    [pairing] = classic(corpus).pairings
    [(marked, other)] = pairing.evidence.examples
    assert (pairing.form, marked, other.sentence) == ("má", (1, ((1, 4),)), 0)


def test_copies_are_counted_without_visiting_each_pair():
    rows = ["tolu\teat\tpol=pos"] * 5000 + ["ma tolu\teat\tpol=neg"] * 5000
    [contrast] = classic("\n".join(["target\tlexical_cluster\tfeatures", *rows])).contrasts
    assert (contrast.same, contrast.different) == (0, 25_000_000)


def test_english_clauses_score_as_a_reference_implementation_does(shared, tmp_path):
    clauses = shared / "corpora/clauses"
    pairings = tmp_path / "pairings.tsv"
    with pytest.warns(UserWarning, match="few minimal pairs"):
        featreview.detect(clauses / "english.tsv", method="classic").write(tmp_path)
    command = [sys.executable, shared / "score", pairings, clauses / "english.key.tsv"]
    assert float(subprocess.check_output(command).split()[-1]) == pytest.approx(0.38, abs=0.01)
