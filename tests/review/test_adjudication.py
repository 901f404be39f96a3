import pytest

from featreview._review import judging
from featreview._review.outcomes import Outcome, outcomes
from tests import world

C, A, X = "correct", "ambiguous", "incorrect"


@pytest.mark.parametrize(
    ("verdicts", "ruling", "final"),
    [
        ([], "", "unjudged"),
        ([A], "", A),
        ([C, C, X], "", C),
        ([C, X], "", "disputed"),
        ([C, C, A, X], "", "disputed"),
        ([C, C, C], X, X),
    ],
)
def test_the_final_verdict_is_the_ruling_else_the_majority(verdicts, ruling, final):
    assert Outcome(dict(enumerate(verdicts)), ruling).final == final


def test_a_ruling_settles_a_disagreement_until_it_is_withdrawn(owner):
    agreed, outvoted, split = world.propose(owner, 3)
    for name, verdicts in {"Amina": [C, C, C], "Bo": [C, C, X], "Chen": [C, X, "skipped"]}.items():
        judge = world.joined(owner, name)
        for pairing, verdict in zip((agreed, outvoted, split), verdicts, strict=True):
            judging.record(judge, pairing, verdict, comment=f"says {name}")
    adjudicator = world.Visitor(world.joined(owner, "Dara", "adjudicator"))

    page = adjudicator.open("disputes")
    assert list(page.context["page"]) == [split.pk, outvoted.pk]
    assert page.text.count("says Bo") == 2

    assert list(adjudicator.send("ruling", split.pk, verdict=A).context["page"]) == [outvoted.pk]
    assert outcomes(owner.corpus)[split.pk].final == A
    assert "ruled by <bdi>Dara</bdi>" in adjudicator.open("pairing", split.pk).text

    adjudicator.send("ruling", split.pk, verdict="withdrawn")
    assert outcomes(owner.corpus)[split.pk].final == "disputed"
    assert split.rulings.count() == 2
