from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from featreview._api._input import Input, text
from featreview._api._operations import Call, Paged, operation
from featreview._api.resources._previews import Upload, UploadSummary
from featreview._corpora import models, uploads
from featreview._corpora.models import Ability
from featreview._corpora.views.uploads import UploadForm
from featreview._formats.limits import MAX_COLUMNS
from featreview._formats.reading import Choices, Column


class _Files(Input):
    file = serializers.FileField(help_text="XLSX, ODS, CSV, TSV, UniMorph or Elicitation Tool.")
    specification = serializers.FileField(required=False, help_text="The features, in XML.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """The page's form holds the limits, and reads the files."""
        form = UploadForm({}, attrs)  # type: ignore[arg-type]
        if not form.is_valid():
            raise serializers.ValidationError(
                {f: [*map(str, causes)] for f, causes in form.errors.items()}
            )
        return attrs | form.cleaned_data


class _Naming(Input):
    name = text(100, "Of a new corpus. Empty: the file's.")
    language = text(100)


class _NamedFiles(_Files, _Naming):
    pass


class _NewerFiles(_Files):
    only_adds = serializers.BooleanField(
        default=False, help_text="Fill in translations and add sentences; remove nothing."
    )


class _Choices(Input):
    encoding = text(40, "Such as `cp1251`.")
    separator = serializers.CharField(
        max_length=1, allow_blank=True, trim_whitespace=False, default=""
    )
    sheet = serializers.CharField(
        max_length=255, allow_blank=True, trim_whitespace=False, default=""
    )
    columns = serializers.ListField(
        child=serializers.ChoiceField([use.value for use in Column], allow_null=True),
        max_length=MAX_COLUMNS,
        default=[],
        help_text="What each column is, from the left. Null leaves one to be guessed.",
    )
    unify_letters = serializers.BooleanField(
        default=False, help_text="Unify look-alike letters of the Arabic script."
    )


@operation(query=Paged, gives=UploadSummary)
def list_uploads(call: Call) -> list[models.Upload]:
    """Yours that are not imported yet."""
    return call.page(uploads.unfinished(call.user))


@operation(body=_Files, gives=Upload, status=202)
def upload_file(call: Call) -> models.Upload:
    """Starts on its preview. No corpus is made until you confirm."""
    return uploads.receive(call.user, **call.body)


@operation(Ability.MANAGE, body=_NewerFiles, gives=Upload, status=202)
def upload_newer_version(call: Call) -> models.Upload:
    """Its preview says what would change. Nothing does until you confirm."""
    return uploads.receive(call.user, **call.body, updating=call.corpus)


@operation(body=_NamedFiles, gives=Upload, status=202)
def import_corpus(call: Call) -> models.Upload:
    """Upload, import and detect in one request, with no preview and so no warnings.

    If the upload ends as `failed`, its `error` names the first problem; reading it again lists all.
    """
    return uploads.import_unseen(call.user, **{k: v for k, v in call.body.items() if v})


@operation(gives=Upload)
def get_upload(call: Call, upload_id: int) -> models.Upload:
    """Ask again while its state is `previewing` or `importing`."""
    return uploads.own(call.user, upload_id)


@operation(body=_Choices, gives=Upload, status=202)
def read_again(call: Call, upload_id: int) -> models.Upload:
    """Makes a new preview with these choices. What is left out is guessed."""
    upload = uploads.own(call.user, upload_id)
    columns = {n: Column(use) for n, use in enumerate(call.body.pop("columns")) if use}
    uploads.read_again(upload, Choices(columns=columns, **call.body))
    return upload


@operation(body=_Naming, gives=Upload, status=202)
def confirm_upload(call: Call, upload_id: int) -> models.Upload:
    """Imports the file as previewed, and then starts a run. Confirming twice imports once."""
    upload = uploads.own(call.user, upload_id)
    uploads.confirm(upload, **call.body)
    return upload


@operation(status=204)
def discard_upload(call: Call, upload_id: int) -> None:
    """Removes a file that is not imported."""
    uploads.discard(get_object_or_404(call.user.uploads, pk=upload_id))
