import sys

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from lxml import etree

from featreview._corpora.models import Corpus, Membership
from featreview._formats.glossed import write_xigt
from featreview._formats.whole_files import MANIFEST
from featreview._jobs import batches
from featreview._jobs.attempts import Attempt
from featreview._jobs.models import Job
from featreview._review import judging
from featreview._treebanks import jobs, parsers
from featreview._treebanks.models import GlossedUpload, StoredExample
from tests import world
from tests.formats.samples import zipped
from tests.syntax.glossed import model
from tests.treebanks import japanese

TOOLBOX = "\\t Kız gel-di\n\\g girl come-PST\n\\f Das Mädchen kam.\n\\fe The girl came.\n"


@pytest.fixture
def signed_in(client, user):
    client.force_login(user)
    return client


def confirm(client, url, **fields):
    chosen = {"name": "New", "method": "refined", "model": model(), "convention": "ud"}
    client.post(f"{url}confirm/", chosen | fields)
    world.run_jobs()
    return world.Visitor(Membership.objects.latest("pk"))


def test_the_preview_shows_which_line_is_what_and_lets_her_change_it(signed_in):
    file = SimpleUploadedFile("story.txt", TOOLBOX.encode())
    url = signed_in.post(reverse("treebanks:home"), {"file": file}).url
    world.run_jobs()
    chosen = signed_in.get(url).context["preview"]["choices"]
    assert (chosen["format"], chosen["translation"]) == ("toolbox", "\\fe")
    again = signed_in.post(f"{url}confirm/", chosen | {"translation": "\\f", "name": "Typed"}).url
    world.run_jobs()
    page = signed_in.get(again).text
    assert all(text in page for text in ("‘<bdi>Das Mädchen kam.</bdi>’", "once more"))
    assert not Corpus.objects.exists()
    model()  # Without a parser, the page has no form for importing.
    assert '"Typed"' in page
    [tree] = japanese.downloaded(confirm(signed_in, url))
    assert tree.comment("text_en") == "Das Mädchen kam."


def test_a_flagged_example_is_imported_with_its_reason(maria):
    flags = [tree.comment("flag") for tree in japanese.downloaded(maria)]
    assert flags == ["", "", "The lines do not match up: 3 words, 2 glosses."]
    listed = maria.open("treebanks:examples", show="flagged").context["page"]
    assert [row.number for row in listed] == [3]


def test_without_a_parser_the_page_says_how_to_get_one(signed_in, user, monkeypatch):
    monkeypatch.setattr(parsers, "find_spec", lambda name: None)
    url = japanese.previewed(user, trees="").get_absolute_url()
    page = signed_in.get(url).text
    assert sys.executable in page
    assert "-m spacy download en_core_web_sm" in page
    assert ">Import<" not in page
    signed_in.post(f"{url}confirm/", {"name": "x", "method": "refined", "model": "os"})
    assert not Corpus.objects.exists()
    monkeypatch.undo()
    signed_in.post(f"{url}retry/")
    world.run_jobs()
    assert f'<option value="{model()}">' in signed_in.get(url).text


def test_a_worker_without_the_parser_says_so_and_the_import_can_be_tried_again(
    signed_in, user, monkeypatch
):
    monkeypatch.setattr(parsers, "available", lambda: {"models/own": "own"})
    url = japanese.previewed(user, trees="").get_absolute_url()
    monkeypatch.setattr(parsers, "available", dict)
    chosen = {"name": "x", "method": "refined", "model": "models/own", "convention": "ud"}
    signed_in.post(f"{url}confirm/", chosen)
    world.run_jobs()
    page = signed_in.get(url).text
    assert "The parser “models/own” is not on" in page
    assert f"{url}retry/" in page
    signed_in.post(f"{url}retry/")
    world.run_jobs()
    assert "as understood" in signed_in.get(url).text
    assert not Corpus.objects.exists()


@pytest.fixture
def half_imported(signed_in, user, monkeypatch):
    """The address of an upload whose worker was killed after it had written one example."""
    url = japanese.previewed(user).get_absolute_url()
    signed_in.post(f"{url}confirm/", {"name": "Half", "method": "refined"})
    insert = batches.insert

    def killed(attempt, rows, on_batch):
        insert(attempt, [next(rows)])
        raise SystemExit

    with monkeypatch.context() as patch, pytest.raises(SystemExit):  # noqa: PT012
        patch.setattr(batches, "insert", killed)
        world.run_jobs()
    assert StoredExample.objects.count() == 1
    return url


