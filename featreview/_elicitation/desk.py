"""Which sentences a translator is given, and what helps her with each."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from itertools import chain

import regex
from django.db.models import Exists, OuterRef
from django.utils import timezone

from featreview._corpora import storage
from featreview._corpora.decks import Progress
from featreview._corpora.models import Corpus, Membership, Need, Sentence
from featreview._elicitation import translating
from featreview._elicitation.models import Answer, Hand
from featreview._elicitation.outlook import waiting
from featreview._engine import sentences as engine
from featreview._engine.guidance import most_similar

HELD_FOR = timedelta(minutes=15)
_ALTERNATIVES = 2
_RECENT = 200
_MOST_LETTERS = 40
# What a keyboard for the Latin script may lack. Other scripts come with keyboards of their own.
_SPECIAL_LETTER = regex.compile(r"(?:[^\P{Latin}A-Za-z]|[\u02b0-\u02ff]|[A-Za-z]\p{M})\p{M}*")


@dataclass(frozen=True)
class Card:
    sentence: Sentence
    #: What she typed before, if she comes back to it.
    earlier: Answer | None
    similar: engine.Sentence | None

    @property
    def key(self) -> int:
        return key_of(self.sentence.name)

    @property
    def target(self) -> str:
        return str(self.earlier.texts[0]) if self.earlier and self.earlier.texts else ""

    @property
    def alternatives(self) -> list[str]:
        typed = self.earlier.texts[1:] if self.earlier else []
        return [*typed, *[""] * max(1, _ALTERNATIVES - len(typed))]


class Desk:
    def __init__(self, member: Membership) -> None:
        self._member = member
        self._answers = translating.own_answers(member)
        self._skips = self._answers.filter(verdict=Answer.Verdict.SKIPPED)

    def take(self, most: int) -> list[str]:
        """The names of her next sentences, without those that another translator holds."""
        hands = Hand.objects.filter(member__corpus=self._member.corpus)
        live = hands.filter(dealt_at__gt=timezone.now() - HELD_FOR).exclude(member=self._member)
        held = {name for names in live.values_list("names", flat=True) for name in names}
        barred = held.union(self._skips.values_list("name", flat=True))
        first = waiting(self._member.corpus).values_list("name", flat=True)[
            : 4 * most + len(barred)
        ]
        free = [name for name in first if name not in barred]
        # Near the end she takes only a part, so that the others do not wait.
        return free[: min(most, max(3, len(free) // 4))]

    def hold(self, names: Sequence[str]) -> None:
        hand = {"names": list(names), "dealt_at": timezone.now()}
        Hand.objects.update_or_create(member=self._member, defaults=hand)

    def progress(self) -> Progress:
        corpus, done = self._member.corpus, self._answers.count()
        is_waiting = Exists(corpus.look_up(name=OuterRef("name"), need__lte=Need.LATER))
        left = waiting(corpus).count() - self._skips.filter(is_waiting).count()
        return Progress(done, self._skips.count(), done + left)

    def cards(self, sentences: Sequence[Sentence]) -> list[Card]:
        corpus = self._member.corpus
        hers = corpus.answers.filter(translator=self._member.user, stands=True)
        earlier = {a.name: a for a in hers.filter(name__in=[s.name for s in sentences])}
        others = self._near(sentences)
        return [
            Card(
                s,
                earlier.get(s.name),
                most_similar(
                    engine.Sentence(s.name, "", s.structure, s.lexical_cluster, s.source), others
                ),
            )
            for s in sentences
        ]

    def named(self, names: Sequence[str]) -> list[Sentence]:
        found = {s.name: s for s in self._member.corpus.look_up(name__in=names)}
        return [found[name] for name in names if name in found]

    def _near(self, sentences: Sequence[Sentence]) -> list[engine.Sentence]:
        """The translations in their lexical clusters, and her latest."""
        corpus = self._member.corpus
        sources = [
            corpus.look_up(name__in=[*self._answers.values_list("name", flat=True)[:_RECENT]])
        ]
        clusters = {sentence.lexical_cluster for sentence in sentences}
        sources += [corpus.sentences.filter(lexical_cluster=name).reverse() for name in clusters]
        keys = [
            key
            for rows in sources
            for key in rows.exclude(target="").values_list("pk", flat=True)[:_RECENT]
        ]
        # Of equally close ones the last is offered, and a translation before its alternatives.
        return storage.load(Sentence.objects.filter(pk__in=keys).order_by("revision", "-pk"))[1]


def key_of(name: str) -> int:
    """A number that all versions of a sentence share, and that JavaScript holds exactly."""
    return int.from_bytes(hashlib.blake2b(name.encode(), digest_size=6).digest())


def palette(corpus: Corpus) -> list[str]:
    """The letters that the owner has listed, and then those that recent translations use."""
    typed = corpus.answers.order_by("-pk").values_list("texts", flat=True)[:_RECENT]
    last = corpus.sentences.filter(need=Need.TRANSLATED).order_by("-turn", "-position", "-pk")
    recent = [*chain.from_iterable(typed), *last.values_list("target", flat=True)[:_RECENT]]
    used = Counter(_SPECIAL_LETTER.findall(" ".join(recent)))
    common = sorted(letter for letter, _ in used.most_common(_MOST_LETTERS))
    return list(dict.fromkeys([*corpus.special_letters.split(), *common]))
