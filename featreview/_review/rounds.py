"""Fixing a set of pairings to be judged."""

import random
from collections import defaultdict
from dataclasses import asdict, dataclass

from featreview._corpora.access import Refused
from featreview._corpora.models import Corpus, Membership
from featreview._corpora.wording import amount
from featreview._database.transactions import in_turn
from featreview._detection.models import Run
from featreview._review.models import Round, RoundItem
from featreview._review.outcomes import outcomes


@dataclass(frozen=True)
class Selection:
    """Which of a run's pairings. Left as it is: all of them."""

    features: tuple[str, ...] = ()
    #: This many, the best-scored ...
    best: int | None = None
    #: ... or this many, drawn at random.
    sample: int | None = None
    seed: int = 0

    def __str__(self) -> str:
        words = "All pairings"
        if self.best:
            words = f"The best {self.best}"
        if self.sample:
            words = f"A random sample of {self.sample} (seed {self.seed})"
        return f"{words} for {', '.join(self.features)}" if self.features else words


@dataclass(frozen=True)
class State:
    round: Round
    selection: Selection
    pairings: int
    #: Those that have all the verdicts that the round wants: with no number set, at least one.
    complete: int


@in_turn()
def open_round(
    member: Membership,
    run: Run,
    selection: Selection,
    *,
    name: str = "",
    judges_per_pairing: int | None = None,
    is_blind: bool = True,
) -> Round:
    chosen = _select(run, selection)
    if not chosen:
        raise Refused("That selection has no pairings.", "features")
    round_ = Round.objects.create(
        corpus=member.corpus,
        run=run,
        name=name or f"Round {member.corpus.rounds.count() + 1}",
        selection=asdict(selection),
        judges_per_pairing=judges_per_pairing,
        is_blind=is_blind,
        created_by=member.user,
    )
    RoundItem.objects.bulk_create(
        RoundItem(round=round_, proposal_id=key, position=n) for n, key in enumerate(chosen)
    )
    member.log(f"Opened “{round_}” with {amount(len(chosen), 'pairing')} of run {run.number}")
    return round_


@in_turn()
def set_open(member: Membership, round_: Round, is_open: bool) -> None:
    round_.is_open = is_open
    round_.save(update_fields=["is_open"])
    member.log(f"{'Reopened' if is_open else 'Closed'} “{round_}”")


def states(corpus: Corpus) -> list[State]:
    judged = outcomes(corpus)
    members = pairings_by_round(corpus)
    return [
        State(
            round_,
            Selection(**round_.selection),
            len(keys := members[round_.pk]),
            sum(len(judged[key].verdicts) >= (round_.judges_per_pairing or 1) for key in keys),
        )
        for round_ in corpus.rounds.select_related("run").order_by("-pk")
    ]


def pairings_by_round(corpus: Corpus) -> dict[int, list[int]]:
    members = defaultdict(list)
    items = RoundItem.objects.filter(round__corpus=corpus)
    for round_id, pairing in items.values_list("round", "proposal__pairing"):
        members[round_id].append(pairing)
    return members


def _select(run: Run, selection: Selection) -> list[int]:
    if selection.best and selection.sample:
        raise Refused("Choose the best pairings or a random sample, not both.", "sample")
    proposals = run.proposals.order_by("rank")
    if selection.features:
        proposals = proposals.filter(pairing__feature__in=selection.features)
    keys = list(proposals.values_list("pk", flat=True))
    if selection.best:
        best = set(
            proposals.order_by("-score", "rank").values_list("pk", flat=True)[: selection.best]
        )
        return [key for key in keys if key in best]
    if selection.sample:
        # Asked in the order drawn, so that a half-finished sample is a random sample too.
        return random.Random(selection.seed).sample(keys, min(selection.sample, len(keys)))
    return keys
