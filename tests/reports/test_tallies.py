import csv
import io
import json
import re

import openpyxl
import pytest
from django.utils.html import strip_tags

from featreview import __version__
from featreview._detection import runs
from featreview._engine.settings import Settings
from featreview._reports.tallies import Tallies
from featreview._review import judging
from tests import world


@pytest.fixture
def papers_verdicts(owner):
    verdicts = ["correct"] * 68 + ["ambiguous"] * 29 + ["incorrect"] * 109
    for pairing, verdict in zip(world.propose(owner, 206), verdicts, strict=True):
        judging.record(owner, pairing, verdict)


def rows(visitor, name, format):
    download = visitor.open(f"download-{name}", format)
    if format == "json":
        return json.loads(download.getvalue())[name]
    if format == "csv":
        return list(csv.DictReader(io.StringIO(download.getvalue().decode("utf-8-sig"))))
    headers, *cells = openpyxl.load_workbook(io.BytesIO(download.getvalue()))[name].values
    return [dict(zip(headers, row, strict=True)) for row in cells]


def words(page):
    return re.sub(r"\s+", " ", strip_tags(page.text.replace("><", "> <")))


def judge_forms(member, **verdicts):
    for form, verdict in verdicts.items():
        judging.record(member, member.corpus.pairings.get(form=form), verdict)


def test_the_papers_figures_are_on_the_page(papers_verdicts, visitor):
    page = words(visitor.open("tallies"))
    assert "Correct 68 Ambiguous 29 Incorrect 109 TOTAL 206" in page
    assert "Precision 33.0% (27.0%–39.7%)" in page
    assert "Lenient precision 47.1% (40.4%–53.9%)" in page
    assert "flatters" not in page


@pytest.mark.parametrize("format", ["xlsx", "csv", "json"])
def test_the_papers_figures_are_in_each_download(papers_verdicts, visitor, format):
    overall = rows(visitor, "tallies", format)[0]
    columns = ["correct", "ambiguous", "incorrect", "total", "precision_percent", "lenient_percent"]
    assert [float(overall[column]) for column in columns] == [68, 29, 109, 206, 33.0, 47.1]
    assert overall["signature"].startswith(
        f"featreview:{__version__}|method:classic|theta:0.05|theta-prime:0.05|wildcards:1"
    )


def test_the_papers_figures_are_in_latex_and_the_report(papers_verdicts, visitor):
    row = r"{All} & 68 & 29 & 109 & 206 & 33.0\% (27.0--39.7) & 47.1\% (40.4--53.9) \\"
    assert row in visitor.open("download-tallies", "tex").text
    assert "TOTAL 206 Unjudged 0 Precision 33.0%" in words(visitor.open("download-report"))


@pytest.mark.parametrize(("format", "guard"), [("xlsx", ""), ("json", ""), ("csv", "'")])
def test_an_affix_and_a_clitic_arrive_as_text(owner, visitor, format, guard):
    for form in ("-lar", "=ni"):
        judging.add_pairing(owner, "", "num", "pl", form)
    for name in ("pairings", "judgements"):
        forms = [row["form"] for row in rows(visitor, name, format)]
        assert forms[-2:] == [f"{guard}-lar", f"{guard}=ni"]


def test_tallies_by_feature_judge_round_and_run(owner, visitor):
    judge_forms(owner, kızlar="correct", kuş="incorrect", geldi="correct", kız="skipped")
    judge_forms(world.joined(owner, "Bo"), kızlar="correct", geldi="ambiguous")
    visitor.send("rounds", name="Tense", which="all", features=["tense"])
    world.detected(owner, Settings("classic", theta_prime=0.5))
    visitor.send("choose-run", 1)
    columns = ["correct", "ambiguous", "incorrect", "disputed", "unjudged"]
    found = {
        (r["scope"], r["name"]): [r[c] for c in columns] for r in rows(visitor, "tallies", "json")
    }
    assert found == {
        ("overall", ""): [1, 0, 1, 1, 3],
        ("feature", "num"): [1, 0, 1, 0, 2],
        ("feature", "tense"): [0, 0, 0, 1, 1],
        ("judge", "maria"): [2, 0, 1, 0, 3],
        ("judge", "Bo"): [1, 1, 0, 0, 4],
        ("round", "Tense"): [0, 0, 0, 1, 1],
        ("run", "1"): [1, 0, 1, 1, 3],
        ("run", "2"): [1, 0, 0, 1, 2],
    }


def test_with_nothing_judged_there_is_no_precision(visitor):
    assert rows(visitor, "tallies", "json")[0]["precision_percent"] is None
    assert "Precision no final verdict" in words(visitor.open("tallies"))


def test_a_partial_tally_warns_and_a_random_sample_gives_an_estimate(owner, visitor):
    judge_forms(owner, kızlar="correct")
    assert "flatters" in visitor.open("tallies").text
    visitor.send("rounds", which="sample", size=6)
    assert "of which 1 of 6 is judged" in words(visitor.open("tallies"))


def test_recall_counts_only_additions_that_the_run_missed(owner, visitor):
    judge_forms(owner, kızlar="correct", geldi="correct", gelecek="correct")
    assert "Recall" not in visitor.open("tallies").text
    judging.add_pairing(owner, "act", "num", "pl", "-lar")
    judging.add_pairing(owner, "act", "num", "pl", "Kızlar")
    assert "Recall, at most 75.0%" in words(visitor.open("tallies"))


def test_precision_by_rank_passes_over_what_is_unjudged(owner):
    first, _, third, fourth = world.propose(owner, 4)
    for pairing, verdict in ((first, "correct"), (third, "incorrect"), (fourth, "correct")):
        judging.record(owner, pairing, verdict)
    curve = Tallies(runs.current(owner.corpus)).by_rank
    assert [(rank, tally.precision.value) for rank, tally in curve] == [
        (1, 1),
        (3, 1 / 2),
        (4, 2 / 3),
    ]


def test_an_undefined_statistic_is_called_so(owner, visitor):
    assert "undefined until two judges" in visitor.open("agreement").text
    for member in (owner, world.joined(owner, "Bo")):
        judge_forms(member, kızlar="correct", geldi="correct")
    assert "Fleiss’s κ undefined Undefined: every verdict is the same" in words(
        visitor.open("agreement")
    )


def test_two_runs_stand_side_by_side(owner, visitor):
    judge_forms(owner, kızlar="correct", kuşlar="incorrect")
    world.detected(owner, Settings("classic", theta_prime=0.5))
    page = visitor.open("compare-runs", show="first")
    assert {row.pairing.form for row in page.context["page"]} == {"kuş", "kuşlar"}
    assert "6, of which 2 judged Precision 50.0%" in words(page)
    assert "4, of which 1 judged Precision 100.0%" in words(page)
