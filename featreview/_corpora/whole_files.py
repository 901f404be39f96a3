"""Telling an archive or a backup from a file of sentences, by its first bytes."""

ENDING = ".featreview"
#: The first part of an archive's zip.
MANIFEST = "featreview-archive.json"
HEAD_BYTES = 100
ABOUT_A_BACKUP = (
    "This is a database, such as a backup of all of featreview's data. "
    "A backup is brought back with the command `featreview restore FILE`."
)


def is_archive(head: bytes) -> bool:
    return head.startswith(b"PK\x03\x04") and MANIFEST.encode() in head[:HEAD_BYTES]


def is_backup(head: bytes) -> bool:
    return head.startswith(b"SQLite format 3\0")
