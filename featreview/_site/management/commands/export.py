from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.db import DatabaseError, connection

from featreview._archives import exporting
from featreview._archives.copying import partial_files, versions
from featreview._corpora.models import Corpus, Role
from featreview._formats.whole_files import ENDING
from featreview._site.database import live
from featreview._site.management.data_command import DataCommand, check_new_file

_EXAMPLE = f"fieldwork{ENDING}"


class Command(DataCommand):
    help = "Write one corpus or treebank, whole, as an archive. The server may be running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("corpus", metavar="CORPUS", help="its name, or the number in its URL")
        parser.add_argument("file", type=Path, metavar="FILE", help=f"such as {_EXAMPLE}")
        super().add_arguments(parser)

    def handle(self, *args: Any, corpus: str, file: Path, **_: Any) -> None:
        check_new_file(file, _EXAMPLE)
        try:
            live.require_data()
            if versions.is_behind(connection):
                raise CommandError("The data is of an older version. Run `featreview migrate`.")
            chosen = _named(corpus)
            owners = [m.user_id for m in chosen.memberships.unrevoked().filter(role=Role.OWNER)]
            stream = exporting.export(chosen, owners[0] if len(owners) == 1 else None)
            with partial_files.becoming(file) as partial, partial.open("wb") as output:
                output.writelines(stream)
        except versions.Unusable as error:
            raise CommandError(error) from None
        except (OSError, DatabaseError) as error:
            raise CommandError(f"Cannot write {file}: {live.reason(error)}.") from None
        self.stdout.write(f"The archive of {chosen} is {file}")


def _named(typed: str) -> Corpus:
    """One that is still being imported has no owner yet. A deleted one can be exported."""
    owned = Corpus.objects.filter(memberships__role=Role.OWNER, memberships__revoked_at=None)
    corpora = list(owned.distinct().only("name", "deleted_at").order_by("pk"))
    found = [c for c in corpora if str(c.pk) == typed] or [
        c for c in corpora if c.name.casefold() == typed.casefold()
    ]
    if len(found) == 1:
        return found[0]
    cause = "More than one corpus is named" if found else "There is no corpus"
    listed = (f"\n{c.pk:>6}  {c}{' (deleted)' * bool(c.deleted_at)}" for c in found or corpora)
    advice = " Give one of these numbers:" if corpora else ""
    raise CommandError(f"{cause} “{typed}”.{advice}{''.join(listed)}")
