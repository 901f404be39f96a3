"""For Django's `runserver`: the pages, with the workers beside them."""

from featreview._jobs.workers import start_workers
from featreview._site import starting

application = starting.pages()
start_workers()
