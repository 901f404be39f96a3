"""The list of one's collections, and the way from a file to a new one."""

from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from featreview._accounts.access import SignedInRequest, account_view
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability, Kind, Membership
from featreview._corpora.responses import progress_bar
from featreview._corpora.views.uploads import passed_on_if_archive
from featreview._treebanks import uploads
from featreview._treebanks.models import GlossedUpload
from featreview._treebanks.views._upload_forms import (
    ChoicesForm,
    ConfirmForm,
    PasteForm,
    UploadForm,
)

#: What she has typed or chosen for the import, which outlasts a new reading.
_KEPT = ("name", "language", "method", "model", "convention")


@account_view
def home(request: SignedInRequest) -> HttpResponse:
    pasting = PasteForm(request.POST if "text" in request.POST else None)
    is_sent = request.method == "POST" and not pasting.is_bound
    form = UploadForm(request.POST, request.FILES) if is_sent else UploadForm()
    if pasting.is_valid():
        text = pasting.cleaned_data["text"].encode()
        return redirect(uploads.receive(request.user, "Pasted examples", text))
    if form.is_valid():
        files = [file.data if file else b"" for file in form.cleaned_data.values()]
        return redirect(uploads.receive(request.user, form.cleaned_data["file"].name, *files))
    if elsewhere := passed_on_if_archive(form):
        return elsewhere
    members = Membership.objects.active().filter(user=request.user, corpus__kind=Kind.TREEBANK)
    context = {
        "members": members.select_related("corpus").order_by("-corpus"),
        "unfinished": uploads.unfinished(request.user),
        "form": form,
        "pasting": pasting,
    }
    return render(request, "treebanks/home.html", context)


@require_POST
@account_view
@corpus_view(Ability.VIEW)
def from_corpus(request: CorpusRequest) -> HttpResponse:
    return redirect(uploads.receive_corpus(request.member))


@never_cache
@account_view
def preview(request: SignedInRequest, upload_id: int) -> HttpResponse:
    upload = uploads.own(request.user, upload_id)
    if request.headers.get("HX-Request"):
        return progress_bar(request, upload.latest_job)
    if upload.is_imported:
        return redirect(upload.collection.corpus)
    initial = {"name": uploads.suggested_name(upload), **request.GET.dict()}
    return _show(request, upload, ConfirmForm(None, upload.preview, initial))


@require_POST
@account_view
def confirm(request: SignedInRequest, upload_id: int) -> HttpResponse:
    upload = uploads.own(request.user, upload_id)
    choices = ChoicesForm(request.POST, upload.preview)
    if "again" in request.POST or choices.has_changed():
        # What is imported is always what she has seen.
        uploads.read_again(upload, choices.chosen() if choices.is_valid() else None)
        if "again" not in request.POST:
            messages.info(request, "You changed how the file is read, so look at it once more.")
        typed = {name: request.POST[name] for name in _KEPT if request.POST.get(name)}
        return redirect(f"{upload.get_absolute_url()}?{urlencode(typed)}")
    form = ConfirmForm(request.POST, upload.preview)
    if not form.is_valid():
        return _show(request, upload, form)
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
    uploads.discard(uploads.own(request.user, upload_id))
    return redirect("treebanks:home")


def _show(request: SignedInRequest, upload: GlossedUpload, form: ConfirmForm) -> HttpResponse:
    context = {"upload": upload, "job": upload.latest_job, "preview": upload.preview, "form": form}
    context["choices"] = ChoicesForm(None, upload.preview)
    return render(request, "treebanks/preview.html", context)
