from django.db import models
from django.utils import timezone


class Job(models.Model):
    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    UNFINISHED = (State.QUEUED, State.RUNNING)

    #: The name under which its handler is registered.
    kind = models.CharField(max_length=30)
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    #: From 0 to 1.
    progress = models.FloatField(default=0)
    #: Counts the starts, and so tells the worker that holds the job from one that has lost it.
    attempts = models.PositiveIntegerField(default=0)
    #: When its worker was last heard from, by that worker's clock.
    heartbeat = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    @property
    def is_unfinished(self) -> bool:
        return self.state in self.UNFINISHED

    @property
    def is_done(self) -> bool:
        return self.state == self.State.DONE

    @property
    def percent(self) -> int:
        return round(100 * self.progress)
