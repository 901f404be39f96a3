"""Telling an archive or a backup from a file of sentences, by its first bytes."""

from featreview._formats.problems import refusal

ENDING = ".featreview"
#: The first part of an archive's zip.
MANIFEST = "featreview-archive.json"
HEAD_BYTES = 100
ABOUT_A_BACKUP = (
    "This is a database, such as a backup of all of featreview's data. "
    "A backup is brought back with the command `featreview restore FILE`."
)
_ABOUT_AN_ARCHIVE = (
    "This is the archive of a whole corpus or treebank. "
    "Import it from the start page, or with the command `featreview import FILE`."
)


def is_archive(head: bytes) -> bool:
    return head.startswith(b"PK\x03\x04") and MANIFEST.encode() in head[:HEAD_BYTES]


def is_backup(head: bytes) -> bool:
    return head.startswith(b"SQLite format 3\0")


def refuse_whole_file(head: bytes) -> None:
    if is_archive(head):
        raise refusal(_ABOUT_AN_ARCHIVE)
    if is_backup(head):
        raise refusal(ABOUT_A_BACKUP)
