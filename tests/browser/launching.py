"""Starting whichever of Chromium's kin is installed."""

import shutil

from playwright.sync_api import Error

MISSING = "no browser: install Chrome, or run .venv/bin/playwright install chromium"
_NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
_FLAGS = [
    *("--disable-background-networking", "--disable-component-update"),
    *("--disable-quic", "--disable-gpu"),
]


def launch(playwright):
    """None if there is none."""
    choices = [{"executable_path": path} for path in map(shutil.which, _NAMES) if path]
    for choice in [*choices, {}, {"channel": "chrome"}, {"channel": "msedge"}]:
        try:
            return playwright.chromium.launch(args=_FLAGS, **choice)
        except Error:
            continue
    return None
