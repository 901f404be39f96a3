"""A pairing with everything that has been said of it, for adjudicators and viewers."""

from collections.abc import Sequence
from dataclasses import dataclass

from featreview._corpora.models import Corpus
from featreview._detection import runs
from featreview._detection.models import Proposal
from featreview._review.claims import Claim, claims
from featreview._review.models import OPINIONS, Judgement, Ruling
from featreview._review.outcomes import DISPUTED, Outcome, outcomes, with_changed_evidence


@dataclass(frozen=True)
class Case:
    claim: Claim
    #: Oldest first, those that no longer stand among them.
    judgements: list[Judgement]
    rulings: list[Ruling]
    #: The keys of the judgements whose evidence has changed since.
    changed: set[int]

    @property
    def standing(self) -> list[Judgement]:
        """A skip is shown only for its comment."""
        return [j for j in self.judgements if j.stands and (j.verdict in OPINIONS or j.comment)]

    @property
    def ruling(self) -> Ruling | None:
        return self.rulings[-1] if self.rulings and self.rulings[-1].verdict in OPINIONS else None

    @property
    def final(self) -> str:
        verdicts = {j.judge_id: j.verdict for j in self.standing if j.verdict in OPINIONS}
        return Outcome(verdicts, self.ruling.verdict if self.ruling else "").final


def disagreements(corpus: Corpus, *, settled: bool = False) -> list[int]:
    """The pairings on which judges differ, those with no majority first."""
    found = [
        (outcome.final != DISPUTED, key)
        for key, outcome in outcomes(corpus).items()
        if (outcome.ruling if settled else outcome.is_disagreement and not outcome.ruling)
    ]
    return [key for _, key in sorted(found)]


def cases(corpus: Corpus, keys: Sequence[int]) -> list[Case]:
    """With the evidence of the current run, or else of the run that was current last."""
    pairings = corpus.pairings.in_bulk(keys)
    proposals = Proposal.objects.filter(pairing__in=pairings, run__in=runs.finished(corpus))
    ordered = proposals.select_related("pairing", "run").order_by("run__chosen_at")
    latest = list({proposal.pairing_id: proposal for proposal in ordered}.values())
    claim_of = {claim.pairing.pk: claim for claim in claims(corpus, latest)}
    said = Judgement.objects.filter(pairing__in=pairings).select_related("judge").order_by("pk")
    ruled = Ruling.objects.filter(pairing__in=pairings).select_related("adjudicator").order_by("pk")
    changed = set(with_changed_evidence(corpus, pairing__in=pairings))
    return [
        Case(
            claim_of.get(key) or Claim(corpus, pairings[key]),
            [judgement for judgement in said if judgement.pairing_id == key],
            [ruling for ruling in ruled if ruling.pairing_id == key],
            changed,
        )
        for key in keys
        if key in pairings
    ]
