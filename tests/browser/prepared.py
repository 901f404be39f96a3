"""Data that is made once, and copied for each test that starts from it."""

from pathlib import Path
from typing import NamedTuple

from tests.running.people import Linguist
from tests.running.processes import Server


class Prepared(NamedTuple):
    data: Path
    #: With them, the first account is signed in.
    cookies: list[dict[str, str]]


def prepare(folder, installed, work=lambda linguist: None):
    with Server(folder / "data", installed) as server:
        linguist = Linguist(server)
        work(linguist)
    return Prepared(server.data, [{"name": c.name, "value": c.value} for c in linguist.cookies])
