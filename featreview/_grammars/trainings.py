"""Starting to train a collection's grammar, and finding the one that stands."""

from django.db.models import QuerySet

from featreview._corpora.access import Refused
from featreview._corpora.models import Ability, Corpus, Kind, Membership
from featreview._database.transactions import in_turn
from featreview._grammars.models import StoredGrammar
from featreview._jobs import queue
from featreview._jobs.models import Job
from featreview._treebanks.models import Collection

TRAIN = "train-grammar"


@in_turn()
def start(owner: Membership, *, plain: bool = False, lexicon: Corpus | None = None) -> None:
    if not Collection.objects.filter(pk=owner.corpus_id, is_imported=True).exists():
        raise Refused("The examples are not imported yet.")
    if earlier := latest(owner.corpus):
        queue.cancel(earlier.job)
    StoredGrammar.objects.create(
        collection_id=owner.corpus_id, job=queue.start(TRAIN), is_plain=plain, lexicon=lexicon
    )
    owner.log("Started to train a translation grammar")


def latest(corpus: Corpus) -> StoredGrammar | None:
    return _of(corpus).last()


def current(corpus: Corpus) -> StoredGrammar | None:
    return _of(corpus).filter(job__state=Job.State.DONE).last()


def lexicons(member: Membership) -> list[Corpus]:
    """The corpora whose lexicon this person may see."""
    hers = Membership.objects.active().filter(user=member.user_id, corpus__kind=Kind.CORPUS)
    return [
        m.corpus for m in hers.select_related("corpus").order_by("-corpus") if m.can(Ability.VIEW)
    ]


def likely_lexicon(member: Membership) -> Corpus | None:
    """The one last used, or else that of the corpus which the collection was made from."""
    if last := latest(member.corpus):
        return last.lexicon
    name = Collection.objects.values_list("upload__name", flat=True).get(pk=member.corpus_id)
    return next((c for c in lexicons(member) if name.startswith(f"{c}, glossed.")), None)


def _of(corpus: Corpus) -> QuerySet[StoredGrammar]:
    grammars = StoredGrammar.objects.filter(collection=corpus.pk).select_related("job")
    return grammars.defer("archive").order_by("pk")
