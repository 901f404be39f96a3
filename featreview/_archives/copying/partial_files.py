"""Files that are not whole yet. What a kill leaves behind is cleared away the next time."""

import os
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_PREFIX = ".featreview-partial-"
#: Whoever works in such a folder writes to it far more often than this.
_ABANDONED_AFTER = 6 * 60 * 60


@contextmanager
def folder_in(parent: Path) -> Iterator[Path]:
    clear_abandoned(parent)
    with tempfile.TemporaryDirectory(dir=parent, prefix=_PREFIX) as folder:
        yield Path(folder)


@contextmanager
def becoming(target: Path) -> Iterator[Path]:
    """A name to write to. The file gets the target's name once it is whole and on the disk."""
    with folder_in(target.parent) as folder:
        partial = folder / "partial"
        yield partial
        with partial.open("rb+") as file:
            os.fsync(file.fileno())
        with suppress(OSError):  # A memory stick may have no permissions.
            partial.chmod(0o600)
        partial.replace(target)


def clear_abandoned(parent: Path, after: float = _ABANDONED_AFTER) -> None:
    for folder in parent.glob(f"{_PREFIX}*"):
        with suppress(OSError):  # Its owner has just finished.
            touched = max(each.stat().st_mtime for each in (folder, *folder.iterdir()))
            if time.time() - touched >= after:
                shutil.rmtree(folder)
