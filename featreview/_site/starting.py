"""The parts of a running featreview. `serve` has them all, and `worker` has no pages."""

import gc
import signal
import sys
import threading

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection
from django.urls import reverse

from featreview._accounts.models import SecretKey
from featreview._jobs.workers import JOBS_AT_ONCE, start_workers
from featreview._site.database.backups import back_up_daily
from featreview._site.handler import Handler


def open_data() -> None:
    """Make it, or bring it up to this version."""
    try:
        call_command("migrate", verbosity=0, skip_checks=True)
    except DatabaseError as error:
        raise CommandError(f"Cannot open the data in {whereabouts()}: {error}") from None


def whereabouts() -> str:
    if connection.vendor == "sqlite":
        return str(settings.DATA_FOLDER)
    return f"the PostgreSQL database {connection.settings_dict['NAME']}"


def pages() -> Handler:
    settings.SECRET_KEY = SecretKey.objects.get_or_create(pk=1)[0].text
    handler = Handler()
    reverse("health")  # This loads every view, for which the first visitor would wait.
    gc.freeze()  # Searching the loaded code for garbage would add 100 ms to every few pages.
    return handler


def background(jobs_at_once: int = JOBS_AT_ONCE) -> None:
    start_workers(jobs_at_once)
    threading.Thread(target=back_up_daily, daemon=True).start()


def stop_when_told() -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
