"""A collection's language models, and what is asked of the one that stands."""

from django.db.models import Q, QuerySet

from featreview._corpora.models import Membership
from featreview._language_models.models import Entry, Place, Training
from featreview._syntax.lm.events import SYMBOLS
from featreview._treebanks import corrections
from featreview._treebanks.trainings import Trainings

trainings = Trainings(Training, "train-language-model", "language model")
#: They would head the list of words. They can still be looked up.
_COMMON_MARKS = ".,?!"


def look_up(training: Training, typed: str) -> QuerySet[Entry]:
    """The word with any features; else the words that begin so. The commonest first."""
    entries = training.entries.order_by("-occurrences", "pk")
    if not typed:
        return entries.exclude(word__in=[*SYMBOLS, *_COMMON_MARKS])
    word = training.options.symbol(typed)
    exact = entries.filter(Q(word__in=(typed, word)) | Q(word__startswith=f"{word}|"))
    return exact if exact.exists() else entries.filter(word__startswith=word)


def open_places(training: Training, member: Membership) -> QuerySet[Place]:
    """The queue, without the trees that this member has checked."""
    places = training.places.exclude(example__in=corrections.checked_by(member)).order_by("rank")
    return places.select_related("example").defer("example__conllu")
