"""What is trained on a collection. The last one that finished stands, and replaces the others."""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from django.db.models import BinaryField, QuerySet

from featreview._corpora.models import Corpus, Membership
from featreview._database.transactions import in_turn
from featreview._jobs import queue
from featreview._jobs.attempts import Attempt
from featreview._jobs.models import Job
from featreview._treebanks.models import Trained

_T = TypeVar("_T", bound=Trained)


@dataclass(frozen=True)
class Trainings(Generic[_T]):
    model: type[_T]
    job_kind: str
    #: As the history names it.
    name: str

    def start(self, owner: Membership, **fields: Any) -> None:
        with in_turn():
            self.cancel(owner.corpus)
            job = queue.start(self.job_kind)
            self._all().create(collection_id=owner.corpus_id, job=job, **fields)
            owner.log(f"Started to train a {self.name}")

    def cancel(self, corpus: Corpus) -> None:
        if job := self.latest_job(corpus):
            queue.cancel(job)

    def latest(self, corpus: Corpus) -> _T | None:
        return self._all().filter(collection=corpus.pk).last()

    def latest_job(self, corpus: Corpus) -> Job | None:
        latest = self.latest(corpus)
        return latest.job if latest else None

    def current(self, corpus: Corpus) -> _T | None:
        return self._all().filter(collection=corpus.pk, job__state=Job.State.DONE).last()

    def file(self, trained: _T, field: str) -> bytes | None:
        """None if a newer training has just replaced it."""
        data = self._all().filter(pk=trained.pk).values_list(field, flat=True).first()
        return None if data is None else bytes(data)

    def held_by(self, attempt: Attempt) -> _T | None:
        """None if a newer training has replaced it."""
        return self._all().filter(job=attempt.job_id).first()

    def publish(self, attempt: Attempt, trained: _T, *fields: str) -> None:
        with attempt.publishing():
            trained.save(update_fields=fields)
            self._all().filter(collection=trained.collection_id, pk__lt=trained.pk).delete()

    def _all(self) -> QuerySet[_T]:
        files = [f.name for f in self.model._meta.fields if isinstance(f, BinaryField)]
        return self.model._default_manager.select_related("job").defer(*files).order_by("pk")
