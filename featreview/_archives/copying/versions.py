"""Which featreview wrote some data, as told by its migrations."""

from collections.abc import Set
from typing import Any

from django.apps.registry import Apps
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from featreview import __version__

Migration = tuple[str, str]


class Unusable(Exception):
    """Stored data cannot be used. The message says why, in words for the user."""


def applied(database: BaseDatabaseWrapper) -> set[Migration]:
    return set(MigrationRecorder(database).applied_migrations())


def newer(what: object) -> Unusable:
    return Unusable(
        f"{what} was written by a newer featreview than this one ({__version__}). "
        "Nothing was changed. Install the newer one."
    )


def refuse_newer(migrations: Set[Migration], what: object) -> None:
    on_disk = MigrationLoader(None).disk_migrations
    squashed = {(app, name) for each in on_disk.values() for app, name in each.replaces}
    if migrations - on_disk.keys() - squashed:
        raise newer(what)


def is_consistent(migrations: Set[Migration]) -> bool:
    """Whether a database of featreview can have had just these."""
    on_disk = MigrationLoader(None).disk_migrations
    needed = {
        (app, name)
        for key in migrations & on_disk.keys()
        for app, name in on_disk[key].dependencies
        if (app, name) in on_disk and not on_disk[app, name].replaces
    }
    return needed <= migrations and {"accounts", "corpora"} <= {app for app, _ in migrations}


def is_behind(database: BaseDatabaseWrapper) -> bool:
    executor = MigrationExecutor(database)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def migrate(database: BaseDatabaseWrapper) -> None:
    executor = MigrationExecutor(database)
    executor.migrate(executor.loader.graph.leaf_nodes())


def models_of(database: BaseDatabaseWrapper) -> Apps:
    """The models as they were at the last migration that the database has."""
    loader = MigrationLoader(database)
    nodes: Any = sorted(loader.applied_migrations.keys() & loader.graph.nodes.keys())
    return loader.project_state(nodes).apps
