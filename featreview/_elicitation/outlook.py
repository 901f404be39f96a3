"""How far the translating is: by the latest plan, less what has been translated since."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from django.db.models import Count, QuerySet

from featreview._corpora.models import Corpus, Need, Sentence
from featreview._corpora.wording import Wording
from featreview._elicitation.models import Plan
from featreview._engine.guidance import State


@dataclass(frozen=True)
class Outlook:
    translated: int
    unsayable: int
    needless: int
    #: How many are left to ask, and how many of those the open questions need.
    waiting: int
    remaining: int
    #: The labels of the features that are settled; and of the others, with their open values.
    settled: list[str]
    open: list[tuple[str, str]]

    @property
    def untranslated(self) -> int:
        return self.waiting + self.needless + self.unsayable


def waiting(corpus: Corpus) -> QuerySet[Sentence]:
    """The sentences to ask, in order."""
    return corpus.sentences.filter(need__lte=Need.LATER).order_by("need", "turn", "position", "pk")


def outlook(corpus: Corpus) -> Outlook:
    by_need = corpus.sentences.order_by("need").values_list("need").annotate(Count("pk"))
    counts = Counter(dict(by_need))
    remaining = counts[Need.UNPLANNED] + counts[Need.NEEDED]
    return Outlook(
        counts[Need.TRANSLATED],
        counts[Need.UNSAYABLE],
        counts[Need.NEEDLESS],
        remaining + counts[Need.FURTHER] + counts[Need.LATER],
        remaining,
        *_features(corpus),
    )


def _features(corpus: Corpus) -> tuple[list[str], list[tuple[str, str]]]:
    words = Wording(corpus.specification)
    plans = Plan.objects.filter(run__corpus=corpus, run__chosen_at__isnull=False)
    plan = plans.order_by("-run__number").first()
    open_values: dict[str, dict[str, None]] = defaultdict(dict)
    for standing in plan.standings if plan else ():
        values = open_values[standing["feature"]]
        if standing["state"] == State.OPEN:
            values[words.value(standing["feature"], standing["value"])] = None
    return (
        [words.feature(name) for name, values in open_values.items() if not values],
        [
            (words.feature(name), ", ".join(values))
            for name, values in open_values.items()
            if values
        ],
    )
