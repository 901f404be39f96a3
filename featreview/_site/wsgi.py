"""The pages, with the job workers beside them in the same process."""

import os

from django.core.wsgi import get_wsgi_application

from featreview._site import data_folder

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "featreview._site.settings")
data_folder.prepare()
application = get_wsgi_application()

from featreview._jobs.workers import start_workers  # noqa: E402  (needs the apps loaded)

start_workers()
