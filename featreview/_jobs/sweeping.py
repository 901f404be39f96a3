"""Finding the jobs whose worker has died."""

from collections import Counter
from datetime import datetime

from featreview._database.transactions import in_turn
from featreview._jobs import bell
from featreview._jobs.models import Job

#: How many sweeps in a row must find a heartbeat unchanged.
SILENT_SWEEPS = 8


class Sweeper:
    """It counts sweeps and reads no clock: machines disagree on the time, and laptops sleep."""

    def __init__(self) -> None:
        self._sightings: Counter[tuple[int, datetime]] = Counter()

    def sweep(self) -> None:
        running = Job.objects.filter(state=Job.State.RUNNING)
        beats = []
        if running.exists():
            # A long transaction holds heartbeats up. It must hold up the counting too.
            with in_turn():
                beats = list(running.values_list("pk", "heartbeat"))
        self._sightings = Counter({beat: self._sightings[beat] + 1 for beat in beats})
        for (job_id, heartbeat), count in self._sightings.items():
            if count >= SILENT_SWEEPS:
                running.filter(pk=job_id, heartbeat=heartbeat).update(state=Job.State.QUEUED)
                bell.ring()
