"""Takes the manual's screenshots anew: `python -m tests.browser.screenshots`."""

import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser import launching, steps
from tests.running.processes import ROOT, Server


def take(page, name):
    page.screenshot(path=ROOT / "docs" / "images" / f"{name}.png", animations="disabled")


def tour(page, server):
    steps.make_first_account(page, server)
    page.get_by_label("Corpus", exact=True).set_input_files(
        ROOT / "featreview/_corpora/demo/spanish.tsv"
    )
    page.get_by_role("button", name="Upload and preview").click()
    page.get_by_role("button", name="Import and detect").wait_for()
    take(page, "preview")
    page.get_by_role("button", name="Discard").click()
    steps.open_demo(page)
    take(page, "sketch")
    steps.go_to(page, "Judge")
    steps.press(page, "111")
    steps.wait_until_saved(page)
    take(page, "judging")
    steps.go_to(page, "Tallies")
    take(page, "tallies")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = launching.launch(playwright) or sys.exit(launching.MISSING)
        with Server(Path(folder) / "data") as running:
            size = {"width": 960, "height": 740}
            tour(browser.new_page(base_url=running.url, viewport=size), running)
