import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from featreview._corpora.models import Membership
from featreview._review import judging
from featreview._treebanks import uploads
from tests import world
from tests.syntax.glossed import MODEL
from tests.treebanks import japanese

TOOLBOX = "\\t Kız gel-di\n\\g girl come-PST\n\\f Das Mädchen kam.\n\\fe The girl came.\n"


@pytest.fixture
def signed_in(client, user):
    client.force_login(user)
    return client


def confirm(client, url, **fields):
    chosen = {"name": "New", "method": "refined", "model": MODEL, "convention": "ud"}
    client.post(f"{url}confirm/", chosen | fields)
    world.run_jobs()
    return world.Visitor(Membership.objects.latest("pk"))


def test_the_preview_shows_which_line_is_what_and_lets_her_change_it(signed_in):
    file = SimpleUploadedFile("story.txt", TOOLBOX.encode())
    url = signed_in.post(reverse("treebanks:home"), {"file": file}).url
    world.run_jobs()
    chosen = signed_in.get(url).context["preview"]["choices"]
    assert (chosen["format"], chosen["translation"]) == ("toolbox", "\\fe")
    signed_in.post(url, chosen | {"translation": "\\f"})
    world.run_jobs()
    assert "‘<bdi>Das Mädchen kam.</bdi>’" in signed_in.get(url).text
    [tree] = japanese.downloaded(confirm(signed_in, url))
    assert tree.comment("text_en") == "Das Mädchen kam."


def test_a_flagged_example_is_imported_with_its_reason(maria):
    flags = [tree.comment("flag") for tree in japanese.downloaded(maria)]
    assert flags == ["", "", "The lines do not match up: 3 words, 2 glosses."]
    listed = maria.open("treebanks:examples", show="flagged").context["page"]
    assert [row.number for row in listed] == [3]


def test_without_a_parser_the_page_says_how_to_get_one(signed_in, user, monkeypatch):
    monkeypatch.setattr(uploads, "installed_models", list)
    url = japanese.previewed(user, trees="").get_absolute_url()
    assert "python -m spacy download en_core_web_sm" in signed_in.get(url).text
    refused = signed_in.post(f"{url}confirm/", {"name": "x", "method": "refined", "model": "os"})
    assert "needs an English parser" in refused.text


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
    assert visitor.open("treebanks:download", "conllu").text == japanese.TREES
    visitor.send("treebanks:correct", 3, action="head", word=1, head=0)
    assert japanese.heads(visitor, 3) == [0, 1, 2]


def test_a_download_can_be_uploaded_again_with_its_english(maria, user):
    text = maria.open("treebanks:download", "conllu").text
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
