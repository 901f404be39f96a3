"""Which pairings a judge is asked next.

With no round open, every judge gets all of the current run. A round can limit how many judges see
a pairing; then what a judge's browser holds is reserved for her, until she goes quiet.
"""

from datetime import timedelta
from functools import cached_property

from django.db.models import Exists, F, Func, IntegerField, OuterRef, Q, QuerySet, Subquery
from django.utils import timezone

from featreview._corpora.decks import Progress
from featreview._corpora.models import Membership, Role
from featreview._database.transactions import in_turn
from featreview._detection import runs
from featreview._detection.models import Proposal
from featreview._review.models import OPINIONS, Judgement, Reservation, Round, Verdict

RESERVED_FOR = timedelta(minutes=15)


class Queue:
    def __init__(self, member: Membership) -> None:
        self._member = member
        self._judge = member.user

    @cached_property
    def rounds(self) -> list[Round]:
        return list(self._member.corpus.rounds.filter(is_open=True).order_by("pk"))

    @property
    def is_blind(self) -> bool:
        return not self.rounds or any(round_.is_blind for round_ in self.rounds)

    def take(self, most: int) -> list[Proposal]:
        """Her next proposals, in order. Asking again gives the same until she answers."""
        taken: dict[int, Proposal] = {}
        for proposals, places in self._sources:
            unanswered = proposals.exclude(Exists(self._answers)).exclude(pairing__in=taken)
            room = most - len(taken)
            found = self._reserve(unanswered, places, room) if places else unanswered[:room]
            taken |= {proposal.pairing_id: proposal for proposal in found}
            if len(taken) == most:
                break
        return list(taken.values())

    def progress(self) -> Progress:
        answers = dict(
            self._judge.judgements.filter(stands=True, pairing__corpus=self._member.corpus)
            .exclude(verdict=Verdict.WITHDRAWN)
            .values_list("pairing", "verdict")
        )
        hers: set[int] = set()
        for proposals, places in self._sources:
            if places:
                wanted = proposals.alias(verdicts=_count(self._other_verdicts))
                proposals = wanted.filter(Q(verdicts__lt=places) | Exists(self._answers))
            hers.update(proposals.order_by().values_list("pairing", flat=True))
        done = [verdict for pairing, verdict in answers.items() if pairing in hers]
        return Progress(len(done), done.count(Verdict.SKIPPED), len(hers))

    def proposal_for(self, pairing_id: int) -> Proposal | None:
        """The evidence to show for one pairing: her queue's, or else the latest there is."""
        any_run = Proposal.objects.filter(run__in=runs.finished(self._member.corpus))
        choices = [proposals for proposals, _ in self._sources] + [any_run.order_by("-run")]
        found = (proposals.filter(pairing=pairing_id).first() for proposals in choices)
        return next(filter(None, found), None)

    @cached_property
    def _sources(self) -> list[tuple[QuerySet[Proposal], int | None]]:
        """Each round's proposals in order, with how many judges each is to have."""
        proposals = Proposal.objects.select_related("pairing")
        if not self.rounds:
            run = runs.current(self._member.corpus)
            return [(proposals.filter(run=run).order_by("rank"), None)]
        return [
            (
                proposals.filter(round_items__round=round_).order_by("round_items__position"),
                round_.judges_per_pairing,
            )
            for round_ in self.rounds
        ]

    @property
    def _answers(self) -> QuerySet[Judgement]:
        hers = Judgement.objects.filter(pairing=OuterRef("pairing"), judge=self._judge, stands=True)
        return hers.exclude(verdict=Verdict.WITHDRAWN)

    @property
    def _other_verdicts(self) -> QuerySet[Judgement]:
        standing = Judgement.objects.filter(pairing=OuterRef("pairing"), stands=True)
        return standing.filter(verdict__in=OPINIONS).exclude(judge=self._judge)

    def _reserve(self, unanswered: QuerySet[Proposal], places: int, most: int) -> list[Proposal]:
        now = timezone.now()
        live = Reservation.objects.filter(pairing=OuterRef("pairing"), expires_at__gt=now)
        filled = _count(self._other_verdicts) + _count(live.exclude(judge=self._judge))
        free = unanswered.alias(filled=filled).filter(filled__lt=places)
        # Look without the write lock, and check the few that were found once it is held.
        members = Membership.objects.active().filter(corpus=self._member.corpus)
        judges = members.exclude(role__in=[Role.VIEWER, Role.TRANSLATOR]).count()
        held = Exists(live.filter(judge=self._judge))
        seen = list(free.annotate(held=held).values_list("pk", "held")[: most * judges * 2])
        # Near the end of a round she takes only half her share, so that the others do not wait.
        share = min(most, max(2, len(seen) * places // (2 * judges)))
        hers = [key for key, is_held in seen if is_held][:most]
        with in_turn(), in_turn(self._judge.pk):
            still_free = list(
                free.filter(pk__in=[key for key, _ in seen]).values_list("pk", flat=True)
            )
            keys = [key for key in hers if key in still_free]
            keys += [key for key in still_free if key not in hers][: max(0, share - len(keys))]
            found = unanswered.in_bulk(keys)
            Reservation.objects.bulk_create(
                [
                    Reservation(pairing=p.pairing, judge=self._judge, expires_at=now + RESERVED_FOR)
                    for p in found.values()
                ],
                update_conflicts=True,
                unique_fields=["pairing", "judge"],
                update_fields=["expires_at"],
            )
        return [found[key] for key in keys]


def after_verdict(judgement: Judgement) -> None:
    """Her place on this pairing is used, and she is still at work on the rest."""
    now = timezone.now()
    hers = Reservation.objects.filter(judge=judgement.judge_id)
    if hers.exists():
        hers.filter(pairing=judgement.pairing_id).delete()
        hers.filter(expires_at__gt=now).update(expires_at=now + RESERVED_FOR)


def _count(rows: QuerySet[Judgement] | QuerySet[Reservation]) -> Subquery:
    total = Func(F("pk"), function="COUNT")
    return Subquery(rows.order_by().annotate(total=total).values("total"), IntegerField())
