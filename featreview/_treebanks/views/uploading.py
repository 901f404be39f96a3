"""The list of one's collections, and the way from a file to a new one."""

from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from featreview._accounts.access import SignedInRequest, account_view
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability, Kind, Membership
from featreview._corpora.responses import progress_bar
from featreview._jobs import queue
from featreview._syntax.english.parser import HOW_TO_INSTALL
from featreview._treebanks import uploads
from featreview._treebanks.models import Collection, GlossedUpload
from featreview._treebanks.views._upload_forms import (
    ChoicesForm,
    ConfirmForm,
    PasteForm,
    UploadForm,
)


@account_view
def home(request: SignedInRequest) -> HttpResponse:
    pasting = PasteForm(request.POST if "text" in request.POST else None)
    is_sent = request.method == "POST" and not pasting.is_bound
    form = UploadForm(request.POST, request.FILES) if is_sent else UploadForm()
    if pasting.is_valid():
        text = pasting.cleaned_data["text"].encode()
        return redirect(uploads.receive(request.user, "Pasted examples", text))
    if form.is_valid():
        files = [file.read() if file else b"" for file in form.cleaned_data.values()]
        return redirect(uploads.receive(request.user, form.cleaned_data["file"].name, *files))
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
    if done := Collection.objects.filter(upload=upload_id, upload__owner=request.user).first():
        return redirect(done.corpus)
    upload = get_object_or_404(uploads.unfinished(request.user), pk=upload_id)
    if request.headers.get("HX-Request"):
        return progress_bar(request, upload.job)
    choices = ChoicesForm(request.POST or None, upload.preview)
    if choices.is_valid():
        uploads.read_again(upload, choices.chosen())
        return redirect(upload)
    form = ConfirmForm(None, upload.preview, uploads.suggested_name(upload))
    return _show(request, upload, choices, form)


@require_POST
@account_view
def confirm(request: SignedInRequest, upload_id: int) -> HttpResponse:
    upload = get_object_or_404(GlossedUpload, owner=request.user, pk=upload_id)
    form = ConfirmForm(request.POST, upload.preview, "")
    if form.is_valid():
        return redirect(uploads.confirm(upload, **form.cleaned_data).corpus)
    return _show(request, upload, ChoicesForm(None, upload.preview), form)


@require_POST
@account_view
def discard(request: SignedInRequest, upload_id: int) -> HttpResponse:
    upload = get_object_or_404(uploads.unfinished(request.user), pk=upload_id)
    queue.cancel(upload.job)
    upload.delete()
    return redirect("treebanks:home")


def _show(
    request: SignedInRequest, upload: GlossedUpload, choices: ChoicesForm, form: ConfirmForm
) -> HttpResponse:
    context = {"upload": upload, "preview": upload.preview, "choices": choices, "form": form}
    about = {"commands": HOW_TO_INSTALL, "models_folder": settings.DATA_FOLDER / "models"}
    return render(request, "treebanks/preview.html", context | about)
