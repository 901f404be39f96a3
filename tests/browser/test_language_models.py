"""From an uploaded treebank to a model and its queue, with every page inspected on the way."""

from playwright.sync_api import expect

from featreview._formats.arpa import read_arpa
from tests.browser import steps
from tests.browser.test_every_page import MARKUP, Tour
from tests.browser.test_treebanks import as_file, tab
from tests.language_models import clauses


def test_a_model_is_trained_and_leads_to_the_least_likely_tree(page):
    tour, text = Tour(), clauses.TEXT.replace("cat", MARKUP).replace("the", MARKUP + "a" * 60)
    page.get_by_role("link", name="Treebanks").click()
    page.get_by_label("Glossed text or treebank").set_input_files(as_file("clauses.conllu", text))
    page.get_by_role("button", name="Upload and preview").click()
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_role("link", name="Correct the trees")).to_be_visible()
    tab(page, "Model")
    page.get_by_label("Features that words carry").fill(MARKUP)
    page.get_by_role("button", name="Train").click()
    expect(page.get_by_role("img", name="Coverage")).to_be_visible()
    tour.inspect(page)
    assert MARKUP in read_arpa(steps.download(page, page.get_by_role("link", name="ARPA"))).ids

    page.get_by_role("link", name="Words").click()
    page.get_by_label("Word", exact=True).fill("Sleeps")
    expect(page.get_by_role("heading", level=2)).to_have_text(["sleeps 12 times"])
    tour.inspect(page)

    page.get_by_role("link", name="Least likely trees").click()
    tour.inspect(page)
    page.get_by_role("link", name="Correct them in this order").click()
    expect(page.get_by_role("heading", name="Example 8")).to_be_visible()
    page.get_by_role("button", name="Checked, go on").click()
    expect(page.get_by_role("heading", name="Example 8")).to_be_hidden()
    assert page.url.endswith("/?unlikely")
    assert not tour.faults, "\n".join(map(str, tour.faults))
