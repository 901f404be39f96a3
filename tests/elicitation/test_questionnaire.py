import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from featreview._corpora.models import Corpus
from featreview._elicitation.outlook import outlook
from tests import world


@pytest.fixture
def start(client, user):
    client.force_login(user)

    def send(**fields):
        page = client.post(reverse("questionnaire"), {"language": "Lezgi", **fields})
        world.run_jobs()
        return page

    return send


def test_the_questionnaire_becomes_an_untranslated_corpus_with_a_plan(start):
    start(size=60)
    corpus = Corpus.objects.get(name="Lezgi questionnaire")
    ahead = outlook(corpus)
    assert (ahead.translated, ahead.waiting, ahead.settled) == (0, 60, [])
    assert corpus.specification.feature("c-pol").label


def test_a_size_beyond_what_the_chosen_features_have_gives_them_all(start):
    start(size=100_000, features=["c-evid"])
    assert Corpus.objects.get().specification.feature("c-evid")


def test_a_faulty_design_is_refused_with_its_place(start):
    page = start(design=SimpleUploadedFile("design.toml", b"[features]\nx = = 1"))
    assert "line 2" in page.text
    assert not Corpus.objects.exists()
