"""The product's settings, kept away from the user's own data.

With TEST_DATABASE_URL, the tests make databases of their own on that PostgreSQL server.
"""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

for variable in ("DATABASE_URL", "REDIS_URL", "FEATREVIEW_URL"):
    os.environ.pop(variable, None)

from featreview._site import environment  # noqa: E402
from featreview._site.settings import *  # noqa: E402, F403
from featreview._site.settings import DATABASES  # noqa: E402

DATA_FOLDER = Path(tempfile.mkdtemp(prefix="featreview-tests-"))
atexit.register(shutil.rmtree, DATA_FOLDER, ignore_errors=True)
DATABASES["default"]["NAME"] = DATA_FOLDER / "featreview.sqlite3"
if url := os.environ.get("TEST_DATABASE_URL"):
    DATABASES["default"] = environment.postgresql(url)
    DATABASES["default"]["TEST"] = {"NAME": f"test_featreview_{os.getpid()}"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Otherwise every test client lists the static files before its first request.
WHITENOISE_AUTOREFRESH = True
