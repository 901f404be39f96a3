import html
import io
import re

import openpyxl
from django.urls import reverse

from featreview._formats.conllu import read_conllu
from featreview._syntax.search import QUERIES
from featreview._treebanks import finding
from featreview._treebanks.views import searching
from tests.treebanks import japanese

BOOK = {"pattern": QUERIES[4].pattern}
SEARCH = reverse("treebanks:search")


def test_a_search_covers_her_collections_and_nobody_elses(maria, user, django_user_model):
    second = japanese.imported(user).member.corpus_id
    japanese.imported(django_user_model.objects.create_user("outsider"))
    page = maria.get(SEARCH, BOOK)
    found = [(each.collection.pk, each.number) for each in page.context["hits"]]
    assert found == [(maria.member.corpus_id, 2), (second, 2)]
    assert '<mark><bdi lang="">hon-o</bdi></mark>' in page.text
    assert "a <mark>book</mark>" in page.text
    assert len(maria.get(SEARCH, BOOK | {"within": second}).context["hits"]) == 1
    own = maria.open("treebanks:search-collection", **BOOK)
    assert (own.context["count"], f"within={maria.member.corpus_id}" in own.text) == (1, True)


def test_hits_can_be_downloaded(maria):
    conllu, xlsx = (
        maria.get(reverse("treebanks:download-hits", args=[kind]), BOOK).getvalue()
        for kind in ("conllu", "xlsx")
    )
    assert [tree.comment("match") for tree in read_conllu(conllu)] == ["N=2 V=3"]
    assert list(openpyxl.load_workbook(io.BytesIO(xlsx)).active.values)[1][-2:] == (
        "Taro bought a book.",
        "hon-o katta bought book",
    )


def test_a_faulty_or_slow_pattern_gets_a_message(maria, monkeypatch):
    assert "Line 1, column 4: a feature should come" in maria.get(SEARCH, {"pattern": "A [="}).text
    for limit in ("_MOST_FOR_A_STEP", "_MOST_FOR_A_DOWNLOAD"):
        monkeypatch.setattr(finding, limit, 0)
    assert "The search was stopped" in maria.get(SEARCH, BOOK).text
    refused = maria.get(reverse("treebanks:download-hits", args=["conllu"]), BOOK, follow=True)
    assert "too long for a download" in refused.text


def test_a_long_search_goes_on_step_by_step_and_fills_the_page_asked_for(maria, user, monkeypatch):
    first, second = maria.member.corpus_id, japanese.imported(user).member.corpus_id
    monkeypatch.setattr(finding, "_STEP", 0)
    monkeypatch.setattr(searching, "_HITS_A_PAGE", 4)
    for number, expected in (
        (1, [(first, 1), (first, 2), (first, 3), (second, 1)]),
        (2, [(second, 2), (second, 3)]),
    ):
        pages = [maria.get(SEARCH, {"pattern": "A", "page": number})]
        while onward := re.search(r'id="searched"[^>]* hx-get="([^"]+)', pages[-1].text):
            pages.append(maria.get(html.unescape(onward[1])))
        found = [(hit.collection.pk, hit.number) for page in pages for hit in page.context["hits"]]
        assert (len(pages), found) == (6, expected)
        assert "6 of 6 examples" in pages[-1].text
        assert f"Page {number} of 2" in pages[-1].text
        assert "after=" not in pages[-1].text
