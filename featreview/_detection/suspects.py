"""Translations in doubt: those that a run suspects, and those that judges flagged."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from django.db.models import Exists, OuterRef

from featreview._corpora.models import Corpus, Flag, Membership, Sentence
from featreview._database.transactions import in_turn
from featreview._detection import runs
from featreview._detection.models import Dismissal, Suspect


@dataclass
class Doubt:
    sentence: Sentence
    suspects: list[Suspect] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)


class Doubts:
    """The open ones, or else the dismissed ones. A corrected sentence is in neither."""

    def __init__(self, corpus: Corpus, *, dismissed: bool = False) -> None:
        # Given a join instead, PostgreSQL starts from all the sentences.
        dismissal = Dismissal.objects.filter(sentence=OuterRef("sentence"))
        is_open = ~Exists(dismissal)
        flag_is_open = ~Exists(dismissal.filter(created_at__gte=OuterRef("created_at")))
        self._flags = Flag.objects.filter(
            ~flag_is_open if dismissed else flag_is_open,
            sentence__corpus=corpus,
            sentence__is_current__in=[True],  # As in `Corpus.look_up`.
        ).order_by("pk")
        self._suspects = Suspect.objects.filter(
            ~is_open if dismissed else is_open, run=runs.current(corpus), sentence__is_current=True
        ).order_by("-score", "pk")

    def keys(self) -> list[int]:
        """Of the sentences: flagged ones first, then the most suspect."""
        both = (self._flags, self._suspects)
        return list({key: None for rows in both for key in rows.values_list("sentence", flat=True)})

    def about(self, keys: Sequence[int]) -> list[Doubt]:
        found = {key: Doubt(sentence) for key, sentence in Sentence.objects.in_bulk(keys).items()}
        for flag in self._flags.filter(sentence__in=keys).select_related("judge"):
            found[flag.sentence_id].flags.append(flag)
        for suspect in self._suspects.filter(sentence__in=keys):
            found[suspect.sentence_id].suspects.append(suspect)
        return [found[key] for key in keys]


@in_turn()
def dismiss(member: Membership, sentence: Sentence) -> None:
    Dismissal.objects.filter(sentence=sentence).delete()
    Dismissal.objects.create(sentence=sentence, author=member.user)
    member.log(f"Dismissed the doubts about {sentence}")


@in_turn()
def reopen(member: Membership, sentence: Sentence) -> None:
    Dismissal.objects.filter(sentence=sentence).delete()
    member.log(f"Reopened the doubts about {sentence}")
