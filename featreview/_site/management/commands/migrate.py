from typing import Any

from django.core.management import CommandError
from django.core.management.commands import migrate

from featreview._site.database import backups, versions


class Command(migrate.Command):
    help = "Bring the stored data up to this version, after backing it up."

    def handle(self, *args: Any, **options: Any) -> None:
        database = backups.database()
        try:
            if versions.pending(database) and versions.applied(database):
                backups.rotate("before-migration")
        except versions.Unusable as error:
            raise CommandError(error) from None
        super().handle(*args, **options)
