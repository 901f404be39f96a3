"""Starting to project a collection again. Until that has finished, its trees stay as they are."""

from featreview._corpora.models import Membership
from featreview._database.transactions import in_turn
from featreview._jobs import queue
from featreview._treebanks.models import Collection

PROJECT = "project"


@in_turn()
def start(owner: Membership, method: str) -> None:
    cancel(owner)
    Collection.objects.filter(pk=owner.corpus_id).update(job=queue.start(PROJECT), method=method)
    owner.log(f"Started to project again, by the {method} method")


def cancel(owner: Membership) -> None:
    queue.cancel(Collection.objects.only("job").get(pk=owner.corpus_id).job)
