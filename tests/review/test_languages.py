import ast
import re
from functools import cache
from pathlib import Path

import lxml.html
import polib
import pytest
from django.conf import settings
from django.test import Client
from django.urls import reverse
from django.utils.translation.template import templatize

from featreview._corpora import members
from featreview._review.claims import Claim
from tests import world

_ROOT = Path(__file__).resolve().parents[2]
_CODES = [code for code, _ in settings.LANGUAGES if code != "en"]
_MARKERS = {"_", "gettext", "gettext_lazy"}
_MARKED_IN_A_TEMPLATE = re.compile(r"""\b(?:_|gettext)\((u?(['"])(?:\\.|(?!\2).)*\2)\)""")
_PLACEHOLDER = re.compile(r"%\(\w+\)s|{\w*}|[%{}]")
#: Direction, the button that joins, and the question about -a1.
_EXPECTED = {
    "en": ("ltr", "Start", "Does -a1 show that the num of the act is pl?"),
    "es": ("ltr", "Empezar", "¿La forma -a1 indica que «num» de «act» es «pl»?"),
    "fr": ("ltr", "Commencer", "La forme -a1 indique-t-elle que « num » de « act » est « pl » ?"),
    "ar": ("rtl", "لنبدأ", "هل تدل الصيغة -a1 على أن صفة «num» عند «act» هي «pl»؟"),
}


def _catalogue(code, ending="po"):
    path = str(settings.LOCALE_PATHS[0] / code / "LC_MESSAGES" / f"django.{ending}")
    return polib.pofile(path) if ending == "po" else polib.mofile(path)


@cache
def _marked():
    """What makemessages would find, without the gettext programs."""
    found = set()
    for path in (_ROOT / "featreview").rglob("*.py"):
        if "django.utils.translation" in (source := path.read_text(encoding="utf-8")):
            found |= {
                node.args[0].value
                for node in ast.walk(ast.parse(source))
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") in _MARKERS
            }
    for path in (_ROOT / "templates").rglob("*.html"):
        code = templatize(path.read_text(encoding="utf-8"))
        found |= {ast.literal_eval(match[1]) for match in _MARKED_IN_A_TEMPLATE.finditer(code)}
    return found


def _seen(response, selector):
    page = lxml.html.fromstring(response.text)
    return page.get("lang"), page.get("dir"), " ".join(page.xpath(f"string({selector})").split())


@pytest.mark.parametrize("code", _CODES)
def test_every_marked_string_is_translated_and_no_other(code):
    assert {entry.msgid for entry in _catalogue(code).translated_entries()} == _marked()


@pytest.mark.parametrize("code", _CODES)
def test_the_compiled_catalogue_matches_its_source(code):
    source, compiled = ({e.msgid: e.msgstr for e in _catalogue(code, x)} for x in ("po", "mo"))
    assert compiled == source


@pytest.mark.parametrize("code", _CODES)
def test_translations_keep_the_placeholders_and_bring_no_markup(code):
    for entry in _catalogue(code):
        english, translated = (sorted(_PLACEHOLDER.findall(t)) for t in (entry.msgid, entry.msgstr))
        assert translated == english, entry.msgid
        # Templates do not escape them, and some stand in attributes.
        assert not set(entry.msgstr) & set('<>&"'), entry.msgid


@pytest.mark.parametrize("code", _CODES)
def test_a_catalogue_says_that_it_is_model_written(code):
    catalogue = _catalogue(code)
    assert "model-written" in catalogue.header
    assert catalogue.metadata["Last-Translator"] == "model-written"


@pytest.mark.parametrize("code", ["en", *_CODES])
@pytest.mark.parametrize("way", ["header", "button"])
def test_a_judge_joins_and_judges_in_her_language(owner, code, way):
    world.propose(owner, 1)
    link = reverse("join", args=[members.invite(owner, "Ayşe")[1]])
    direction, start, question = _EXPECTED[code]
    accepted = f"de, {code}-CA;q=0.8" if way == "header" else "fr" if code == "es" else "es"
    browser = Client(headers={"Accept-Language": accepted})
    page = browser.get(link)
    if way == "button":
        [form] = lxml.html.fromstring(page.text).xpath("//footer/form")
        [button] = form.xpath(f"button[@lang='{code}']")
        fields = {**form.fields, button.get("name"): button.get("value")}
        page = browser.post(form.action, fields, follow=True)

    assert _seen(page, "//main//button") == (code, direction, start)
    judging = browser.post(link, follow=True)
    assert _seen(judging, "//article/h1") == (code, direction, question)
    assert bool(_seen(judging, "//footer/p")[2]) == (code != "en")
    [card] = browser.get(reverse("deck", args=[owner.corpus_id])).json()["cards"].values()
    assert question in " ".join(lxml.html.fromstring(card).text_content().split())


def test_error_pages_are_in_the_readers_language(owner):
    judge = world.Visitor(world.joined(owner, "Ayşe"))
    arabic = {"Accept-Language": "ar"}
    pages = [
        judge.get(judge.url("tallies"), headers=arabic),
        judge.get("/nowhere/", headers=arabic),
        Client(enforce_csrf_checks=True).post(reverse("language"), headers=arabic),
    ]
    assert [page.status_code for page in pages] == [403, 404, 403]
    for page in pages:
        language, direction, text = _seen(page, "//main/h1")
        assert (language, direction, text.isascii()) == ("ar", "rtl", False)


def test_a_name_in_a_question_is_escaped_and_not_broken_at_its_hyphen(owner):
    [pairing] = world.propose(owner, 1)
    pairing.feature, pairing.context = "np-gender", "<i>"
    question = Claim(owner.corpus, pairing).question
    assert '<bdi class="name">np-gender</bdi> of the <bdi>&lt;i&gt;</bdi>' in question


def test_the_linguists_pages_stay_in_english_after_a_judges_page(visitor):
    for route, language in (("judge", "ar"), ("tallies", "en")):
        page = visitor.get(visitor.url(route), headers={"Accept-Language": "ar"})
        assert _seen(page, "//h1")[0] == language
