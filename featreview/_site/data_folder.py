"""The folder that holds everything a user has stored."""

import os
import secrets
from pathlib import Path

from platformdirs import user_data_path

VARIABLE = "FEATREVIEW_DATA"
_KEY_FILE = "secret-key"


def locate() -> Path:
    chosen = os.environ.get(VARIABLE)
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("featreview", False)


def prepare() -> None:
    """Make the folder and its secret key, if they are not there yet."""
    folder = locate()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not _stored_key():
        (folder / _KEY_FILE).touch(mode=0o600)
        (folder / _KEY_FILE).write_text(secrets.token_urlsafe(48), encoding="ascii")


def secret_key() -> str:
    """Commands on files leave no state, so without a folder the key lasts for one process."""
    return _stored_key() or secrets.token_urlsafe(48)


def _stored_key() -> str:
    try:
        return (locate() / _KEY_FILE).read_text(encoding="ascii").strip()
    except OSError:
        return ""