def test_an_import_shows_no_treebank_until_it_is_whole(signed_in, half_imported):
    home = signed_in.get(reverse("treebanks:home")).text
    assert ("Half" in home, "is being imported" in home) == (False, True)
    assert signed_in.get(Corpus.objects.get().get_absolute_url()).status_code == 404
    Job.objects.filter(state="running").update(state="queued")
    signed_in.post(f"{half_imported}confirm/", {"name": "Twice", "method": "refined"})
    world.run_jobs()
    assert signed_in.get(half_imported, follow=True).context["count"] == 3
    assert "already imported" in signed_in.post(f"{half_imported}discard/", follow=True).text


def test_a_cancelled_import_leaves_nothing_and_its_job_ends_quietly(signed_in, half_imported):
    attempt = Attempt(Job.objects.get(state="running").pk, 1)
    signed_in.post(f"{half_imported}discard/")
    assert not any(model.objects.exists() for model in (Corpus, GlossedUpload, StoredExample))
    for handler in (jobs.preview, jobs.import_file, jobs.project_again):
        handler(attempt)
    assert Job.objects.get(pk=attempt.job_id).state == "cancelled"


def test_a_nul_in_a_file_does_not_reach_the_database(user):
    text = japanese.TREES.replace("came", "ca\0me") + "# " + "padding " * 30
    visitor = japanese.imported(user, text, "", keeps_trees=True)
    assert "\0" not in visitor.open("treebanks:download", "conllu").getvalue().decode()
    assert japanese.heads(visitor, 3) == [2, 0, 2]


def test_xigt_is_streamed_as_one_document(maria):
    response = maria.open("treebanks:download", "xml")
    pieces = list(response.streaming_content)
    assert len(pieces) > 3
    found, expected = b"".join(pieces), write_xigt(japanese.downloaded(maria))
    assert etree.tostring(etree.fromstring(found)) == etree.tostring(etree.fromstring(expected))


def test_trees_that_do_not_fit_stop_the_import(signed_in, user):
    upload = japanese.previewed(user, trees=japanese.TREES * 2)
    page = signed_in.get(upload.get_absolute_url()).text
    assert "<b>English trees:</b> There are 6 trees here, but 3 examples." in page
    signed_in.post(
        reverse("treebanks:confirm", args=[upload.pk]), {"name": "x", "method": "classic"}
    )
    assert not Membership.objects.exists()


def test_a_plain_treebank_keeps_its_trees_and_can_be_corrected(user):
    visitor = japanese.imported(user, japanese.TREES, "", keeps_trees=True)
    assert visitor.open("treebanks:download", "conllu").getvalue().decode() == japanese.TREES
    visitor.send("treebanks:correct", 3, action="head", word=1, head=0)
    assert japanese.heads(visitor, 3) == [0, 1, 2]


def test_a_download_can_be_uploaded_again_with_its_english(maria, user):
    text = maria.open("treebanks:download", "conllu").getvalue().decode()
    again = japanese.imported(user, text, "", keeps_trees=True)
    assert again.open("treebanks:example", 1).text.count("data-link") == 4


def test_one_button_turns_a_judged_corpus_into_glossed_text(visitor, owner):
    judging.record(owner, owner.corpus.pairings.get(form="gelecek"), "correct")
    assert visitor.url("treebanks:from-corpus") in visitor.open("lexicon").text
    url = visitor.post(visitor.url("treebanks:from-corpus")).url
    world.run_jobs()
    tree = japanese.downloaded(confirm(visitor, url))[2]
    assert tree.comment("sent_id") == "s3"
    assert [(t.form, t.misc.get("Gloss"), t.head, t.deprel) for t in tree.tokens] == [
        ("Kız", "***", 2, "nsubj"),
        ("gelecek", "FUT", 0, "root"),
        (".", None, 2, "punct"),
    ]


def test_a_file_of_another_kind_is_sent_on(signed_in):
    def send(data):
        return signed_in.post(reverse("treebanks:home"), {"file": SimpleUploadedFile("a", data)})

    archive = send(zipped({MANIFEST: "{}"}))
    assert (archive.status_code, archive.url) == (307, reverse("new-archive"))
    assert "featreview restore" in send(b"SQLite format 3\0").text
    url = send(world.CORPUS.encode()).url
    world.run_jobs()
    assert "Upload it as a corpus" in signed_in.get(url).text
