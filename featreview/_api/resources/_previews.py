"""The shape of an upload, with what `corpora.previews` found in it."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from featreview._api._output import Output, Texts
from featreview._corpora import models
from featreview._formats.reading import Column

_STATES = ("previewing", "previewed", "importing", "imported", "failed")


class _Problem(Output):
    place = serializers.CharField(help_text="Such as `row 12`. Empty for the whole file.")
    cause = serializers.CharField()


class _Layout(Output):
    format = serializers.CharField()
    encoding = serializers.CharField()
    encoding_is_guess = serializers.BooleanField()
    separator = serializers.CharField()
    sheets = Texts()
    sheet = serializers.CharField()
    headers = Texts()
    columns = serializers.ListField(
        child=serializers.ChoiceField([use.value for use in Column]),
        help_text="What each of `headers` is taken for.",
    )
    has_look_alikes = serializers.BooleanField()
    clusters_are_inferred = serializers.BooleanField()


class Row(Output):
    id = serializers.CharField(help_text="As in the file.")
    source = serializers.CharField(help_text="The English.")  # type: ignore[assignment]
    target = serializers.CharField(help_text="The translation.")
    context = serializers.CharField(help_text="The instruction to the translator.")  # type: ignore[assignment]
    lexical_cluster = serializers.CharField()
    features = serializers.CharField(help_text="The feature structure, in brackets.")


class _Change(Output):
    old = Row(allow_null=True)
    new = Row(allow_null=True)
    undoes_correction = serializers.BooleanField()


class _Changes(Output):
    unchanged = serializers.IntegerField()
    changed = serializers.IntegerField()
    added = serializers.IntegerField()
    removed = serializers.IntegerField()
    undone = serializers.IntegerField(help_text="Corrections made here that the file would undo.")
    emptied = serializers.IntegerField(help_text="Translations that it would leave empty.")
    dropped_values = serializers.ListField(
        child=serializers.CharField(), help_text="Values that no sentence would have any more."
    )
    rows = _Change(many=True, help_text="The first few.")


class _Preview(Output):
    errors = _Problem(many=True, help_text="Any of these stops the import.")  # type: ignore[assignment]
    warnings = _Problem(many=True)
    layout = _Layout()
    sentences = serializers.IntegerField()
    untranslated = serializers.IntegerField()
    lexical_clusters = serializers.IntegerField()
    features = serializers.IntegerField()
    minimal_pairs = serializers.IntegerField()
    rows = Row(many=True, help_text="The first few, as understood.")
    changes = _Changes(allow_null=True, help_text="For a newer version of a corpus.")


class UploadSummary(Output):
    id = serializers.IntegerField()
    file_name = serializers.CharField()
    corpus = serializers.IntegerField(
        source="corpus_id", allow_null=True, help_text="A new one answers once it is imported."
    )
    is_update = serializers.BooleanField()
    state = serializers.SerializerMethodField()
    progress = serializers.FloatField(source="job.progress", help_text="From 0 to 1.")
    error = serializers.CharField(source="job.error", help_text="Why it failed.")
    created_at = serializers.DateTimeField()

    @extend_schema_field(serializers.ChoiceField(_STATES))
    def get_state(self, upload: models.Upload) -> str:
        if upload.job.is_unfinished:
            return "importing" if upload.is_confirmed else "previewing"
        if upload.job.is_done:
            return "imported" if upload.is_confirmed else "previewed"
        return "failed"


class Upload(UploadSummary):
    preview = serializers.SerializerMethodField(help_text="Null until the file has been read.")

    @extend_schema_field(_Preview(allow_null=True))
    def get_preview(self, upload: models.Upload) -> Any:
        # While a file is read again, the row still holds the preview of the earlier choices.
        is_fresh = upload.is_confirmed or upload.job.is_done
        return _Preview(upload.preview).data if upload.preview and is_fresh else None
