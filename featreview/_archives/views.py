from functools import partial

from django import forms
from django.contrib import messages
from django.http import HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from featreview._accounts.access import SignedInRequest, account_view
from featreview._archives import exporting, uploads
from featreview._archives.manifest import Manifest
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability, Kind
from featreview._corpora.refusals import shown_on
from featreview._corpora.responses import progress_bar, streamed_attachment
from featreview._corpora.views.uploads import LimitedFileField
from featreview._formats import whole_files

_NO_ONE = "no-one"
#: By table, what one row is and what several are.
_COUNTED = {
    "corpora.sentence": "sentence,sentences",
    "treebanks.storedexample": "example,examples",
    "detection.run": "run,runs",
    "review.judgement": "verdict,verdicts",
    "treebanks.correction": "correction,corrections",
}


class _FileForm(forms.Form):
    file = LimitedFileField(
        uploads.MAX_BYTES,
        advice=uploads.BY_COMMAND,
        label="Archive",
        help_text=f"Drop or choose a file whose name ends in {whole_files.ENDING}.",
    )


class _PersonForm(forms.Form):
    def __init__(self, request: SignedInRequest, manifest: Manifest) -> None:
        super().__init__(request.POST if request.method == "POST" else None)
        choices = {
            str(person.key): f"{person.name} ({person.role}"
            + (", who made the archive)" if person.key == manifest.exported_by else ")")
            for person in manifest.people
        }
        namesake = manifest.namesake(request.user.username)
        self.fields["person"] = forms.ChoiceField(
            choices=choices | {_NO_ONE: "None of them"},
            initial=namesake and str(namesake.key),
            widget=forms.RadioSelect,
            label="Which of its people are you?",
        )

    def person(self) -> int | None:
        chosen = self.cleaned_data["person"]
        return None if chosen == _NO_ONE else int(chosen)


@require_safe
@corpus_view(Ability.MANAGE, Kind.values)
def download(request: CorpusRequest) -> StreamingHttpResponse:
    write = partial(exporting.export, request.corpus, request.user.pk)
    ending = f"{timezone.now():%Y-%m-%d}{whole_files.ENDING}"
    # Not application/zip, which Safari would unpack.
    media_type = "application/octet-stream"
    return streamed_attachment(request.corpus.name, ending, write, media_type)


@account_view
def new_archive(request: SignedInRequest) -> HttpResponse:
    form = _FileForm(request.POST, request.FILES) if request.method == "POST" else _FileForm()
    if form.is_valid():
        with shown_on(form):
            file = form.cleaned_data["file"]
            return redirect(uploads.receive(request.user, file.name, file))
    return render(request, "archives/new.html", {"form": form})


@never_cache
@account_view
def archive(request: SignedInRequest, archive_id: int) -> HttpResponse:
    upload = get_object_or_404(request.user.archive_uploads, pk=archive_id)
    if request.headers.get("HX-Request"):
        return progress_bar(request, upload.job)
    manifest = Manifest.parse(upload.manifest)
    if upload.is_imported and upload.corpus:
        others = [person for person in manifest.people if person.key != upload.person]
        advice = " To let the others go on, give each a new link under People." if others else ""
        messages.success(request, f"{upload.corpus} is imported.{advice}")
        return redirect(upload.corpus)
    form = _PersonForm(request, manifest)
    if form.is_valid():
        uploads.confirm(upload, form.person())
        return redirect(upload)
    counts = [(words, manifest.tables[t]) for t, words in _COUNTED.items() if t in manifest.tables]
    context = {"upload": upload, "manifest": manifest, "counts": counts, "form": form}
    return render(request, "archives/archive.html", context)


@require_POST
@account_view
def discard(request: SignedInRequest, archive_id: int) -> HttpResponse:
    uploads.discard(get_object_or_404(request.user.archive_uploads, pk=archive_id))
    return redirect("home")
