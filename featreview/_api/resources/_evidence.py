"""The sentences that speak for and against a pairing."""

from collections.abc import Iterable
from dataclasses import fields
from typing import Any

from rest_framework import serializers

from featreview._api._output import Output, spans
from featreview._api.resources._sentences import SentenceVersion
from featreview._corpora.models import Sentence
from featreview._detection import evidence
from featreview._detection.models import Proposal
from featreview._engine import results


class _Excerpt(SentenceVersion):
    spans = spans()


class _Example(Output):
    marked = _Excerpt(help_text="Has the value, and shows the form.")
    other = _Excerpt(allow_null=True, help_text="The closest sentence without the value.")


class Evidence(Output):
    examples = _Example(many=True, help_text="The clearest first.")
    with_value = serializers.IntegerField(help_text="Translated sentences that have the value.")
    with_form = serializers.IntegerField(help_text="Those of them that show the form.")
    elsewhere = serializers.IntegerField(help_text="Sentences with the form but not the value.")
    elsewhere_examples = _Excerpt(many=True)
    lacking = serializers.IntegerField(help_text="Sentences with the value but none of its forms.")
    lacking_examples = _Excerpt(many=True)


def evidence_of(proposals: Iterable[Proposal | None]) -> dict[int, dict[str, Any]]:
    """By pairing. With two queries, however many there are."""
    stored = Proposal.objects.filter(pk__in=[proposal.pk for proposal in proposals if proposal])
    found = {key: evidence.load(e) for key, e in stored.values_list("pairing", "stored_evidence")}
    keys = {key for each in found.values() for key in evidence.sentence_keys(each)}
    columns = ("pk", "name", "source", "target", "context", "lexical_cluster", "features")
    sentences = {row["pk"]: row for row in Sentence.objects.filter(pk__in=keys).values(*columns)}

    def excerpt(shown: results.Excerpt | None) -> dict[str, Any] | None:
        return {**sentences[shown.sentence], "spans": shown.spans} if shown else None

    return {
        key: {field.name: getattr(each, field.name) for field in fields(each)}
        | {
            "examples": [{"marked": excerpt(a), "other": excerpt(b)} for a, b in each.examples],
            "elsewhere_examples": [*map(excerpt, each.elsewhere_examples)],
            "lacking_examples": [*map(excerpt, each.lacking_examples)],
        }
        for key, each in found.items()
    }
