"""Starting a training, and asking things of the one that has finished."""

from dataclasses import asdict

from django.db.models import Exists, OuterRef, Q, QuerySet

from featreview._corpora.access import Refused
from featreview._corpora.models import Corpus, Membership
from featreview._database.transactions import in_turn
from featreview._jobs import queue
from featreview._jobs.models import Job
from featreview._language_models.models import Entry, Place, Training
from featreview._syntax.lm import Options
from featreview._syntax.lm.events import SYMBOLS
from featreview._treebanks.models import Collection, Correction

TRAIN = "train-language-model"


@in_turn()
def start(owner: Membership, order: int, options: Options) -> None:
    collection = Collection.objects.only("is_imported").get(pk=owner.corpus_id)
    if not collection.is_imported:
        raise Refused("The trees are not imported yet.")
    if earlier := latest(owner.corpus):
        queue.cancel(earlier.job)
    Training.objects.create(
        collection=collection, job=queue.start(TRAIN), order=order, stored_options=asdict(options)
    )
    owner.log(f"Started to train a {order}-gram language model")


def latest(corpus: Corpus) -> Training | None:
    return _of(corpus).last()


def current(corpus: Corpus) -> Training | None:
    return _of(corpus).filter(job__state=Job.State.DONE).last()


def look_up(training: Training, typed: str) -> QuerySet[Entry]:
    """The word with any features; else the words that begin so. The commonest first."""
    entries = training.entries.order_by("-occurrences", "pk")
    if not typed:
        return entries.exclude(word__in=SYMBOLS)
    word = training.options.symbol(typed)
    exact = entries.filter(Q(word__in=(typed, word)) | Q(word__startswith=f"{word}|"))
    return exact if exact.exists() else entries.filter(word__startswith=word)


def open_places(training: Training, member: Membership) -> QuerySet[Place]:
    """The queue, without the trees that this member has checked."""
    hers = Correction.objects.filter(
        example=OuterRef("example"), author=member.user_id, is_ruling=False
    )
    checked = hers.exclude(checked_conllu="").exclude(Exists(hers.filter(pk__gt=OuterRef("pk"))))
    places = training.places.exclude(Exists(checked)).order_by("rank")
    return places.select_related("example").defer("example__conllu")


def _of(corpus: Corpus) -> QuerySet[Training]:
    trainings = Training.objects.filter(collection=corpus.pk).select_related("job")
    return trainings.defer("arpa", "counts").order_by("pk")
