"""Pairings, tallies, the lexicon and the downloads."""

import csv
import io

import pytest
from django.core.cache import cache
from django.db import connection
from django.test.utils import CaptureQueriesContext

from featreview._detection.models import Run
from tests import world
from tests.api.program import colleague


def test_pairings_have_the_columns_and_values_of_the_download(api):
    columns = ("context", "feature", "value", "form", "kind", "condition", "score", "support")
    listed, filed = api.get("pairings/")["results"], api.get("pairings.json")["pairings"]
    assert {pairing["form"] for pairing in listed} == world.FORMS
    for ours, theirs in zip(listed, filed, strict=True):
        assert [ours[c] for c in columns] == pytest.approx([theirs[c] for c in columns], abs=1e-4)
    assert api.get(f"pairings/{listed[0]['id']}/") == listed[0]


def test_pairings_are_filtered_and_sorted(api):
    api.judge(api.column("pairings/", "id", q="gelecek"), "c")
    for query, forms in [
        ({"feature": "tense"}, "geldi gelecek"),
        ({"q": "KUŞ"}, "kuş kuşlar"),
        ({"verdict": "correct"}, "gelecek"),
        ({"kind": "affix"}, ""),
    ]:
        assert api.column("pairings/", "form", sort="form", **query) == forms.split()


def test_tallies_and_agreement_equal_values_worked_out_by_hand(api, owner, pairings):
    api.judge(pairings, "ccii")
    colleague(owner, "ali").judge(pairings, "ccic")
    tallies = api.get("tallies/")
    overall, agreement = tallies["overall"], tallies["agreement"]
    counts = [overall[name] for name in ("correct", "ambiguous", "incorrect", "total", "disputed")]
    assert counts == [2, 0, 1, 3, 1]
    wilson = {"value": 2 / 3, "low": 0.2077, "high": 0.9385, "count": 2, "total": 3}
    assert overall["precision"] == pytest.approx(wilson, abs=1e-4)
    by_judge = {part["name"]: part["tally"]["correct"] for part in tallies["by_judge"]}
    assert by_judge == {"maria": 2, "ali": 3}
    # They agree on 3/4, and would by chance on 1/2 × 3/4 + 1/2 × 1/4.
    [pair] = agreement["pairs"]
    assert (agreement["raw"]["value"], pair["cohen_kappa"]["value"]) == pytest.approx((0.75, 0.5))
    assert (pair["judge_a"], pair["confusion"]) == ("maria", [[2, 0, 0], [0, 0, 0], [1, 0, 1]])


def test_what_is_undefined_is_null_and_says_why(api):
    tallies = api.get("tallies/")
    kappa = tallies["agreement"]["fleiss_kappa"]
    assert [tallies["overall"]["precision"][n] for n in ("value", "low", "high")] == [None] * 3
    assert (tallies["recall"], tallies["sample"], kappa["value"]) == (None, None, None)
    assert kappa["meaning"]


def test_before_a_run_has_finished_lists_are_empty_and_counts_refused(api):
    Run.objects.update(chosen_at=None)
    assert api.column("pairings/", "id") == api.get("queue/")["questions"] == []
    for method, path in [("GET", "tallies/"), ("GET", "tallies.csv"), ("POST", "rounds/")]:
        assert api.request(method, path).status_code == 409


def test_the_lexicon_takes_ambiguous_pairings_only_when_asked(api):
    api.judge(api.column("pairings/", "id", feature="tense", sort="form"), "ca")
    [entry] = api.get("lexicon/")["results"]
    [sense] = entry["senses"]
    assert (entry["form"], sense["gloss"], sense["judges"]) == ("geldi", "PST", ["maria"])
    assert "geldi" in sense["example"]["target"]
    for flag, count in {"true": 2, "false": 1}.items():
        assert api.get("lexicon/", ambiguous=flag)["count"] == count
        assert len(api.get("lexicon.json", ambiguous=flag)["entries"]) == count


def test_a_download_is_the_file_of_the_pages(api, visitor, pairings):
    api.judge(pairings, "cai")
    response = api.client.get(api.url("tallies.csv"), headers={"Accept": "text/csv"})
    content = response.getvalue()
    overall = next(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    assert (overall["total"], overall["precision_percent"]) == ("3", "33.3")
    assert content == visitor.open("download-tallies", "csv").getvalue()
    assert api.request("GET", "tallies.pdf").status_code == 404


def test_every_format_that_the_schema_offers_is_there(api):
    offered = [
        path.format(corpus_id=api.corpus.pk, file_format=ending)
        for path, methods in api.get("/schema/")["paths"].items()
        for parameter in methods.get("get", {}).get("parameters", ())
        if parameter["name"] == "file_format"
        for ending in parameter["schema"]["enum"]
    ]
    assert len(offered) > 20
    for url in offered:
        assert api.client.get(url)["Content-Disposition"].startswith("attachment"), url


def test_lists_take_as_many_queries_for_many_rows_as_for_few(api, owner):
    paths = ["/corpora/", "/uploads/", "queue/", "tallies/", "sentences/", "runs/", "pairings/"]
    paths += ["judgements/", "rulings/", "rounds/", "invitations/", "members/", "lexicon/"]
    waiting = iter(api.column("pairings/", "id"))

    def grow(name):
        world.imported(owner.user)
        world.previewed(owner.user)
        world.detected(owner)
        pairing = next(waiting)
        colleague(owner, name).judge([pairing], "c")
        api.post("rulings/", pairing=pairing, verdict="correct")
        api.post("invitations/", name=f"{name}'s friend")
        api.patch(f"rounds/{api.post('rounds/')['id']}/", is_open=False)

    def queries(path, size):
        query = {"queue/": {"size": size}, "tallies/": {}}.get(path, {"page_size": size})
        cache.clear()
        with CaptureQueriesContext(connection) as captured:
            api.get(path, **query)
        return sum(each["sql"].startswith("SELECT") for each in captured)

    grow("first")
    few = {path: queries(path, 1) for path in paths}
    grow("second")
    grow("third")
    assert {path: queries(path, 100) for path in paths} == few
