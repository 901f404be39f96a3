from rest_framework import serializers

from featreview._api._input import Input
from featreview._api._operations import Call, Paged, operation
from featreview._api._output import Output, Texts, spans
from featreview._corpora.models import Ability
from featreview._engine.lexicon import Entry, Sense
from featreview._engine.results import join_conditions
from featreview._reports import lexicon


class Leniency(Input):
    ambiguous = serializers.BooleanField(
        default=False, help_text="Also take the pairings that were judged ambiguous."
    )


class _Filter(Paged, Leniency):
    pass


class _Illustration(Output):
    source = serializers.CharField()  # type: ignore[assignment]
    target = serializers.CharField()
    spans = spans()


class _Sense(Output):
    gloss = serializers.CharField(help_text="Leipzig style: `1PL`.")
    meaning = serializers.CharField(source="description")
    features = serializers.CharField(help_text="`act.np-per=1 & act.np-num=pl`")
    condition = serializers.SerializerMethodField()
    is_ambiguous = serializers.BooleanField()
    judges = Texts()
    example = _Illustration(source="illustration", allow_null=True)

    def get_condition(self, sense: Sense) -> str:
        return join_conditions(sense.conditions)


class _Entry(Output):
    form = serializers.CharField()
    allomorphs = Texts()
    kind = serializers.CharField()
    senses = _Sense(many=True)


@operation(Ability.VIEW, query=_Filter, gives=_Entry)
def list_entries(call: Call) -> list[Entry]:
    """Made of the pairings whose final verdict is correct, in any run."""
    return call.page(lexicon.entries(call.corpus, with_ambiguous=call.query["ambiguous"]))
