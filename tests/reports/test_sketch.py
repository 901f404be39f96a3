import re

import pytest

from featreview._detection import runs
from featreview._engine.settings import Settings
from featreview._reports.sketch import sketch
from featreview._review import judging
from tests import world

DUAL = "s7\tThe two birds came.\tKuşlar geldi.\tbird-come\t((act (num du)) (tense past))\n"
SPECIFICATION = """<specification>
<feature name="tense"><value name="past"/><value name="fut"/></feature>
<feature name="num" label="number">
  <value name="sg" label="singular"/><value name="du" label="dual"/>
  <value name="tri" label="trial"/><value name="pl" label="plural"/>
</feature>
<feature name="np-function"><value name="act" label="actor"/></feature>
</specification>"""


def test_the_sketch_says_what_is_told_apart_merged_and_never_seen(user):
    owner = world.imported(user, world.CORPUS + DUAL, SPECIFICATION)
    judging.record(owner, owner.corpus.pairings.get(form="kuş"), "incorrect")
    _, number = sketch(runs.current(owner.corpus))
    [panel] = number.panels
    assert panel.summary == "Tells apart: singular; dual or plural."
    assert [(r.words, r.cluster.status, {f.pairing.form for f in r.shown}) for r in panel.rows] == [
        ("singular", "distinct", {"kız"}),
        ("dual or plural", "distinct", {"kızlar", "kuşlar"}),
        ("trial", "unobserved", set()),
    ]
    assert [(a.start.label, a.end.label) for a in panel.graph.arcs if a.is_merged] == [
        ("dual", "plural")
    ]


def test_a_run_with_no_pairings_says_why_and_offers_a_lower_threshold(user):
    owner = world.imported(
        user,
        settings=Settings("classic", theta_prime=0.9),
        text=re.sub(r"s[34].*\n", "", world.CORPUS),
    )
    visitor = world.Visitor(owner)
    page = visitor.open("corpus").text
    assert "Why none?" in page
    assert '<input type="hidden" name="theta_prime" value="0.09">' in page
    visitor.send("start-run", theta_prime="0.09")
    world.run_jobs()
    assert "4 pairings" in visitor.open("corpus").text


def test_a_corpus_without_minimal_pairs_is_pointed_to_morph(user):
    text = "target\tlexical_cluster\tfeatures\na\tone\tnum=sg\nb\ttwo\tnum=pl\n"
    page = world.Visitor(world.imported(user, text)).open("corpus").text
    assert "needs minimal pairs" in page
    assert "Try the morph method" in page


@pytest.mark.parametrize(
    ("query", "forms"),
    [
        ({"q": "KUŞ", "sort": "form"}, ["kuş", "kuşlar"]),
        ({"feature": "tense", "sort": "form"}, ["geldi", "gelecek"]),
        ({"verdict": "correct"}, ["kız"]),
        ({"q": "pl"}, ["kızlar", "kuşlar"]),
        ({"kind": "affix"}, []),
    ],
)
def test_pairings_can_be_searched_filtered_and_sorted(owner, visitor, query, forms):
    judging.record(owner, owner.corpus.pairings.get(form="kız"), "correct")
    assert [f.pairing.form for f in visitor.open("pairings", **query).context["page"]] == forms
