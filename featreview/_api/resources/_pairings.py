from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from featreview._api._input import text
from featreview._api._operations import Call, Paged, operation
from featreview._api._output import AboutPairing
from featreview._api.resources._evidence import Evidence, evidence_of
from featreview._api.resources._runs import OfARun, wanted_run
from featreview._corpora.models import Ability
from featreview._engine.results import Kind
from featreview._reports.findings import CHANGED, ORDERS, Finding, changed, findings, selected
from featreview._review.cases import cases, disagreements
from featreview._review.outcomes import FINALS, outcomes


class _Pairing(AboutPairing):
    id = serializers.IntegerField(source="pairing.pk", help_text="The same in every run.")
    score = serializers.FloatField(
        source="proposal.score", allow_null=True, help_text="Null for a judge's addition."
    )
    support = serializers.IntegerField(source="proposal.support", allow_null=True)
    verdict = serializers.ChoiceField(
        FINALS, source="outcome.final", help_text="The adjudicator's, else the majority's."
    )
    ruling = serializers.CharField(source="outcome.ruling", help_text="Empty if there is none.")
    verdicts = serializers.DictField(child=serializers.CharField(), help_text="By judge.")
    evidence_changed = serializers.BooleanField(
        help_text="A judge was shown a sentence that has since been corrected or removed."
    )
    evidence = Evidence(allow_null=True)


class _Filter(Paged, OfARun):
    q = text(200, "Words that the form, the names or the labels must have.")
    feature = text(1000)
    kind = serializers.ChoiceField([kind.value for kind in Kind], required=False)
    verdict = serializers.ChoiceField(
        [*FINALS, CHANGED], required=False, help_text="The final one, or that evidence has changed."
    )
    dispute = serializers.ChoiceField(
        ["open", "settled"], required=False, help_text="Judges differ with no ruling; or ruled on."
    )
    sort = serializers.ChoiceField(list(ORDERS), default="score")


@operation(Ability.VIEW, query=_Filter, gives=_Pairing)
def list_pairings(call: Call) -> list[dict[str, Any]]:
    """What a run proposes, and what judges have added."""
    wanted = call.query
    run = wanted_run(call, wanted)
    found = selected(call.corpus, findings(run) if run else [], wanted)
    if "dispute" in wanted:
        keys = set(disagreements(call.corpus, settled=wanted["dispute"] == "settled"))
        found = [finding for finding in found if finding.pairing.pk in keys]
    return _shown(call, call.page(found))


@operation(Ability.VIEW, gives=_Pairing)
def get_pairing(call: Call, pairing_id: int) -> dict[str, Any]:
    """With the evidence of the current run, or else of the run that was current last."""
    pairing = get_object_or_404(call.corpus.pairings, pk=pairing_id)
    [case] = cases(call.corpus, [pairing.pk])
    outcome = outcomes(call.corpus)[pairing.pk]
    return _shown(call, [Finding(pairing, case.claim.proposal, outcome)])[0]


def _shown(call: Call, found: list[Finding]) -> list[dict[str, Any]]:
    evidence = evidence_of(finding.proposal for finding in found)
    stale = changed(call.corpus, found)
    return [
        vars(finding)
        | {
            "evidence_changed": finding.pairing.pk in stale,
            "verdicts": {call.names[judge]: v for judge, v in finding.outcome.verdicts.items()},
            "evidence": evidence.get(finding.pairing.pk),
        }
        for finding in found
    ]
