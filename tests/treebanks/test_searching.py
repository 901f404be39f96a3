import io

import openpyxl
from django.urls import reverse

from featreview._formats.conllu import read_conllu
from featreview._syntax.search import QUERIES
from featreview._treebanks import finding
from tests.treebanks import japanese

BOOK = {"pattern": QUERIES[4].pattern}
SEARCH = reverse("treebanks:search")


def test_a_search_covers_her_collections_and_nobody_elses(maria, user, django_user_model):
    second = japanese.imported(user).member.corpus_id
    japanese.imported(django_user_model.objects.create_user("outsider"))
    page = maria.get(SEARCH, BOOK)
    found = [(each.collection.pk, each.number) for each in page.context["page"]]
    assert found == [(maria.member.corpus_id, 2), (second, 2)]
    assert '<mark><bdi lang="">hon-o</bdi></mark>' in page.text
    assert "a <mark>book</mark>" in page.text
    assert len(maria.get(SEARCH, BOOK | {"within": second}).context["page"]) == 1


def test_hits_can_be_downloaded(maria):
    conllu, xlsx = (
        maria.get(reverse("treebanks:download-hits", args=[kind]), BOOK).content
        for kind in ("conllu", "xlsx")
    )
    assert [tree.comment("match") for tree in read_conllu(conllu)] == ["N=2 V=3"]
    assert list(openpyxl.load_workbook(io.BytesIO(xlsx)).active.values)[1][-2:] == (
        "Taro bought a book.",
        "hon-o katta bought book",
    )


def test_a_faulty_or_slow_pattern_gets_a_message(maria, monkeypatch):
    assert "Line 1, column 4: a feature should come" in maria.get(SEARCH, {"pattern": "A [="}).text
    monkeypatch.setattr(finding, "SECONDS", 0)
    assert "The search was stopped" in maria.get(SEARCH, BOOK).text
