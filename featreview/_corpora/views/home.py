from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from featreview._accounts.access import SignedInRequest, account_view
from featreview._accounts.languages import translated
from featreview._corpora import deleting, uploads
from featreview._corpora.models import Kind, Membership
from featreview._corpora.views.uploads import UploadForm
from featreview._jobs.models import Job


def home(request: SignedInRequest) -> HttpResponse:
    members = Membership.objects.active().filter(user=request.user).select_related("corpus")
    if request.user.is_guest:
        member = members.first()
        return redirect(member.corpus) if member else _ended(request)  # type: ignore[return-value]
    members = members.defer("corpus__stored_specification").order_by("-corpus")
    deleted = [member.corpus for member in deleting.restorable(request.user)]
    context = {
        "members": members.filter(corpus__kind=Kind.CORPUS),
        "treebanks": members.filter(corpus__kind=Kind.TREEBANK),
        "unfinished": uploads.unfinished(request.user),
        "archives": request.user.archive_uploads.exclude(job__state=Job.State.DONE).order_by("-pk"),
        "deleted": [
            (corpus, corpus.deleted_at + deleting.RESTORABLE_FOR)
            for corpus in deleted
            if corpus.deleted_at
        ],
        "just_deleted": next((c for c in deleted if str(c.pk) == request.GET.get("deleted")), None),
        "now": timezone.now(),
        "form": UploadForm(),
    }
    return render(request, "corpora/home.html", context)


@translated
def _ended(request: SignedInRequest) -> HttpResponse:
    is_deleted = Membership.objects.unrevoked().filter(user=request.user).exists()
    return render(request, "corpora/link_ended.html", {"is_deleted": is_deleted}, status=403)


@require_POST
@account_view
def restore(request: SignedInRequest, corpus_id: int) -> HttpResponse:
    owner = get_object_or_404(deleting.restorable(request.user), corpus=corpus_id)
    deleting.restore(owner)
    messages.success(request, f"{owner.corpus} is back, as it was.")
    return redirect(owner.corpus)
