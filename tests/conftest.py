import os
from pathlib import Path

import pytest
from hypothesis import settings

pytest.register_assert_rewrite("tests.running.checks")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

SHARED = Path(__file__).resolve().parents[2] / "shared"


def skip_or_fail(reason):
    """A user's machine may lack what a test needs; CI may not."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The slowest start first. `-m postgresql` chooses every test that uses the database."""
    items.sort(key=lambda item: item.path.parent.name not in ("browser", "running", "morph"))
    for item in items:
        fixtures = {"db", "transactional_db"} & {*item.fixturenames}
        if fixtures or item.get_closest_marker("django_db"):
            item.add_marker("postgresql")


@pytest.fixture(scope="session")
def shared():
    """The public corpora, in a folder beside the checkout."""
    if not SHARED.is_dir():
        pytest.skip("needs the public corpora in ../shared")
    return SHARED


@pytest.fixture
def user(django_user_model):
    return django_user_model.objects.create_user("maria", password="correct-horse")


@pytest.fixture
def owner(user):
    """The membership of the owner of `world.CORPUS`, on which a classic run has finished."""
    from tests import world

    return world.imported(user)


@pytest.fixture
def visitor(owner):
    from tests import world

    return world.Visitor(owner)
