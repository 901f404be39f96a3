from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from featreview._api._input import Input, text
from featreview._api._operations import Call, Paged, operation
from featreview._api._output import Output, Texts
from featreview._api.resources._runs import OfARun, wanted_run
from featreview._corpora.access import Refused
from featreview._corpora.models import Ability
from featreview._engine.settings import MAX_SEED
from featreview._formats.problems import listed
from featreview._review import rounds
from featreview._review.rounds import Selection, State


def _count(most: int, help_text: str) -> serializers.IntegerField:
    return serializers.IntegerField(
        min_value=1, max_value=most, allow_null=True, default=None, help_text=help_text
    )


class _Round(Output):
    id = serializers.IntegerField(source="round.pk")
    name = serializers.CharField(source="round.name")
    run = serializers.IntegerField(source="round.run.number")
    features = Texts(source="selection.features")
    best = serializers.IntegerField(source="selection.best", allow_null=True)
    sample = serializers.IntegerField(source="selection.sample", allow_null=True)
    seed = serializers.IntegerField(source="selection.seed")
    judges_per_pairing = serializers.IntegerField(
        source="round.judges_per_pairing", allow_null=True
    )
    is_blind = serializers.BooleanField(source="round.is_blind")
    is_open = serializers.BooleanField(source="round.is_open")
    pairings = serializers.IntegerField()
    complete = serializers.IntegerField(help_text="Pairings that have all the verdicts wanted.")
    created_at = serializers.DateTimeField(source="round.created_at")


class _NewRound(OfARun):
    name = text(100)
    features = Texts(max_length=1000, default=[], help_text="Empty: all of them.")
    best = _count(1_000_000, "Only this many, the best-scored.")
    sample = _count(1_000_000, "Only this many, drawn at random.")
    seed = serializers.IntegerField(min_value=0, max_value=MAX_SEED, default=0)
    judges_per_pairing = _count(1000, "Null: every judge sees each one.")
    is_blind = serializers.BooleanField(
        default=True, help_text="If not, judges see how many others gave each verdict."
    )


class _RoundChange(Input):
    is_open = serializers.BooleanField()


@operation(Ability.MANAGE, query=Paged, gives=_Round)
def list_rounds(call: Call) -> list[State]:
    """The latest first."""
    return call.page(rounds.states(call.corpus))


@operation(Ability.MANAGE, body=_NewRound, gives=_Round, status=201)
def open_round(call: Call) -> State:
    """Fixes a set of pairings. While any round is open, judges get only those of open rounds."""
    sent: dict[str, Any] = call.body
    if not (run := wanted_run(call, sent)):
        raise Refused("There is nothing to judge until a detection has finished.")
    proposed = run.proposals.values_list("pairing__feature", flat=True)
    if unknown := set(sent["features"]).difference(proposed):
        raise Refused(f"The run has no pairings for {listed(sorted(unknown))}.", "features")
    selection = Selection(tuple(sent["features"]), sent["best"], sent["sample"], sent["seed"])
    options = {name: sent[name] for name in ("name", "judges_per_pairing", "is_blind")}
    return _state(call, rounds.open_round(call.member, run, selection, **options).pk)


@operation(Ability.MANAGE, gives=_Round)
def get_round(call: Call, round_id: int) -> State:
    """With how far the judges are."""
    return _state(call, get_object_or_404(call.corpus.rounds, pk=round_id).pk)


@operation(Ability.MANAGE, body=_RoundChange, gives=_Round)
def close_or_reopen_round(call: Call, round_id: int) -> State:
    """Its verdicts stay either way."""
    round_ = get_object_or_404(call.corpus.rounds, pk=round_id)
    rounds.set_open(call.member, round_, call.body["is_open"])
    return _state(call, round_id)


def _state(call: Call, round_id: int) -> State:
    return next(state for state in rounds.states(call.corpus) if state.round.pk == round_id)
