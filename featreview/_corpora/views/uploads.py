"""From a dropped file, through its preview, to a corpus."""

from typing import Any
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from featreview._accounts.access import SignedInRequest, account_view
from featreview._corpora import uploads
from featreview._corpora.access import CorpusRequest, Refused, corpus_view, membership
from featreview._corpora.models import Ability, Corpus
from featreview._corpora.responses import progress_bar
from featreview._corpora.views._choices import ChoicesForm
from featreview._formats import whole_files
from featreview._formats.limits import MAX_FILE_BYTES, MAX_SPECIFICATION_BYTES, MEGABYTE
from featreview._formats.problems import BadInput

_ARCHIVE = "archive"


class LimitedFileField(forms.FileField):
    def __init__(self, limit: int, advice: str = "", **options: Any) -> None:
        self.limit = limit
        too_large = f"This file is larger than the limit of {limit // MEGABYTE} MB. {advice}"
        self.too_large = too_large.strip()
        super().__init__(**options)
        self.widget.attrs |= {"data-limit": limit, "data-too-large": self.too_large}

    def validate(self, value: UploadedFile | None) -> None:
        super().validate(value)
        if value and (value.size or 0) > self.limit:
            raise forms.ValidationError(self.too_large)


class ContentsField(LimitedFileField):
    """Gives the file's bytes, unless they are an archive's or a backup's."""

    def clean(self, data: Any, initial: Any = None) -> uploads.File | None:
        file: UploadedFile | None = super().clean(data, initial)
        if not file:
            return None
        content = file.read()
        try:
            whole_files.refuse_whole_file(content)
        except BadInput as error:
            code = _ARCHIVE if whole_files.is_archive(content) else None
            raise forms.ValidationError(str(error), code) from None
        return uploads.File(file.name or "", content)


def passed_on_if_archive(form: forms.Form) -> HttpResponse | None:
    """The browser sends the same form again, to where archives are taken."""
    is_archive = form.has_error("file", _ARCHIVE)
    return redirect("new-archive", preserve_request=True) if is_archive else None


class UploadForm(forms.Form):
    file = ContentsField(
        MAX_FILE_BYTES,
        label="Corpus",
        help_text="Drop or choose an Excel, ODS, CSV, TSV, UniMorph or Elicitation Tool file.",
    )
    specification = ContentsField(
        MAX_SPECIFICATION_BYTES,
        required=False,
        label="Feature specification (optional)",
        help_text="XML. Without one, the features are taken from the corpus.",
    )


class _UpdateForm(UploadForm):
    specification = ContentsField(
        MAX_SPECIFICATION_BYTES,
        required=False,
        label="New feature specification (optional)",
        help_text="XML. Needed if the corpus has one, and the file has names that it lacks.",
    )
    only_adds = forms.BooleanField(
        required=False,
        label="Add to the corpus: fill in translations, add sentences, and remove nothing",
    )


class _NameForm(forms.Form):
    name = forms.CharField(max_length=100, required=False, label="Name of the corpus")
    language = forms.CharField(max_length=100, required=False, label="Language (optional)")


@account_view
def new_upload(request: SignedInRequest) -> HttpResponse:
    return _receive(request, "corpora/new_upload.html")


@corpus_view(Ability.MANAGE)
def newer_version(request: CorpusRequest) -> HttpResponse:
    return _receive(request, "corpora/newer_version.html", request.corpus)


def _receive(request: SignedInRequest, template: str, corpus: Corpus | None = None) -> HttpResponse:
    kind = _UpdateForm if corpus else UploadForm
    is_sent = request.method == "POST"
    initial = {"only_adds": "add" in request.GET}
    form = kind(request.POST, request.FILES) if is_sent else kind(initial=initial)
    if form.is_valid():
        return redirect(uploads.receive(request.user, **form.cleaned_data, updating=corpus))
    if not corpus and (elsewhere := passed_on_if_archive(form)):
        return elsewhere
    return render(request, template, {"form": form})


@require_POST
@account_view
def demo(request: SignedInRequest) -> HttpResponse:
    return redirect(uploads.import_demo(request.user))


@never_cache
@account_view
def preview(request: CorpusRequest, upload_id: int) -> HttpResponse:
    upload = uploads.own(request.user, upload_id)
    if request.headers.get("HX-Request"):
        return progress_bar(request, upload.job)
    if upload.is_imported and upload.corpus:
        if upload.is_update:
            messages.success(request, f"{upload.revision}.")
        return redirect(upload.corpus)
    if upload.is_update and upload.corpus_id:
        request.member = membership(request.user, upload.corpus_id, Ability.MANAGE)
    choices = ChoicesForm(upload)
    naming = _NameForm(initial={"name": uploads.suggested_name(upload), **request.GET.dict()})
    context = {"upload": upload, "preview": upload.preview, "choices": choices, "naming": naming}
    return render(request, "corpora/preview.html", context)


@require_POST
@account_view
def confirm(request: SignedInRequest, upload_id: int) -> HttpResponse:
    upload = uploads.own(request.user, upload_id)
    form, choices = _NameForm(request.POST), ChoicesForm(upload, request.POST)
    if not form.is_valid():
        raise Refused("The name and the language may have up to 100 characters each.")
    if choices.is_valid() and (choices.has_changed() or "again" in request.POST):
        # What is imported is always what she has seen.
        uploads.read_again(upload, choices.choices())
        if "again" not in request.POST:
            messages.info(request, "You changed how the file is read, so look at it once more.")
        typed = {name: value for name, value in form.cleaned_data.items() if value}
        return redirect(f"{upload.get_absolute_url()}?{urlencode(typed)}")
    uploads.confirm(upload, **form.cleaned_data)
    return redirect(upload)


@require_POST
@account_view
def retry(request: SignedInRequest, upload_id: int) -> HttpResponse:
    upload = uploads.own(request.user, upload_id)
    uploads.read_again(upload)
    return redirect(upload)


@require_POST
@account_view
def discard(request: SignedInRequest, upload_id: int) -> HttpResponse:
    upload = get_object_or_404(request.user.uploads, pk=upload_id)
    uploads.discard(upload)
    return redirect("home")
