"""The folder that holds everything a user has stored, or on PostgreSQL only the backups."""

import os
from pathlib import Path

from platformdirs import user_data_path

VARIABLE = "FEATREVIEW_DATA"


def locate() -> Path:
    chosen = os.environ.get(VARIABLE)
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("featreview", False)


def prepare() -> None:
    locate().mkdir(mode=0o700, parents=True, exist_ok=True)
