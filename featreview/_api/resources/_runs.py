from dataclasses import replace
from math import isnan
from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from featreview._api._input import Input, Key
from featreview._api._operations import Call, Paged, operation
from featreview._api._output import Output, Person
from featreview._corpora.models import Ability
from featreview._detection import runs
from featreview._detection.models import Run
from featreview._engine.settings import MAX_SEED, MAX_WILDCARDS, Method
from featreview._jobs.models import Job


class OfARun(Input):
    run = Key(required=False, help_text="A finished run's number. Left out: the current run.")


class _Share(serializers.FloatField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=0, max_value=1, **options)

    def to_internal_value(self, data: Any) -> float:
        # The text "nan" would pass both bounds.
        if isnan(share := super().to_internal_value(data)):
            self.fail("invalid")
        return share


class _Settings(Input):
    method = serializers.ChoiceField([method.value for method in Method], required=False)
    theta = _Share(required=False, help_text="θ of the classic method.")
    theta_prime = _Share(required=False, help_text="θ′ of the classic method.")
    wildcards = serializers.IntegerField(min_value=1, max_value=MAX_WILDCARDS, required=False)
    seed = serializers.IntegerField(min_value=0, max_value=MAX_SEED, required=False)


class _Run(Output):
    number = serializers.IntegerField(help_text="Counts from 1 within the corpus.")
    state = serializers.ChoiceField(Job.State.values, source="job.state")
    progress = serializers.FloatField(source="job.progress", help_text="From 0 to 1.")
    error = serializers.CharField(source="job.error", help_text="Why it failed.")
    is_current = serializers.BooleanField(help_text="The queue and the tallies cover this run.")
    settings = _Settings()
    signature = serializers.SerializerMethodField(help_text="To cite. Null until it is done.")
    started_by = Person(source="started_by_id")
    created_at = serializers.DateTimeField(source="job.created_at")
    finished_at = serializers.DateTimeField(source="job.finished_at", allow_null=True)

    def get_signature(self, run: Run) -> str | None:
        return run.signature if run.chosen_at else None


def wanted_run(call: Call, given: dict[str, Any]) -> Run | None:
    """The run that the fields of `OfARun` name."""
    if "run" not in given:
        return runs.current(call.corpus)
    if run := runs.finished(call.corpus).filter(number=given["run"]).first():
        return run
    raise serializers.ValidationError({"run": ["No finished run has this number."]})


@operation(Ability.VIEW, query=Paged, gives=_Run)
def list_runs(call: Call) -> list[Run]:
    """The latest first."""
    return _marked(call, call.page(call.corpus.runs.select_related("job").order_by("-number")))


@operation(Ability.MANAGE, body=_Settings, gives=_Run, status=202)
def start_run(call: Call) -> Run:
    """What is left out stays as in the current run. The same run is not started twice."""
    settings = replace(runs.settings_in_use(call.corpus), **call.body)
    return _numbered(call, runs.start(call.corpus, call.user, settings).number)


@operation(Ability.VIEW, gives=_Run)
def get_run(call: Call, number: int) -> Run:
    """Ask again while its state is `queued` or `running`."""
    return _numbered(call, number)


@operation(Ability.MANAGE, gives=_Run)
def cancel_run(call: Call, number: int) -> Run:
    """One that has ended stays as it is."""
    runs.cancel(_numbered(call, number))
    return _numbered(call, number)


@operation(Ability.MANAGE, gives=_Run)
def choose_run(call: Call, number: int) -> Run:
    """Makes a finished run the current one."""
    runs.choose(call.member, _numbered(call, number))
    return _numbered(call, number)


def _numbered(call: Call, number: int) -> Run:
    run = get_object_or_404(call.corpus.runs.select_related("job"), number=number)
    return _marked(call, [run])[0]


def _marked(call: Call, shown: list[Run]) -> list[Run]:
    current = runs.current(call.corpus)
    for run in shown:
        vars(run)["is_current"] = run == current
    return shown
