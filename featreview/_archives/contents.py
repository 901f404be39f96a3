"""Which rows are a corpus's. Exporting, importing and erasing all go by this."""

from dataclasses import dataclass, field
from typing import Any

from django.db import DEFAULT_DB_ALIAS
from django.db.models import ForeignKey, Q, QuerySet

from featreview._archives.copying.rows import Model, fields
from featreview._corpora import models as corpora
from featreview._detection import models as detection
from featreview._elicitation import models as elicitation
from featreview._grammars import models as grammars
from featreview._jobs.models import Job
from featreview._language_models import models as language_models
from featreview._review import models as review
from featreview._treebanks import models as treebanks


@dataclass(frozen=True)
class Table:
    model: Model
    #: The lookup that leads from a row to its corpus.
    path: str = "corpus"
    #: Leaves out of an archive what an unfinished import is still writing.
    whole: Q = field(default_factory=Q)
    #: If not, it is only erased with the corpus.
    is_archived: bool = True

    def rows(self, corpus_id: int, alias: str = DEFAULT_DB_ALIAS) -> QuerySet[Any]:
        return self.model._base_manager.using(alias).filter(**{self.path: corpus_id})


_PUBLISHED = Q(revision__number__isnull=False)

#: Each comes after the tables that it points to.
TABLES = (
    Table(corpora.Corpus, "pk"),
    Table(corpora.Membership),
    Table(corpora.Invitation, is_archived=False),  # A link is a secret of one installation.
    Table(corpora.Event),
    Table(corpora.Upload, whole=_PUBLISHED),
    Table(corpora.Revision, whole=Q(number__isnull=False)),
    Table(corpora.Sentence, whole=_PUBLISHED),
    Table(detection.Run),
    Table(detection.Pairing),
    Table(detection.Proposal, "run__corpus"),
    Table(detection.ValueCluster, "run__corpus"),
    Table(detection.Contrast, "run__corpus"),
    Table(detection.Suspect, "run__corpus"),
    Table(detection.Dismissal, "sentence__corpus"),
    Table(corpora.Flag, "sentence__corpus"),
    Table(review.Judgement, "pairing__corpus"),
    Table(review.Ruling, "pairing__corpus"),
    Table(review.Round),
    Table(review.RoundItem, "round__corpus"),
    Table(review.Reservation, "pairing__corpus", is_archived=False),  # It lasts minutes.
    Table(elicitation.Answer),
    Table(elicitation.Plan, "run__corpus"),
    Table(elicitation.Hand, "member__corpus", is_archived=False),  # So does this.
    Table(treebanks.Collection),
    Table(treebanks.StoredExample, "collection"),
    Table(treebanks.Correction, "example__collection"),
    Table(language_models.Training, "collection"),
    Table(language_models.Entry, "training__collection"),
    Table(language_models.Place, "training__collection"),
    Table(grammars.StoredGrammar, "collection"),
    Table(grammars.Member, "grammar__collection"),
)
#: These name no corpus. Their rows go with the rows that point to them.
ATTACHED: tuple[Model, ...] = (treebanks.GlossedUpload, corpora.StoredFile, Job)
#: Keys of other corpora, which an archive leaves empty.
OUTWARD: dict[Model, str] = {grammars.StoredGrammar: "lexicon_id"}


def archived(corpus_id: int, alias: str = DEFAULT_DB_ALIAS) -> dict[Model, QuerySet[Any]]:
    found = {t.model: t.rows(corpus_id, alias).filter(t.whole) for t in TABLES if t.is_archived}
    for attached in ATTACHED:
        pointed_to = Q()
        for model, rows in found.items():
            for key in foreign_keys(model):
                if key.related_model is attached:
                    pointed_to |= Q(pk__in=rows.values(key.attname))
        found[attached] = attached._base_manager.using(alias).filter(pointed_to)
    return found


def foreign_keys(model: Model) -> "list[ForeignKey[Any, Any]]":
    return [each for each in fields(model) if isinstance(each, ForeignKey)]
