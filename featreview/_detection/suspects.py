"""Translations in doubt: those that a run suspects, and those that judges flagged."""

from dataclasses import dataclass, field

from django.db.models import F, Q

from featreview._corpora.models import Corpus, Flag, Membership, Sentence
from featreview._database.transactions import in_turn
from featreview._detection import runs
from featreview._detection.models import Dismissal, Suspect


@dataclass
class Doubt:
    sentence: Sentence
    suspects: list[Suspect] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)


def doubts(corpus: Corpus, *, dismissed: bool = False) -> list[Doubt]:
    """Flagged sentences first, then the most suspect. A corrected sentence is no longer listed."""
    is_open = Q(sentence__dismissal=None)
    flag_is_open = is_open | Q(created_at__gt=F("sentence__dismissal__created_at"))
    flags = Flag.objects.filter(
        ~flag_is_open if dismissed else flag_is_open, sentence__corpus=corpus
    )
    suspects = Suspect.objects.filter(~is_open if dismissed else is_open, run=runs.current(corpus))
    found: dict[int, Doubt] = {}
    for flag in flags.filter(sentence__is_current=True).select_related("sentence", "judge"):
        found.setdefault(flag.sentence_id, Doubt(flag.sentence)).flags.append(flag)
    current = suspects.filter(sentence__is_current=True).select_related("sentence")
    for suspect in current.order_by("-score", "pk"):
        found.setdefault(suspect.sentence_id, Doubt(suspect.sentence)).suspects.append(suspect)
    return list(found.values())


@in_turn()
def dismiss(member: Membership, sentence: Sentence) -> None:
    Dismissal.objects.filter(sentence=sentence).delete()
    Dismissal.objects.create(sentence=sentence, author=member.user)
    member.log(f"Dismissed the doubts about {sentence}")


@in_turn()
def reopen(member: Membership, sentence: Sentence) -> None:
    Dismissal.objects.filter(sentence=sentence).delete()
    member.log(f"Reopened the doubts about {sentence}")
