"""Copying an archive's rows into the live database, where no one sees them until all are there."""

from dataclasses import dataclass, field
from typing import Any

from django.db import DataError, connection
from django.db.models import QuerySet
from django.utils import timezone

from featreview._accounts.models import User
from featreview._archives import contents, people, soundness
from featreview._archives.container import Archive
from featreview._archives.copying import rows
from featreview._archives.copying.rows import Model, Row
from featreview._archives.copying.versions import Unusable
from featreview._archives.erasing import Step
from featreview._archives.keys import HIDDEN, Keys
from featreview._archives.manifest import damaged
from featreview._archives.names import unused
from featreview._archives.unpacking import unpacked
from featreview._corpora.models import Corpus, Membership
from featreview._engine.progress import Progress, stage
from featreview._jobs.models import Job
from featreview._treebanks.models import Collection

_UNPACKING = 0.4
_CUT_OFF = "This was still going on when the archive was made. Start it again."


def begin() -> Corpus:
    """As a deleted corpus with no owner, an import that is given up is erased in due course."""
    return Corpus.objects.create(deleted_at=timezone.now())


def fill(
    corpus: Corpus,
    archive: Archive,
    owner: User,
    herself: int | None,
    step: Step,
    report: Progress,
) -> None:
    """`herself` is the archive's key of the person whose work becomes the owner's."""
    with unpacked(archive, stage(report, 0, _UNPACKING)) as source:
        tables = contents.archived(_the_corpus(source.alias), source.alias)
        copier = _Copier(tables, owner)
        members = set(tables[Membership].values_list("user", flat=True))
        try:
            with step():
                copier.take_over(corpus)
                theirs = [person for person in archive.manifest.people if person.key in members]
                for old, new in people.accounts(theirs, owner, herself):
                    copier.keys.add(User, old, new)
                copier.insert(Membership, list(rows.read(tables[Membership])))
            copier.copy_the_rest(step, stage(report, _UNPACKING, 1))
        except DataError as error:
            cause = str(error).partition("\n")[0]
            raise Unusable(f"This database cannot hold the archive: {cause}.") from None


def publish(corpus: Corpus, owner: User, file_name: str) -> None:
    """Call this in a transaction."""
    corpus.refresh_from_db()
    hers = Membership.objects.unrevoked().filter(user=owner, corpus__kind=corpus.kind)
    taken = {name.casefold() for name in hers.values_list("corpus__name", flat=True)}
    corpus.name, corpus.deleted_at = unused(corpus.name, taken), None
    corpus.save(update_fields=["name", "deleted_at"])
    people.let_in(corpus, owner).log(f"Imported the archive {file_name}")


def _the_corpus(alias: str) -> int:
    found = list(Corpus.objects.using(alias).only("kind").order_by("pk")[:2])
    if len(found) != 1 or found[0].is_treebank != Collection.objects.using(alias).exists():
        raise damaged("it does not hold just one corpus")
    return found[0].pk


@dataclass
class _Copier:
    """Rows are copied in the order of their keys, and so keep that order."""

    tables: dict[Model, QuerySet[Any]]
    owner: User
    keys: Keys = field(default_factory=Keys)

    def take_over(self, corpus: Corpus) -> None:
        [row] = rows.read(self.tables[Corpus])
        with soundness.checking(Corpus, row):
            self.keys.add(Corpus, row.pop("id"), corpus.pk)
        Corpus.objects.filter(pk=corpus.pk).update(**row | {"deleted_at": corpus.deleted_at})

    def copy_the_rest(self, step: Step, report: Progress) -> None:
        rest = [m for m in self.tables if m not in (Corpus, Membership, *contents.ATTACHED)]
        done, total = 0, sum(self.tables[model].count() for model in rest)
        for model in rest:
            pointed_to = [key.related_model for key in contents.foreign_keys(model)]
            attached = [each for each in contents.ATTACHED if each in pointed_to]
            size = min(rows.batch_size(each) for each in (model, *attached))
            for batch in rows.batches(model, rows.read(self.tables[model]), size):
                with step():
                    self.insert(model, batch)
                done += len(batch)
                report(done / total)

    def insert(self, model: Model, batch: list[Row]) -> None:
        primary, pointers = model._meta.pk, contents.foreign_keys(model)
        old = [row[primary.attname] for row in batch]
        if primary.is_relation:
            new = [self.keys(Corpus, key) for key in old]
        else:
            new = rows.new_keys(connection, model, len(batch))
        for row, old_key, new_key in zip(batch, old, new, strict=True):
            with soundness.checking(model, row):
                if model in HIDDEN:
                    HIDDEN[model](row, self.keys)
            for key in pointers:
                if row[key.attname] is not None:
                    row[key.attname] = self._key(key.related_model, row[key.attname])
            row[primary.attname] = new_key
            self.keys.add(model, old_key, new_key)
            if model is Membership:
                people.while_hidden(row, self.owner)
            if model is Job and row["state"] in Job.UNFINISHED:
                row.update(state=Job.State.FAILED.value, error=_CUT_OFF, finished_at=timezone.now())
        rows.write(connection, model, batch)

    def _key(self, model: Any, old: int) -> int:
        """A file or a job comes in one transaction with the row that needs it, or not at all."""
        if model in contents.ATTACHED and self.keys.find(model, old) is None:
            self.insert(model, list(rows.read(self.tables[model].filter(pk=old))))
        return self.keys(model, old)
