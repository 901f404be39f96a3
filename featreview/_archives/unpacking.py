"""From an archive to a scratch database of this version.

The rows go into tables as the archive's featreview had them, and the migrations do the rest, just
as they do for a live database. So a new release needs no code to read the archives of old ones.
"""

import json
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any

from django.apps.registry import Apps
from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import IntegrityError, models, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

from featreview._archives import container
from featreview._archives.container import Archive
from featreview._archives.copying import partial_files, rows, scratch
from featreview._archives.copying.rows import Model, Row
from featreview._archives.copying.versions import Unusable, is_consistent
from featreview._archives.manifest import damaged
from featreview._engine.progress import Progress
from featreview._formats.limits import MEGABYTE

#: The rows are on the disk twice, with their indexes, until the scratch database goes.
_SPACE_PER_BYTE = 3
_TYPES: dict[Any, tuple[type, ...]] = {
    (models.CharField, models.TextField): (str,),
    (models.IntegerField, models.ForeignKey): (int,),
    models.BooleanField: (bool,),
    models.FloatField: (float, int),
}


@contextmanager
def unpacked(archive: Archive, report: Progress) -> Iterator[BaseDatabaseWrapper]:
    needed = _SPACE_PER_BYTE * archive.unpacked_bytes
    if shutil.disk_usage(settings.DATA_FOLDER).free < needed:
        raise Unusable(
            f"Importing this archive takes {needed // MEGABYTE + 1:,} MB of free space on the disk "
            "of the computer that runs featreview. Free some space, and try again."
        )
    with (
        partial_files.folder_in(settings.DATA_FOLDER) as folder,
        scratch.opened(folder / "rows") as database,
    ):
        migrations = set(archive.manifest.migrations)
        if not is_consistent(migrations):
            raise damaged("its manifest names no version that featreview ever had")
        then = scratch.make_tables(database, migrations)
        try:
            with database.constraint_checks_disabled(), transaction.atomic(database.alias):
                _load(archive, then, database, report)
            database.check_constraints()
        except (IntegrityError, OverflowError, UnicodeError) as error:
            raise damaged(f"its rows do not fit together ({str(error).rstrip('.')})") from None
        scratch.bring_up_to_date(database)
        yield database


def _load(archive: Archive, then: Apps, database: BaseDatabaseWrapper, report: Progress) -> None:
    manifest = archive.manifest
    user = then.get_model(settings.AUTH_USER_MODEL)
    user._base_manager.using(database.alias).bulk_create(
        user(pk=person.key, username=str(person.key)) for person in manifest.people
    )
    known = {model._meta.label_lower: model for model in then.get_models()}
    done, total = 0, max(sum(manifest.tables.values()), 1)
    for label, count in manifest.tables.items():
        if label not in known:
            raise damaged(f"featreview has no table {label}")
        expected = done + count
        for batch in rows.batches(known[label], _rows(archive, known[label])):
            rows.write(database, known[label], batch)
            done += len(batch)
            report(min(done / total, 1))
        if done != expected:
            raise damaged(f"{container.table_name(label)} should have {count:,} rows")


def _rows(archive: Archive, model: Model) -> Iterator[Row]:
    label = model._meta.label_lower
    name = container.table_name(label)
    files = [f.attname for f in rows.fields(model) if isinstance(f, models.BinaryField)]
    readers = {f.attname: _reader(f) for f in rows.fields(model) if f.attname not in files}
    for number, line in enumerate(archive.lines(name), 1):
        try:
            row = json.loads(line)
        except (ValueError, RecursionError):
            raise damaged(f"line {number:,} of {name} is not JSON") from None
        if not isinstance(row, dict) or row.keys() != readers.keys():
            raise damaged(f"line {number:,} of {name} has the wrong fields")
        for field, read in readers.items():
            try:
                row[field] = read(row[field])
            except (TypeError, ValueError, OverflowError, ValidationError):
                raise damaged(f"line {number:,} of {name} has a wrong {field}") from None
        for field in files:
            row[field] = archive.read(
                container.file_name(label, row[model._meta.pk.attname], field)
            )
        yield row


def _reader(field: "models.Field[Any, Any]") -> Callable[[Any], Any]:
    """SQLite would store any value in any column, so each is checked here."""
    types = next((types for kind, types in _TYPES.items() if isinstance(field, kind)), ())
    choices = {value for value, _ in field.flatchoices}

    def read(value: Any) -> Any:
        if value is None and field.null:
            return None
        if isinstance(field, models.DateTimeField):
            return datetime.fromisoformat(value).astimezone(UTC)
        return field.to_python(value)

    def check(value: Any) -> Any:
        if type(value) in types and (not choices or value in choices):
            return value
        if value is None and field.null:
            return None
        raise TypeError

    return check if types else read
