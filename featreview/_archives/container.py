"""The archive as a file: a zip of the manifest, JSON lines for each table, and the stored files."""

import io
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, cast

from featreview._archives.copying.versions import Unusable
from featreview._archives.manifest import Manifest, damaged
from featreview._formats import whole_files
from featreview._formats.limits import MEGABYTE

#: Of the manifest, and of the zip's list of its parts.
_MAX_INDEX_BYTES = 10 * MEGABYTE
_MAX_ROW_BYTES = 64 * MEGABYTE
_MAX_STORED_FILE_BYTES = 500 * MEGABYTE
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError),
    *(ValueError, OverflowError, OSError),
)


def table_name(label: str) -> str:
    return f"tables/{label}.jsonl"


def file_name(label: str, key: int, field: str) -> str:
    return f"files/{label}/{key}.{field}"


class Archive:
    """It may come from anyone, so no part is trusted to be what it says."""

    def __init__(self, file: IO[bytes]) -> None:
        head = file.read(whole_files.HEAD_BYTES)
        try:
            self._zip = zipfile.ZipFile(cast(IO[bytes], _InSmallReads(file)))
        except _DAMAGE:
            if whole_files.is_archive(head):
                raise damaged("it is cut short") from None
            raise _foreign(head) from None
        # A Mac may have unpacked it, and its user packed the folder again.
        manifests = [n for n in self._zip.namelist() if n.split("/")[-1] == whole_files.MANIFEST]
        if not manifests:
            raise _foreign(head)
        self._root = manifests[0].removesuffix(whole_files.MANIFEST)
        self.manifest = Manifest.parse(self.read(whole_files.MANIFEST, _MAX_INDEX_BYTES))
        #: zipfile gives no more of a part than the size that it declares.
        self.unpacked_bytes = sum(part.file_size for part in self._zip.infolist())

    def lines(self, name: str) -> Iterator[bytes]:
        with self._open(name) as part:
            buffered = io.BufferedReader(cast(Any, part))
            while line := buffered.readline(_MAX_ROW_BYTES):
                if len(line) == _MAX_ROW_BYTES:
                    raise _too_large(f"A row of {name}", _MAX_ROW_BYTES)
                yield line

    def read(self, name: str, limit: int = _MAX_STORED_FILE_BYTES) -> bytes:
        with self._open(name) as part:
            if self._zip.getinfo(self._root + name).file_size > limit:
                raise _too_large(name, limit)
            shutil.copyfileobj(part, whole := io.BytesIO())
            return whole.getvalue()

    @contextmanager
    def _open(self, name: str) -> Iterator[IO[bytes]]:
        try:
            info = self._zip.getinfo(self._root + name)
        except KeyError:
            raise damaged(f"it lacks {name}") from None
        # The other methods unpack without a bound, whatever size is declared.
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise damaged(f"{name} is packed in a way that featreview does not use")
        try:
            with self._zip.open(info) as part:
                yield part
        except _DAMAGE:
            raise damaged(f"{name} cannot be unpacked") from None


class _InSmallReads:
    """zipfile reads the list of parts at once, and makes an object of each, however many."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self.seek, self.tell, self.seekable = file.seek, file.tell, file.seekable

    def read(self, size: int = -1) -> bytes:
        if size > _MAX_INDEX_BYTES:
            raise _too_large("The list of parts", _MAX_INDEX_BYTES)
        return self._file.read(size)


def _too_large(what: str, limit: int) -> Unusable:
    return Unusable(f"{what} in this archive is larger than the limit of {limit // MEGABYTE} MB.")


def _foreign(head: bytes) -> Unusable:
    if whole_files.is_backup(head):
        return Unusable(whole_files.ABOUT_A_BACKUP)
    return Unusable(
        "This is not an archive of featreview. An archive comes from a corpus's Settings page, and "
        f"its name ends in {whole_files.ENDING}. Sentences are uploaded on the start page."
    )
