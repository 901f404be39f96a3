from rest_framework import serializers

from featreview._api._operations import Call, operation
from featreview._api._output import Output, Person
from featreview._api.resources._runs import OfARun, wanted_run
from featreview._corpora.access import Refused
from featreview._corpora.models import Ability
from featreview._reports.tallies import Tallies


def _confusion(help_text: str) -> serializers.ListField:
    row = serializers.ListField(child=serializers.IntegerField())
    return serializers.ListField(
        child=row, help_text=f"{help_text}: correct, ambiguous, incorrect."
    )


class _Estimate(Output):
    value = serializers.FloatField(allow_null=True, help_text="Null where it is undefined.")
    low = serializers.FloatField(source="interval.low", allow_null=True, help_text="95% interval.")
    high = serializers.FloatField(source="interval.high", allow_null=True)


class _Share(_Estimate):
    count = serializers.IntegerField()
    total = serializers.IntegerField()


class _Tally(Output):
    correct = serializers.IntegerField()
    ambiguous = serializers.IntegerField()
    incorrect = serializers.IntegerField()
    total = serializers.IntegerField(help_text="Of those three.")
    disputed = serializers.IntegerField()
    unjudged = serializers.IntegerField()
    precision = _Share()
    lenient_precision = _Share(help_text="Counts ambiguous as correct.")


class _Part(Output):
    name = serializers.CharField()
    tally = _Tally()


class _Statistic(_Estimate):
    pairings = serializers.IntegerField(source="items", help_text="How many it rests on.")
    meaning = serializers.CharField(help_text="In a plain sentence, or why it is undefined.")


class _PairAgreement(Output):
    judge_a = Person(source="first")
    judge_b = Person(source="second")
    raw = serializers.FloatField(source="same_share")
    cohen_kappa = _Statistic()
    confusion = _confusion("A row for each verdict of `judge_a`, a column for each of `judge_b`")


class _Agreement(Output):
    raw = _Statistic()
    fleiss_kappa = _Statistic()
    krippendorff_alpha = _Statistic()
    confusion = _confusion("Pairs of verdicts on one pairing")
    pairs = _PairAgreement(many=True)


class _Tallies(Output):
    run = serializers.IntegerField(source="run.number")
    signature = serializers.CharField(source="run.signature")
    overall = _Tally()
    by_feature = _Part(many=True)
    by_judge = _Part(many=True, help_text="Of her own verdicts. All others count final ones.")
    by_round = _Part(many=True)
    by_run = _Part(many=True)
    sample = _Part(allow_null=True, help_text="The latest random sample of the whole run.")
    recall = _Share(allow_null=True, help_text="An upper bound, from the judges' additions.")
    agreement = _Agreement()


@operation(Ability.VIEW, query=OfARun, gives=_Tallies)
def get_tallies(call: Call) -> Tallies:
    """Verdicts counted, with precision and the judges' agreement."""
    if not (run := wanted_run(call, call.query)):
        raise Refused("There is nothing to count until a detection has finished.")
    return Tallies(run)
