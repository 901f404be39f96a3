"""A file's bytes: fetched, held to a limit, and unpacked."""

import gzip
import io
import zlib
from pathlib import Path

from featreview._formats.limits import MAX_FILE_BYTES, MAX_GUNZIPPED_BYTES, MEGABYTE
from featreview._formats.problems import refusal

GZIP_MARK = b"\x1f\x8b"
_MAX_GZIP_RATIO = 1000


def read_file(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """One byte past the limit is enough for a reader to refuse the file."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise refusal(f"{error.strerror}.") from None


def check_size(data: bytes, limit: int = MAX_FILE_BYTES) -> None:
    if len(data) > limit:
        size = f"{limit // MEGABYTE:,} MB" if limit >= MEGABYTE else f"{limit // 1000} kB"
        raise refusal(f"The file is larger than the limit of {size}.")


def unpacked(data: bytes, limit: int = MAX_FILE_BYTES) -> bytes:
    """The file's contents, whether or not it is gzipped. `limit` is for the file itself."""
    check_size(data, limit)
    if not data.startswith(GZIP_MARK):
        return data
    most = min(MAX_GUNZIPPED_BYTES, _MAX_GZIP_RATIO * len(data))
    try:
        contents = gzip.GzipFile(fileobj=io.BytesIO(data)).read(most + 1)
    except (OSError, EOFError, zlib.error):
        raise refusal("This gzip file is damaged or was cut short.") from None
    if len(contents) > most:
        raise refusal(f"The file unpacks to more than {most / MEGABYTE:.3g} MB.")
    return contents
