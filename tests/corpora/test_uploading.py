import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from featreview._corpora import storage, uploads
from featreview._corpora.models import Corpus, Sentence, StoredFile, Upload
from featreview._corpora.views.uploads import UploadForm
from featreview._formats.corpus import read_corpus
from tests import world


@pytest.fixture
def client(client, user):
    client.force_login(user)
    return client


def drop(client, data, **more):
    file = SimpleUploadedFile("my corpus.tsv", data.encode() if isinstance(data, str) else data)
    url = client.post(reverse("new-upload"), {"file": file, **more}).url
    world.run_jobs()
    return url


def confirm(client, url, **typed):
    client.post(f"{url}confirm/", typed)
    world.run_jobs()
    return client.get(url, follow=True)


def test_the_preview_counts_and_stores_no_corpus(client):
    page = client.get(drop(client, world.CORPUS)).text
    assert "<dt>minimal pairs</dt><dd>5</dd>" in page
    assert "Kuşlar geldi." in page
    assert not Corpus.objects.exists()


def test_confirming_twice_imports_once_and_leads_to_the_sketch(client):
    url = drop(client, world.CORPUS)
    confirm(client, url, language="Turkish")
    assert "A sketch of <bdi>Turkish</bdi>" in confirm(client, url).text
    assert (Corpus.objects.get().name, Sentence.objects.count()) == ("my corpus", 6)


def test_a_bad_file_shows_all_its_problems_and_cannot_be_confirmed(client):
    specification = SimpleUploadedFile("spec.xml", b"<specification><feature>")
    url = drop(client, world.CORPUS.replace("fut))", "fut)"), specification=specification)
    page = confirm(client, url).text
    for place in ("spec.xml, line 1", "row 4", "row 5"):
        assert f"<b>{place}" in page
    assert not Corpus.objects.exists()


def test_the_guessed_encoding_is_called_a_guess_and_can_be_changed(client):
    url = drop(client, world.CORPUS.encode("cp1254"))
    form = client.get(url).context["choices"]
    assert form["encoding"].label == "Encoding (a guess)"
    client.post(
        f"{url}confirm/", {field.name: field.value() for field in form} | {"encoding": "cp1252"}
    )
    world.run_jobs()
    confirm(client, url)
    assert Corpus.objects.get().sentences[0].target == "Kýz geldi."


def test_a_column_with_an_unknown_header_can_be_named(client):
    url = drop(client, world.CORPUS.replace("target", "qqq").replace("source", "zzz"))
    form = client.get(url).context["choices"]
    uses = {"column1": "source", "column2": "target"}
    client.post(f"{url}confirm/", {field.name: field.value() for field in form} | uses)
    world.run_jobs()
    confirm(client, url)
    first = Corpus.objects.get().sentences[0]
    assert (first.source, first.target) == ("The girl came.", "Kız geldi.")


def test_discarding_leaves_nothing(client):
    client.post(drop(client, world.CORPUS) + "discard/")
    assert not Upload.objects.exists()
    assert not StoredFile.objects.exists()


def test_a_file_past_the_limit_is_refused_unread():
    file = SimpleUploadedFile("big.tsv", b"x")
    file.size = 200_000_001
    assert UploadForm({}, {"file": file}).errors == {
        "file": ["This file is larger than the limit of 200 MB."]
    }


def test_the_demo_imports_in_one_step_and_says_who_wrote_it(user):
    corpus = uploads.import_demo(user).corpus
    world.run_jobs()
    assert "model-written" in corpus.name
    assert corpus.sentences.count() == 200
    assert corpus.pairings.filter(form="no", feature="c-pol", values=["neg"]).exists()


@pytest.mark.parametrize("format", ["xlsx", "tsv", "csv"])
def test_the_downloaded_corpus_imports_to_the_same_corpus(owner, visitor, format):
    reading = read_corpus(visitor.open("download-sentences", format).getvalue())
    assert list(reading.sentences) == storage.load(owner.corpus.sentences)[1]


def test_a_changed_choice_is_shown_before_it_is_imported_and_holds_for_newer_files(client, user):
    text = world.CORPUS.replace("\n", "\tIPA\n")
    url = drop(client, text)
    fields = {field.name: field.value() for field in client.get(url).context["choices"]}
    fields |= {"column2": "extra", "column5": "target", "name": "Typed"}
    again = client.post(f"{url}confirm/", fields).url
    world.run_jobs()
    assert not Corpus.objects.exists()
    assert client.get(again).context["naming"]["name"].value() == "Typed"
    confirm(client, url)
    assert Corpus.objects.get().sentences[0].target == "IPA"
    assert (
        world.previewed(user, text, updating=Corpus.objects.get()).preview["changes"]["total"] == 0
    )


def test_the_preview_counts_the_sentences_of_each_value(owner, visitor):
    upload = world.previewed(owner.user)
    assert upload.preview["value_counts"] == [
        ["num", [["sg", 3], ["pl", 3]]],
        ["tense", [["past", 4], ["fut", 2]]],
    ]
    assert "<bdi>fut</bdi> <small>×2</small>" in visitor.get(upload.get_absolute_url()).text
    del upload.preview["value_counts"]
    upload.save()
    assert "Import and detect" in visitor.get(upload.get_absolute_url()).text


def test_glossed_text_is_sent_on_to_treebanks(owner, visitor):
    upload = world.previewed(owner.user, "Kız gel-di\ngirl come-PST\nThe girl came.\n")
    assert "Upload it under Treebanks" in visitor.get(upload.get_absolute_url()).text
