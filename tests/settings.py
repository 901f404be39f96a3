"""The product's settings, kept away from the user's own data."""

import atexit
import shutil
import tempfile
from pathlib import Path

from featreview._site.settings import *  # noqa: F403
from featreview._site.settings import DATABASES

DATA_FOLDER = Path(tempfile.mkdtemp(prefix="featreview-tests-"))
atexit.register(shutil.rmtree, DATA_FOLDER, ignore_errors=True)
DATABASES["default"]["NAME"] = DATA_FOLDER / "featreview.sqlite3"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
