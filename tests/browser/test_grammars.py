"""From glossed text to a grammar and a translation, with every page inspected on the way."""

from playwright.sync_api import expect

from tests.browser.test_every_page import MARKUP, Tour
from tests.browser.test_treebanks import as_file, tab
from tests.grammars import questions


def test_a_grammar_is_trained_and_translates_a_typed_question(page):
    tour = Tour()
    page.get_by_role("link", name="Treebanks").click()
    page.get_by_label("Glossed text or treebank").set_input_files(as_file("q.txt", questions.TEXT))
    page.get_by_label("English trees").set_input_files(as_file("en.conllu", questions.TREES))
    page.get_by_role("button", name="Upload and preview").click()
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_role("link", name="Correct the trees")).to_be_visible()
    tab(page, "Grammar")
    page.get_by_role("button", name="Train").click()
    expect(page.get_by_role("link", name="ZIP of the grammar")).to_be_visible(timeout=30_000)
    tour.inspect(page)

    page.get_by_role("link", name="Templates").click()
    page.get_by_label("Search").fill("X1 STEM X2 fun_q")
    expect(page.get_by_role("row")).to_have_count(2)
    tour.inspect(page)

    page.get_by_role("link", name="Try a sentence").click()
    page.get_by_label("A sentence").fill("john hate mary fun_q")
    page.get_by_role("button", name="Translate").click()
    expect(page.locator("#translation")).to_have_text("does john hate mary")
    page.get_by_label("A sentence").fill(f"{MARKUP[1:]}{'a' * 60} hate bill fun_q")
    page.get_by_role("button", name="Translate").click()
    expect(page.locator("#translation mark").first).to_be_visible()
    expect(page.get_by_text("Generated").first).to_be_visible()
    tour.inspect(page)
    assert not tour.faults, "\n".join(map(str, tour.faults))
