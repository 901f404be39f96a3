"""Writing a corpus's archive as a stream, from one snapshot of the database."""

import json
from collections.abc import Generator, Iterator
from contextlib import closing
from datetime import date
from typing import IO, Any, cast
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.db import connection
from django.db.models import BinaryField, QuerySet
from django.utils import timezone

from featreview import __version__
from featreview._archives import container, contents
from featreview._archives.copying import rows, versions
from featreview._archives.copying.rows import Model
from featreview._archives.manifest import Manifest, Person
from featreview._corpora.models import Corpus
from featreview._database.snapshots import snapshot
from featreview._formats import whole_files

_Chunks = Generator[bytes, None, None]
_Part = tuple[str, _Chunks]

_CHUNK = 1 << 20
_as_json = json.JSONEncoder(
    ensure_ascii=False,
    separators=(",", ":"),
    default=lambda value: value.isoformat() if isinstance(value, date) else str(value),
).encode


def export(corpus: Corpus, user_id: int | None = None) -> Iterator[bytes]:
    """`user_id` is who asks for it."""
    return _zipped(_parts(corpus.pk, user_id))


def _parts(corpus_id: int, user_id: int | None) -> Generator[_Part, None, None]:
    with snapshot():
        tables = contents.archived(corpus_id)
        manifest = _manifest(tables, user_id)
        yield whole_files.MANIFEST, _chunks(manifest.as_json().encode())
        for model, found in tables.items():
            label = model._meta.label_lower
            if label in manifest.tables:
                files = [f.attname for f in rows.fields(model) if isinstance(f, BinaryField)]
                yield container.table_name(label), _lines(found, without=files)
                for key in found.order_by("pk").values_list("pk", flat=True) if files else ():
                    for field in files:
                        data = found.values_list(field, flat=True).get(pk=key)
                        yield container.file_name(label, key, field), _chunks(data)


def _manifest(tables: dict[Model, QuerySet[Any]], user_id: int | None) -> Manifest:
    corpus = tables[Corpus].get()
    members = corpus.memberships.select_related("user").order_by("user")
    counts = {model._meta.label_lower: found.count() for model, found in tables.items()}
    return Manifest(
        featreview=__version__,
        made_at=timezone.now(),
        name=corpus.name,
        people=[Person(member.user_id, str(member.user), member.role) for member in members],
        exported_by=user_id,
        migrations=sorted(versions.applied(connection)),
        tables={label: count for label, count in counts.items() if count},
    )


def _lines(found: QuerySet[Any], without: list[str]) -> _Chunks:
    names = [field.attname for field in rows.fields(found.model) if field.attname not in without]
    emptied = {name: None for name in names if name == contents.OUTWARD.get(found.model)}
    for batch in rows.batches(found.model, rows.read(found, *names)):
        text = "".join(f"{_as_json(row | emptied)}\n" for row in batch)
        yield text.encode(errors="backslashreplace")


def _chunks(data: bytes) -> _Chunks:
    return (data[start : start + _CHUNK] for start in range(0, len(data), _CHUNK))


class _Pipe:
    """A file that cannot seek, so that zipfile never goes back to what has been sent."""

    def __init__(self) -> None:
        self._written: list[bytes] = []

    def write(self, data: bytes) -> int:
        self._written.append(data)
        return len(data)

    def flush(self) -> None:
        pass

    def drain(self) -> bytes:
        written, self._written = self._written, []
        return b"".join(written)


def _zipped(parts: Generator[_Part, None, None]) -> Iterator[bytes]:
    """If the reader goes away, closing the parts ends their snapshot."""
    pipe = _Pipe()
    with closing(parts), ZipFile(cast(IO[bytes], pipe), "w") as archive:
        for name, chunks in parts:
            info = ZipInfo(name)
            info.compress_type = ZIP_DEFLATED
            with closing(chunks), archive.open(info, "w", force_zip64=True) as part:
                for chunk in chunks:
                    part.write(chunk)
                    yield pipe.drain()
    yield pipe.drain()
