"""What a judge is asked. Nothing here may carry a score, a rank or a judge's name."""

from html import unescape
from typing import Any

from django.utils.html import strip_tags
from rest_framework import serializers

from featreview._api._input import Input
from featreview._api._operations import Call, operation
from featreview._api._output import AboutPairing, Output
from featreview._api.resources._evidence import Evidence, evidence_of
from featreview._corpora.models import Ability
from featreview._review import judging
from featreview._review.claims import Claim, reveal_others
from featreview._review.queue import Queue


class _Question(AboutPairing):
    pairing = serializers.IntegerField(source="pairing.pk")
    proposal = serializers.IntegerField(
        source="proposal.pk", allow_null=True, help_text="Names this evidence, for your judgement."
    )
    question = serializers.CharField(help_text="In plain English.")
    only_when = serializers.CharField(help_text="`condition` in plain English.")
    evidence = Evidence(allow_null=True)
    others = serializers.DictField(
        child=serializers.IntegerField(),
        allow_null=True,
        help_text="How many other judges gave each verdict. Null unless no open round is blind.",
    )


class _Queue(Output):
    done = serializers.IntegerField(help_text="Pairings that you have judged or skipped.")
    skipped = serializers.IntegerField()
    total = serializers.IntegerField()
    questions = _Question(many=True)


class _Size(Input):
    size = serializers.IntegerField(min_value=1, max_value=100, default=20)


@operation(Ability.JUDGE, query=_Size, gives=_Queue)
def get_queue(call: Call) -> dict[str, Any]:
    """Your next questions, the same until you answer them; none when you are through.

    In a round that limits the judges per pairing, they are held for you while you keep answering.
    """
    queue = Queue(call.member)
    claims = [Claim(call.corpus, p.pairing, p) for p in queue.take(call.query["size"])]
    return vars(queue.progress()) | {"questions": _questions(call, queue, claims)}


@operation(Ability.JUDGE, gives=_Question)
def get_question(call: Call, pairing_id: int) -> dict[str, Any]:
    """One pairing as a judge sees it, to think again about a verdict."""
    claim = Claim(call.corpus, *judging.askable(call.member, pairing_id))
    return _questions(call, Queue(call.member), [claim])[0]


def _questions(call: Call, queue: Queue, claims: list[Claim]) -> list[dict[str, Any]]:
    if not queue.is_blind:
        reveal_others(call.member, claims)
    evidence = evidence_of(claim.proposal for claim in claims)
    return [
        {
            "pairing": claim.pairing,
            "proposal": claim.proposal,
            "question": unescape(strip_tags(claim.question)),
            "only_when": unescape(strip_tags(claim.condition)),
            "evidence": evidence.get(claim.pairing.pk),
            "others": None if queue.is_blind else {v.lower(): n for v, n in claim.others},
        }
        for claim in claims
    ]
