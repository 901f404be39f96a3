from django.shortcuts import get_object_or_404
from rest_framework import serializers

from featreview._api._input import Input, text
from featreview._api._operations import Call, Paged, operation
from featreview._api.resources._previews import Row
from featreview._corpora import editing, history, search
from featreview._corpora.models import Ability, Sentence
from featreview._formats.limits import MAX_CELL_LENGTH, MAX_NAME_LENGTH


class SentenceVersion(Row):
    key = serializers.IntegerField(source="pk", help_text="Of this version of the sentence.")
    id = serializers.CharField(source="name", help_text="As in the file. Its versions share it.")


class _Sentence(SentenceVersion):
    extra = serializers.ListField(
        child=serializers.ListField(child=serializers.CharField()),
        help_text="The file's other columns, each as header and cell.",
    )
    is_current = serializers.BooleanField()


class _Filter(Paged):
    q = text(200, "Words that the id, the English or the translation must have.")
    lexical_cluster = text(MAX_CELL_LENGTH)
    feature = text(MAX_NAME_LENGTH)
    value = text(MAX_NAME_LENGTH, "Of `feature`.")
    is_translated = serializers.BooleanField(required=False)

    def validate_value(self, value: str) -> str:
        if value and not self.initial_data.get("feature"):
            raise serializers.ValidationError("Name its feature too.")
        return value


class _Correction(Input):
    target = serializers.CharField(max_length=MAX_CELL_LENGTH, allow_blank=True)


@operation(Ability.VIEW, query=_Filter, gives=_Sentence)
def list_sentences(call: Call) -> list[Sentence]:
    """As they are now, in the order of the file."""
    filters = {name: value for name, value in call.query.items() if name not in Paged().fields}
    return call.page(search.sentences(call.corpus, filters.pop("q"), **filters))


@operation(Ability.VIEW, gives=_Sentence)
def get_sentence(call: Call, key: int) -> Sentence:
    """One version, current or not."""
    return get_object_or_404(history.published(call.corpus), pk=key)


@operation(Ability.MANAGE, body=_Correction, gives=_Sentence)
def correct_sentence(call: Call, key: int) -> Sentence:
    """Makes a new version, with a new `key`. Correcting one that is no longer current gives 409."""
    return editing.correct(call.member, get_sentence.perform(call, key), call.body["target"])
