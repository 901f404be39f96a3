import pytest

from featreview._corpora.models import Corpus, Membership
from featreview._formats.limits import MAX_SPECIFICATION_BYTES
from tests import world
from tests.api.program import Program, file

_FAULTY = world.CORPUS.replace("(tense fut))", "(tense fut)")


@pytest.fixture
def program(user):
    return Program(user)


def _settled(program, upload):
    world.run_jobs()
    return program.get(f"/uploads/{upload['id']}/")


def test_a_file_becomes_a_corpus_only_when_its_preview_is_confirmed(program):
    upload = program.post("/uploads/", file=file())
    confirm = f"/uploads/{upload['id']}/confirm/"
    assert (upload["state"], upload["preview"]) == ("previewing", None)
    assert program.request("POST", confirm).status_code == 409

    preview = _settled(program, upload)["preview"]
    assert (preview["sentences"], preview["minimal_pairs"], preview["errors"]) == (6, 5, [])
    assert preview["rows"][1]["target"] == "Kızlar geldi."
    assert program.column("/uploads/", "state") == ["previewed"]
    assert not Corpus.objects.exists()

    for _ in range(2):
        assert program.post(confirm, name="Türkçe", language="Turkish")["state"] == "importing"
    upload = _settled(program, upload)
    [corpus] = program.get("/corpora/")["results"]
    assert (upload["state"], upload["corpus"]) == ("imported", corpus["id"])
    assert (corpus["name"], corpus["language"], corpus["role"]) == ("Türkçe", "Turkish", "owner")
    assert program.column(f"/corpora/{corpus['id']}/runs/", "state") == ["done"]
    assert program.request("DELETE", f"/uploads/{upload['id']}/").status_code == 409


def test_a_preview_lists_every_problem_with_its_row(program):
    upload = _settled(program, program.post("/uploads/", file=file(_FAULTY)))
    assert [error["place"] for error in upload["preview"]["errors"]] == ["row 4", "row 5"]
    assert program.request("POST", f"/uploads/{upload['id']}/confirm/").status_code == 409
    program.delete(f"/uploads/{upload['id']}/")
    assert program.get("/uploads/")["count"] == 0


def test_choices_overrule_the_guesses(program):
    upload = _settled(program, program.post("/uploads/", file=file(world.CORPUS.encode("cp1254"))))
    choices = {"encoding": "cp1252", "separator": "\t", "columns": [None, "context"]}
    assert program.put(f"/uploads/{upload['id']}/choices/", **choices)["preview"] is None
    row = _settled(program, upload)["preview"]["rows"][0]
    assert (row["target"], row["context"], row["source"]) == ("Kýz geldi.", "The girl came.", "")


def test_one_request_imports_and_detects(program):
    upload = _settled(program, program.post("/corpora/", file=file(), language="Turkish"))
    corpus = program.get(f"/corpora/{upload['corpus']}/")
    assert (upload["state"], corpus["name"], corpus["language"]) == (
        "imported",
        "turkish",
        "Turkish",
    )
    assert program.column(f"/corpora/{corpus['id']}/runs/", "state") == ["done"]


def test_one_request_with_a_faulty_file_makes_no_corpus_and_can_go_on_to_a_preview(program):
    upload = _settled(program, program.post("/corpora/", file=file(_FAULTY)))
    assert upload["state"] == "failed"
    assert "row 4" in upload["error"]
    assert program.get("/corpora/")["count"] == 0
    program.put(f"/uploads/{upload['id']}/choices/")
    assert len(_settled(program, upload)["preview"]["errors"]) == 2


def test_a_specification_goes_with_the_file(program):
    faulty = file("<feature-specification>", "spec.xml")
    upload = _settled(program, program.post("/uploads/", file=file(), specification=faulty))
    assert upload["preview"]["errors"][0]["place"].startswith("spec.xml")


def test_files_that_are_missing_empty_or_too_large_are_refused(program):
    large = file(b" " * (MAX_SPECIFICATION_BYTES + 1))
    assert (
        "5 MB"
        in program.errors("POST", "/uploads/", file=file(), specification=large)["specification"][0]
    )
    assert "empty" in program.errors("POST", "/uploads/", file=file(""))["file"][0]
    assert "not a file" in program.errors("POST", "/uploads/", file="corpus.tsv")["file"][0]
    assert program.request("POST", "/uploads/").status_code == 415


def test_a_newer_version_says_what_it_changes_and_then_does(api):
    newer = file(world.CORPUS.replace("Kuş geldi.", "Kuş uçtu."))
    upload = _settled(api, api.post("uploads/", file=newer))
    changes = upload["preview"]["changes"]
    assert [changes[n] for n in ("unchanged", "changed", "added", "removed")] == [5, 1, 0, 0]
    assert api.column("sentences/", "id", q="uçtu") == []
    api.post(f"/uploads/{upload['id']}/confirm/")
    world.run_jobs()
    assert api.column("sentences/", "id", q="uçtu") == ["s5"]
    assert api.get("")["revision"] == 2


def test_one_who_no_longer_manages_the_corpus_cannot_apply_her_newer_version(api):
    upload = _settled(api, api.post("uploads/", file=file()))
    Membership.objects.update(role="judge")
    assert api.request("GET", f"/uploads/{upload['id']}/").status_code == 403
    assert api.request("POST", f"/uploads/{upload['id']}/confirm/").status_code == 403
