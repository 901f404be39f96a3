"""What the apps need to know of archives and backups."""

from featreview._formats.whole_files import (
    ABOUT_A_BACKUP,
    ENDING,
    HEAD_BYTES,
    MANIFEST,
    is_archive,
    is_backup,
)

__all__ = ["ABOUT_A_BACKUP", "ENDING", "HEAD_BYTES", "MANIFEST", "is_archive", "is_backup"]
