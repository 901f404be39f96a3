from django.shortcuts import get_object_or_404
from rest_framework import serializers

from featreview._api._input import Input, Key, text
from featreview._api._operations import Call, Paged, operation
from featreview._api._output import Person
from featreview._api.resources._judgements import Opinion
from featreview._corpora.models import Ability
from featreview._review import judging
from featreview._review.models import OPINIONS, Ruling, Verdict

_VERDICTS = [verdict.value for verdict in (*OPINIONS, Verdict.WITHDRAWN)]


class _Ruling(Opinion):
    verdict = serializers.ChoiceField(_VERDICTS)
    adjudicator = Person(source="adjudicator_id")


class _Filter(Paged):
    pairing = Key(required=False)


class _Decision(Input):
    pairing = Key()
    verdict = serializers.ChoiceField(_VERDICTS, help_text="`withdrawn` lets the judges' count.")
    comment = text(judging.MAX_COMMENT_LENGTH)


@operation(Ability.VIEW, query=_Filter, gives=_Ruling)
def list_rulings(call: Call) -> list[Ruling]:
    """The oldest first. The latest on a pairing stands."""
    found = Ruling.objects.filter(pairing__corpus=call.corpus)
    if "pairing" in call.query:
        found = found.filter(pairing=call.query["pairing"])
    return call.page(found.select_related("pairing").order_by("pk"))


@operation(Ability.ADJUDICATE, body=_Decision, gives=_Ruling, status=201)
def rule_on_pairing(call: Call) -> Ruling:
    """Sets the final verdict, whatever the judges said."""
    pairing = get_object_or_404(call.corpus.pairings, pk=call.body.pop("pairing"))
    return judging.rule(call.member, pairing, **call.body)
