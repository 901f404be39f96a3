from typing import Any

from django.core.management import CommandError
from django.core.management.commands import migrate
from django.db import OperationalError, connection

from featreview._archives.copying import versions
from featreview._site.database import backups, live, locks


class Command(migrate.Command):
    help = "Bring the stored data up to this version, after backing it up."

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with locks.on_schema():
                if live.migrations() and versions.is_behind(connection):
                    backups.rotate("before-migration")
                super().handle(*args, **options)
        except versions.Unusable as error:
            raise CommandError(error) from None
        except OperationalError as error:
            raise CommandError(f"Cannot use {live.name()}: {live.reason(error)}.") from None
