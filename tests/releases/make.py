"""Keep a backup and two archives of this release, which every later one must prove it can open.

python -m tests.releases.make [--overwrite]
"""

import argparse
import gzip
import json
import os
import sys
import tempfile
from pathlib import Path

import django

from featreview import __version__

PASSWORD = "correct-horse"
#: Django's groups, for which featreview has no use.
_UNUSED = {"auth.group"}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--overwrite", action="store_true", help="only before the release is out")
    folder = Path(__file__).with_name(__version__)
    if not parser.parse_args().overwrite and folder.exists():
        sys.exit(f"{folder} exists. If {__version__} is not released yet, add --overwrite.")
    with tempfile.TemporaryDirectory() as data:
        for variable in ("DATABASE_URL", "REDIS_URL", "FEATREVIEW_URL"):
            os.environ.pop(variable, None)
        os.environ.update(FEATREVIEW_DATA=data, DJANGO_SETTINGS_MODULE="featreview._site.settings")
        django.setup()
        files = _make(Path(data))
    folder.mkdir(exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)
        print(f"{folder / name}: {len(content):,} bytes")


def _make(data):
    from django.conf import settings
    from django.db import connection
    from django.test import Client
    from django.test.utils import setup_test_environment
    from django.urls import reverse

    from featreview._accounts.models import User
    from featreview._api import _tokens
    from featreview._archives import erasing
    from featreview._corpora import deleting, members
    from featreview._site import starting
    from featreview._site.database import backup_files
    from tests import world
    from tests.archives import fieldwork, moving

    setup_test_environment()
    starting.open_data()
    starting.pages()
    user = User.objects.create_user("maria", password=PASSWORD)
    corpus = fieldwork.corpus(user)
    treebank = fieldwork.treebank(user, corpus.corpus)
    files = {f"{o.corpus.kind}.featreview": moving.exported(o) for o in (corpus, treebank)}

    invitation = corpus.corpus.invitations.get(name=fieldwork.JUDGE)
    keys = {"link": members.renew(corpus, invitation), "token": _tokens.issue(user, "notebook")}
    keys["session"] = world.Visitor(corpus).cookies[settings.SESSION_COOKIE_NAME].value
    Client().post(reverse("sign-in"), {"username": "maria", "password": "wrong"})
    moving.sent(user, files["corpus.featreview"])
    deleting.delete(world.imported(user))
    erasing.erase_overdue()
    if empty := {label for label, count in moving.row_counts().items() if not count} - _UNUSED:
        sys.exit(f"Put something into {', '.join(sorted(empty))}, in tests/archives/fieldwork.py.")

    backup_files.back_up(data / "backup")
    connection.close()
    files["backup.sqlite3.gz"] = gzip.compress((data / "backup").read_bytes(), mtime=0)
    return files | {"ways-in.json": json.dumps(keys, indent=1).encode() + b"\n"}


if __name__ == "__main__":
    main()
