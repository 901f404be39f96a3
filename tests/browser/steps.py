"""What people do on the pages."""

import json

from playwright.sync_api import expect

PATIENCE = 90_000
expect.set_options(timeout=PATIENCE)
PHONE = {"viewport": {"width": 360, "height": 720}, "has_touch": True, "is_mobile": True}


def make_first_account(page, server):
    page.goto(server.first_account_link)
    page.get_by_label("Username").fill("maria")
    page.get_by_label("Password", exact=True).fill("correct-horse")
    page.get_by_label("Password again").fill("correct-horse")
    page.get_by_role("button", name="Make the account").click()
    expect(page.get_by_role("heading", name="Upload a corpus")).to_be_visible()


def upload(page, file):
    """A path, or the text of a corpus. Returns when its first run has finished."""
    if isinstance(file, str):
        file = {"name": "corpus.tsv", "mimeType": "text/plain", "buffer": file.encode()}
    page.goto("/")
    page.get_by_label("Corpus", exact=True).set_input_files(file)
    page.get_by_role("button", name="Upload and preview").click()
    page.get_by_role("button", name="Import and detect").click()
    wait_for_run(page, 1)


def open_demo(page):
    page.get_by_role("button", name="Try the demo").click()
    wait_for_run(page, 1)


def wait_for_run(page, number):
    expect(page.get_by_role("link", name=f"Run {number} (")).to_be_visible()


def go_to(page, tab):
    page.get_by_role("navigation", name="Corpus").get_by_role("link", name=tab).click()
    page.wait_for_load_state()


def detect_classic(page, number):
    go_to(page, "Runs")
    page.get_by_label("Method").select_option("classic")
    page.get_by_role("button", name="Detect", exact=True).click()
    wait_for_run(page, number)


def invite(page, name, role="judge"):
    go_to(page, "People")
    page.get_by_label("Name", exact=True).fill(name)
    page.locator("#id_role").select_option(role)
    page.get_by_role("button", name="Make the link").click()
    return page.get_by_label("Link", exact=True).input_value()


def join(page, link):
    page.goto(link)
    page.locator("button.large").click()
    page.wait_for_url("**/corpora/**")


def claim_on(page):
    return page.locator(".claim").get_attribute("data-key")


def press(page, keys):
    """Each key once the page is ready for it. Returns the pairings that were on screen."""
    seen = []
    for key in keys:
        seen.append(None if key == "u" else claim_on(page))
        page.wait_for_selector("#undo:not([aria-disabled=true])")
        page.keyboard.press(key)
    return seen


def translate(page, text):
    """Type into the field that has the focus, and save by the keyboard."""
    page.keyboard.insert_text(text)
    page.wait_for_selector("#undo:not([aria-disabled=true])")
    page.keyboard.press("Enter")


def wait_until_saved(page):
    saving = page.locator("#saving")
    expect(saving).to_have_text(saving.get_attribute("data-saved"))


def download(page, link):
    with page.expect_download() as started:
        link.click()
    return started.value.path().read_bytes()


def download_json(page, name):
    go_to(page, "Tallies")
    return json.loads(download(page, page.locator(f"a[href$='{name}.json']")))[name]
