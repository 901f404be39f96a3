import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser import launching, steps
from tests.browser.prepared import prepare
from tests.conftest import skip_or_fail
from tests.running.processes import Server, install


@pytest.fixture(scope="module")
def browser():
    """By module, since Django refuses database calls while Playwright's event loop is running."""
    with sync_playwright() as playwright:
        launched = launching.launch(playwright) or skip_or_fail(launching.MISSING)
        yield launched
        launched.close()


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    return install(tmp_path_factory.mktemp("installed"))


@pytest.fixture(scope="session")
def signed_in(installed, tmp_path_factory):
    return prepare(tmp_path_factory.mktemp("signed-in"), installed)


@pytest.fixture
def prepared(signed_in):
    """What a test starts from. A module may have more, or None for the very first start."""
    return signed_in


@pytest.fixture
def server(browser, installed, prepared, tmp_path):
    if prepared:
        shutil.copytree(prepared.data, tmp_path / "data")
    running = Server(tmp_path / "data", installed).start()
    yield running
    running.stop()
    assert "Traceback" not in running.errors()


@pytest.fixture
def new_page(browser, server):
    """Opens a page in a browser profile of its own. It may ask nothing of any other host."""
    contexts, faults = [], []

    def note_request(request):
        if not request.url.startswith((server.url, "data:")):
            faults.append(request.url)

    def open_page(**options):
        contexts.append(browser.new_context(base_url=server.url, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(steps.PATIENCE)
        page.on("pageerror", faults.append)
        page.on("console", lambda m: "Content Security Policy" in m.text and faults.append(m.text))
        page.on("request", note_request)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page, server, prepared):
    """The first account's home page."""
    opened = new_page()
    opened.context.add_cookies([cookie | {"url": server.url} for cookie in prepared.cookies])
    opened.goto("/")
    return opened
