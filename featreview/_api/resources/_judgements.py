from rest_framework import serializers

from featreview._api._input import Input, Key, text
from featreview._api._operations import Call, Paged, operation
from featreview._api._output import AboutPairing, Person
from featreview._corpora.models import Ability
from featreview._formats.limits import MAX_NAME_LENGTH
from featreview._review import judging
from featreview._review.models import Judgement, Verdict


class Opinion(AboutPairing):
    pairing = serializers.IntegerField(source="pairing_id")
    id = serializers.IntegerField()
    verdict = serializers.ChoiceField(Verdict.values)
    comment = serializers.CharField()
    created_at = serializers.DateTimeField()


class _Judgement(Opinion):
    judge = Person(source="judge_id")
    right_form = serializers.CharField()
    is_addition = serializers.BooleanField()
    stands = serializers.BooleanField(help_text="It is this judge's latest on the pairing.")


class _Filter(Paged):
    pairing = Key(required=False)
    judge = text(200, "By name.")
    verdict = serializers.ChoiceField(Verdict.values, required=False)
    stands = serializers.BooleanField(required=False)


class _Verdict(Input):
    pairing = Key()
    verdict = serializers.ChoiceField(Verdict.values, help_text="`withdrawn` undoes your last.")
    token = text(64, "Any text. Sent again with the same pairing and verdict, it is saved once.")
    proposal = Key(
        allow_null=True, default=None, help_text="The evidence that you saw. Null: your queue's."
    )
    comment = text(judging.MAX_COMMENT_LENGTH)
    right_form = text(judging.MAX_FORM_LENGTH, "What you would write instead.")
    flagged = serializers.ListField(
        child=Key(),
        max_length=100,
        default=[],
        help_text="The `key` of each sentence of the evidence whose translation is wrong.",
    )


class _Addition(Input):
    context = text(1000)  # type: ignore[assignment]
    feature = serializers.CharField(max_length=MAX_NAME_LENGTH)
    value = serializers.CharField(max_length=MAX_NAME_LENGTH)
    form = serializers.CharField(
        max_length=judging.MAX_FORM_LENGTH, help_text="A word, or an affix with its hyphen."
    )
    comment = text(judging.MAX_COMMENT_LENGTH)


@operation(query=_Filter, gives=_Judgement)
def list_judgements(call: Call) -> list[Judgement]:
    """The oldest first, those that no longer stand among them. A judge gets only her own."""
    found = Judgement.objects.filter(pairing__corpus=call.corpus)
    if not call.member.can(Ability.VIEW):
        found = found.filter(judge=call.user)
    if name := call.query["judge"]:
        found = found.filter(judge__in=[key for key in call.names if call.names[key] == name])
    wanted = {f: call.query[f] for f in ("pairing", "verdict", "stands") if f in call.query}
    return call.page(found.filter(**wanted).select_related("pairing").order_by("pk"))


@operation(Ability.JUDGE, body=_Verdict, gives=_Judgement, status=201)
def judge_pairing(call: Call) -> Judgement:
    """Takes the place of your earlier verdict on the pairing, which stays in the history."""
    sent = call.body
    pairing, proposal = judging.askable(call.member, sent.pop("pairing"), sent.pop("proposal"))
    return judging.record(call.member, pairing, proposal=proposal, **sent)


@operation(Ability.JUDGE, body=_Addition, gives=_Judgement, status=201)
def add_pairing(call: Call) -> Judgement:
    """A pairing that the engine missed. It counts as your verdict that it is correct."""
    return judging.add_pairing(call.member, **call.body)
