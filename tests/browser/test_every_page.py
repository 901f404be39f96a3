"""A tour of every page, with markup wherever a user can type."""

import re
from contextlib import suppress

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import Resolver404, resolve
from playwright.sync_api import expect

from tests.browser import steps
from tests.site.test_access import routes

MARKUP = "\"'><x-injected>"
CORPUS = f"id\tsource\ttarget\tlexical_cluster\tfeatures\tcontext\t{MARKUP}\n" + "".join(
    f"{MARKUP}{noun}{value}\t{MARKUP} {noun}\t{noun} {word}\t{MARKUP}{noun}\t"
    f"((<x-injected> (<x-injected>n {value})))\t{MARKUP}\t{MARKUP}\n"
    for noun in ("kız", "kuş", "ev")
    for value, word in (("sg", "bir"), ("<x-injected>", "<x-injected>"), ("du", "iki"))
)
CORPUS += f"blank\t{MARKUP}\t\t{MARKUP}ev\t()\t{MARKUP}\t\n"
EVERY_RULE = {"rules": {"target-size": {"enabled": True}}}
# The rules whose outcome a width or a colour scheme can change.
ON_A_PHONE = {
    "runOnly": [
        "color-contrast",
        "link-in-text-block",
        "scrollable-region-focusable",
        "target-size",
    ]
}
NOT_PAGES = re.compile(
    "download-.*|health|language|sign-out|deck|verdict|unskip|demo|empty-workbook|run-progress|"
    "discard-archive|(confirm|retry|discard)-upload|(start|cancel|choose)-run|move-sentences|merge-clusters|"
    "translation|translation-deck|unskip-translations|"
    "member|invitation|round|ruling|dismiss-suspect|restore-corpus"
)


@pytest.fixture
def prepared():
    return None


class Tour:
    def __init__(self):
        self.faults, self.visited = [], set()
        self.axe = Axe().axe_script

    def inspect(self, page):
        """In daylight on a laptop, and in the dark on a small phone."""
        page.wait_for_load_state()
        path = re.sub(r"^\w+://[^/]+|\?.*", "", page.url)
        with suppress(Resolver404):
            self.visited.add(resolve(path).view_name)
        if page.locator("x-injected").count():
            self.faults.append((path, "markup was taken for markup"))
        page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        page.evaluate(self.axe)
        for width, scheme, options in ((360, "dark", ON_A_PHONE), (1200, "light", EVERY_RULE)):
            page.set_viewport_size({"width": width, "height": 800})
            page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
            if page.evaluate("document.documentElement.scrollWidth") > width:
                self.faults.append((path, f"wider than {width} px"))
            check = "options => axe.run(options).then(result => result.violations)"
            for violation in page.evaluate(check, options | {"resultTypes": ["violations"]}):
                self.faults.append((path, scheme, violation["id"], violation["nodes"][0]["html"]))

    def visit(self, page, url):
        page.goto(url)
        self.inspect(page)


def test_every_page_is_accessible_fits_a_phone_and_shows_markup_as_text(new_page, server):
    tour, page, judge = Tour(), new_page(), new_page()
    for url in ("/sign-in/", server.first_account_link, "/join/ended/", "/nowhere/"):
        tour.visit(page, url)
    steps.make_first_account(page, server)
    for url in ("/", "/account/", "/account/tokens/", "/api/docs/", "/questionnaire/", "/uploads/"):
        tour.visit(page, url)
    file = {"name": f"{MARKUP}.tsv", "mimeType": "text/plain", "buffer": CORPUS.encode()}
    page.get_by_label("Corpus", exact=True).set_input_files(file)
    page.get_by_role("button", name="Upload and preview").click()
    page.get_by_label("Name of the corpus").fill(MARKUP)
    tour.inspect(page)
    page.get_by_role("button", name="Import and detect").click()
    steps.wait_for_run(page, 1)
    steps.detect_classic(page, 2)
    corpus = page.url

    for path, fields in (
        ("labels/", "tbody input[type=text]"),
        ("settings/", "#id_guidelines, #id_language, #id_special_letters"),
    ):
        page.goto(corpus + path)
        for field in page.locator(fields).all():
            field.fill(MARKUP)
        page.get_by_role("button", name="Save").click()
        expect(page.get_by_role("status")).to_contain_text("saved")
    page.goto(corpus + "rounds/")
    page.get_by_label("Name").fill(MARKUP)
    page.get_by_role("button", name="Open the round").click()
    link = steps.invite(page, MARKUP)
    tour.inspect(page)
    tour.visit(judge, link)
    steps.join(judge, link)
    steps.press(judge, "1c")
    judge.get_by_label("Comment").fill(MARKUP)
    judge.get_by_label("The right form").fill(MARKUP)
    judge.get_by_role("checkbox").first.check()
    expect(judge.locator(".claim h1")).to_contain_text(MARKUP)
    tour.inspect(judge)
    steps.press(judge, "21")
    expect(judge.get_by_role("heading", name="That is all for now")).to_be_visible()
    tour.inspect(judge)
    page.goto(corpus + "judge/")
    steps.press(page, "131")
    steps.wait_until_saved(page)
    tour.visit(page, corpus + "translate/")
    steps.translate(page, MARKUP)
    steps.wait_until_saved(page)

    for path in (
        *("", "judge/mine/", "judge/add/", "tallies/", "agreement/", "disputes/", "lexicon/"),
        *("pairings/", "sentences/", "sentences/upload/", "clusters/", "suspects/", "runs/"),
        *("runs/compare/", "people/", "rounds/", "settings/", "labels/", "history/", "delete/"),
        *("sentences/1/", "contrasts/1/", "pairings/1/", "translate/mine/"),
    ):
        tour.visit(page, corpus + path)
    page.goto(corpus + "settings/")
    archive = steps.download(page, page.get_by_role("link", name="Download the archive"))
    tour.visit(page, "/archives/")
    page.get_by_label("Archive").set_input_files(file | {"buffer": archive})
    page.get_by_role("button", name="Upload and preview").click()
    expect(page.get_by_text("Which of its people are you?")).to_be_visible()
    tour.inspect(page)
    page.goto(corpus + "tallies/")
    report = steps.download(page, page.get_by_role("link", name="HTML")).decode()
    page.goto("about:blank")
    page.set_content(report)
    tour.inspect(page)

    assert not tour.faults, "\n".join(map(str, tour.faults))
    assert tour.visited >= {name for name, _ in routes() if not NOT_PAGES.fullmatch(name)}
