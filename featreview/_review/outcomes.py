"""The final verdict on each pairing: the adjudicator's, else the majority's, else disputed."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.db.models import QuerySet

from featreview._accounts.models import User
from featreview._corpora import storage
from featreview._corpora.models import Corpus
from featreview._detection import evidence
from featreview._detection.models import Pairing, Proposal
from featreview._review.models import OPINIONS, Judgement, Ruling

DISPUTED = "disputed"
UNJUDGED = "unjudged"
#: What a final verdict can be.
FINALS = (*map(str, OPINIONS), DISPUTED, UNJUDGED)


@dataclass
class Outcome:
    #: The verdicts that stand, by judge. Skips are not among them.
    verdicts: dict[int, str] = field(default_factory=dict)
    ruling: str = ""

    @cached_property
    def final(self) -> str:
        if self.ruling or not self.verdicts:
            return self.ruling or UNJUDGED
        [(verdict, votes)] = Counter(self.verdicts.values()).most_common(1)
        return verdict if 2 * votes > len(self.verdicts) else DISPUTED

    @property
    def is_disagreement(self) -> bool:
        return len(set(self.verdicts.values())) > 1


def outcomes(corpus: Corpus) -> dict[int, Outcome]:
    """By pairing. One that no one has judged gets an empty outcome when it is looked up."""
    found: dict[int, Outcome] = defaultdict(Outcome)
    for pairing, judge, verdict in _opinions(corpus).values_list("pairing", "judge", "verdict"):
        found[pairing].verdicts[judge] = verdict
    rulings = Ruling.objects.filter(pairing__corpus=corpus).order_by("pk")
    for pairing, verdict in rulings.values_list("pairing", "verdict"):
        found[pairing].ruling = verdict if verdict in OPINIONS else ""
    return found


def additions(corpus: Corpus) -> QuerySet[Pairing]:
    """The pairings that judges have put forward themselves."""
    added = Judgement.objects.filter(pairing__corpus=corpus, is_addition=True)
    return corpus.pairings.filter(pk__in=added.values("pairing")).order_by("pk")


def judge_names(corpus: Corpus) -> dict[int, str]:
    """Everyone who is or was a member, each under a name that no other has."""
    names: dict[int, str] = {}
    for user in User.objects.filter(memberships__corpus=corpus).order_by("pk"):
        names[user.pk] = f"{user} ({user.pk})" if str(user) in names.values() else str(user)
    return names


def with_changed_evidence(corpus: Corpus, **among: Any) -> dict[int, int]:
    """The judgements whose judge was shown a sentence that has since been corrected or removed.

    Each comes with its pairing. `among` is a filter on the judgements.
    """
    if not corpus.revisions.filter(number__gt=1).exists():
        return {}
    standing = _opinions(corpus).filter(**among)
    proposals = Proposal.objects.filter(pk__in=standing.values("proposal"))
    shown = {
        key: set(evidence.sentence_keys(evidence.load(stored)))
        for key, stored in proposals.values_list("pk", "stored_evidence")
    }
    altered = storage.altered(corpus, set().union(*shown.values()))
    changed = {key for key, sentences in shown.items() if not altered.isdisjoint(sentences)}
    judged = standing.values_list("pk", "pairing", "proposal") if changed else ()
    return {key: pairing for key, pairing, proposal in judged if proposal in changed}


def _opinions(corpus: Corpus) -> QuerySet[Judgement]:
    return Judgement.objects.filter(pairing__corpus=corpus, stands=True, verdict__in=OPINIONS)
