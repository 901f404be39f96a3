"""Saving what judges and adjudicators say."""

import unicodedata
from collections.abc import Iterable
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from featreview._corpora.access import Refused
from featreview._corpora.decks import new_token
from featreview._corpora.models import Ability, Flag, Membership
from featreview._database.transactions import in_turn
from featreview._detection import evidence
from featreview._detection.models import Pairing, Proposal
from featreview._engine.minimal_pairs import ANY_ROLE
from featreview._engine.results import Kind
from featreview._engine.structures import split_context
from featreview._review import queue
from featreview._review.models import OPINIONS, Judgement, Ruling, Verdict

MAX_COMMENT_LENGTH = 2000
MAX_FORM_LENGTH = 200


def record(
    member: Membership,
    pairing: Pairing,
    verdict: str,
    *,
    proposal: Proposal | None = None,
    token: str = "",
    comment: str = "",
    right_form: str = "",
    flagged: Iterable[int] = (),
    is_addition: bool = False,
) -> Judgement:
    """Save a verdict, once for each token. `flagged` are sentences of the proposal's evidence."""
    with in_turn(member.user_id):
        earlier = Judgement.objects.filter(pairing=pairing, judge=member.user)
        token = token or new_token()
        if repeated := [row for row in earlier if (row.token, row.verdict) == (token, verdict)]:
            return repeated[0]
        if earlier:
            earlier.filter(stands=True).update(stands=False)
        judgement = Judgement.objects.create(
            pairing=pairing,
            judge=member.user,
            proposal=proposal,
            verdict=verdict,
            comment=comment,
            right_form=right_form,
            is_addition=is_addition,
            token=token,
        )
        occasion: dict[str, Any] = {"judge": member.user, "occasion": str(pairing.pk)}
        if verdict == Verdict.WITHDRAWN:
            Flag.objects.filter(**occasion).delete()
        elif proposal and flagged:
            shown = set(evidence.sentence_keys(evidence.load(proposal.stored_evidence)))
            for key in sorted(shown.intersection(flagged)):
                Flag.objects.update_or_create({"comment": comment}, sentence_id=key, **occasion)
        queue.after_verdict(judgement)
    return judgement


@in_turn()
def add_pairing(
    member: Membership, context: str, feature: str, value: str, form: str, comment: str = ""
) -> Judgement:
    """A judge's own pairing, which counts as her verdict that it is correct."""
    specification = member.corpus.specification
    if not specification.value(feature, value):
        raise Refused(_("This corpus has no such feature value."), "value")
    if not all(role == ANY_ROLE or specification.role(role) for role in split_context(context)):
        raise Refused(_("This corpus has no such feature value."), "context")
    form = unicodedata.normalize("NFC", form.strip())
    if not form.strip("-="):
        raise Refused(_("Type the word, or the part of a word."), "form")
    kind = Kind.WORD if form == form.strip("-=") else Kind.AFFIX
    claim = Pairing.claiming(member.corpus, context, feature, [value], form, kind)
    Pairing.objects.bulk_create([claim], ignore_conflicts=True)
    pairing = member.corpus.pairings.get(digest=claim.digest)
    return record(member, pairing, Verdict.CORRECT, comment=comment, is_addition=True)


@in_turn()
def unskip(member: Membership) -> None:
    """Put what she skipped back into her queue."""
    for skip in own_judgements(member).filter(verdict=Verdict.SKIPPED).select_related("pairing"):
        record(member, skip.pairing, Verdict.WITHDRAWN, comment=skip.comment)


def askable(
    member: Membership, pairing_id: int, proposal_id: int | None = None
) -> tuple[Pairing, Proposal | None]:
    """A pairing that she may judge, with its evidence.

    Another judge's addition is not among them: that it exists would tell her of a verdict.
    """
    if proposal_id:
        proposal = Proposal.objects.select_related("pairing").filter(pk=proposal_id).first()
        claim = proposal and (proposal.pairing.corpus_id, proposal.pairing_id)
        proposal = proposal if claim == (member.corpus_id, pairing_id) else None
    else:
        proposal = queue.Queue(member).proposal_for(pairing_id)
    if proposal:
        return proposal.pairing, proposal
    pairings = member.corpus.pairings.all()
    if not member.can(Ability.VIEW):
        pairings = pairings.filter(pk__in=member.user.judgements.values("pairing"))
    return get_object_or_404(pairings, pk=pairing_id), None


def rule(member: Membership, pairing: Pairing, verdict: str, comment: str = "") -> Ruling:
    if verdict not in (*OPINIONS, Verdict.WITHDRAWN):
        raise Refused("A ruling is correct, ambiguous, incorrect or withdrawn.")
    return Ruling.objects.create(
        pairing=pairing, adjudicator=member.user, verdict=verdict, comment=comment
    )


def own_judgements(member: Membership) -> QuerySet[Judgement]:
    """Her verdicts and skips that stand, the latest first."""
    standing = member.user.judgements.filter(pairing__corpus=member.corpus, stands=True)
    return standing.exclude(verdict=Verdict.WITHDRAWN).order_by("-pk")
