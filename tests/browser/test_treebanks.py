"""From glossed text to a corrected download, with every page inspected on the way."""

from playwright.sync_api import expect

from featreview._formats.conllu import read_conllu
from tests.browser import steps
from tests.browser.test_every_page import MARKUP, Tour
from tests.treebanks import japanese
from tests.treebanks.test_access import own_routes

TEXT = japanese.TEXT.replace("kita", MARKUP).replace("come-PST", MARKUP).replace("came", MARKUP)
TREES = japanese.TREES.replace("came", MARKUP)
NOT_PAGES = {
    "confirm",
    "retry",
    "cancel",
    "discard",
    "from-corpus",
    "progress",
    "correct",
    "ruling",
}


def as_file(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def word(page, name):
    return page.get_by_role("button", name=name)


def tab(page, name):
    page.get_by_role("navigation", name="Treebank").get_by_role("link", name=name).click()
    page.wait_for_load_state()


def test_a_link_is_corrected_the_tree_changes_and_the_download_has_it(page, new_page):
    tour = Tour()
    page.get_by_role("link", name="Treebanks").click()
    tour.inspect(page)
    page.get_by_label("Glossed text or treebank").set_input_files(as_file(f"{MARKUP}.txt", TEXT))
    page.get_by_label("English trees").set_input_files(as_file("english.conllu", TREES))
    page.get_by_role("button", name="Upload and preview").click()
    expect(page.locator(".figures dd")).to_have_text(["3", "1"])
    tour.inspect(page)
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_role("link", name="Correct the trees")).to_be_visible()
    tour.inspect(page)
    collection = page.url

    # By mouse: John-ga loses its link to "John", and gets one to "Taro".
    page.get_by_role("link", name="Correct the trees").click()
    expect(word(page, "John-ga, source word 2, under kasiko-i-to, linked to John")).to_be_visible()
    for english, links in (("John, english", 3), ("Taro, english", 4)):
        word(page, "John-ga, source").click(click_count=links - 2)  # Once, then a double click.
        word(page, english).click()
        expect(page.locator("[data-link]")).to_have_count(links)
    expect(word(page, "John-ga, source word 2, under Taro-wa, linked to Taro")).to_be_visible()

    # By keyboard: kasiko-i-to becomes the root, which is undone, and then goes under John-ga.
    word(page, "kasiko-i-to, source").focus()
    for keys, head in (
        ("Enter r", "the root"),
        ("u", "under omotta"),
        ("Enter ArrowLeft Enter", "under John-ga"),
    ):
        for key in keys.split():
            page.keyboard.press(key)
        expect(word(page, f"kasiko-i-to, source word 3, {head}")).to_be_visible()
    page.keyboard.press("c")
    expect(page.get_by_role("heading", name="Example 2")).to_be_visible()

    # With no connection: two changes outlast the page, and are sent from another one.
    page.route("**/correct/", lambda route: route.abort())
    for count, name in enumerate(("Taro-ga, source", "katta, source"), 1):
        word(page, name).click()
        word(page, "hon-o, source").click()
        expect(page.get_by_text(f"Not saved yet: {count}.")).to_be_visible()
    page.keyboard.press("c")
    expect(page.get_by_text("has to wait until your changes are saved")).to_be_visible()
    tab(page, "Examples")
    expect(page.get_by_text("Not saved yet: 2.")).to_be_visible()
    page.unroute("**/correct/")
    page.evaluate("dispatchEvent(new Event('online'))")
    expect(page.get_by_text("Not saved yet")).to_be_hidden()

    tree, late, _ = read_conllu(steps.download(page, page.get_by_role("link", name="CoNLL-U")))
    assert [token.head for token in late.tokens] == [2, 0, 2]
    assert [token.head for token in tree.tokens] == [4, 1, 2, 0]
    assert tree.comment("alignment") == "0-0 1-0 2-5 3-1"

    tab(page, "People")
    page.get_by_label("Name", exact=True).fill(MARKUP)
    page.get_by_role("button", name="Make the link").click()
    judge = new_page()
    judge.goto(page.get_by_label("Link", exact=True).input_value())
    judge.locator("button.large").click()
    judge.get_by_role("link", name="Correct the trees").click()
    judge.get_by_role("button", name="Checked, go on").click()
    expect(judge.get_by_role("heading", name="Example 2")).to_be_visible()

    for path in (
        "examples/1/",
        "examples/3/?by",
        "agreement/",
        "projection/",
        "search/",
        "../search/?pattern=A",
    ):
        tour.visit(page, collection + path)
    assert not tour.faults, "\n".join(map(str, tour.faults))
    pages = {name for name in own_routes() if name not in NOT_PAGES and "download" not in name}
    assert tour.visited == {f"treebanks:{name}" for name in pages}
