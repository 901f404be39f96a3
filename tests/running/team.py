"""Two web processes and two workers on PostgreSQL and Redis, each with a folder of its own."""

import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from tests.running.databases import new_postgresql
from tests.running.processes import Server, Worker

VARIABLES = ("TEST_DATABASE_URL", "TEST_REDIS_URL")


class Team:
    def __init__(self, folder, **variables):
        self.variables = variables
        self.webs = [Server(folder / n, options=["--no-worker"], **variables) for n in "ab"]
        self.workers = [Worker(folder / name, **variables) for name in "cd"]

    def started(self):
        return [each for each in self.webs + self.workers if hasattr(each, "process")]

    def errors(self):
        return "".join(each.errors() for each in self.started())


@contextmanager
def running_team(folder, workers=2):
    """All start together, on an empty database: only one may migrate it."""
    database, queue = (os.environ[name] for name in VARIABLES)
    with new_postgresql(database) as url:
        team = Team(folder, DATABASE_URL=url, REDIS_URL=queue)
        try:
            with ThreadPoolExecutor() as pool:
                list(pool.map(lambda each: each.start(), team.webs + team.workers[:workers]))
            yield team
        finally:
            for each in team.started():
                each.stop()
