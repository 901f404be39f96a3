"""One collection: its examples, its projection, the agreement on it, and its download."""

from django import forms
from django.db.models import Count, Q
from django.http import HttpResponse, StreamingHttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from featreview._corpora.models import Ability
from featreview._corpora.refusals import back
from featreview._corpora.responses import page_of, progress_bar
from featreview._treebanks import corrections, downloads, listing, projections, storage
from featreview._treebanks.access import CollectionRequest, collection_view
from featreview._treebanks.agreement import LAYERS, pair_agreements
from featreview._treebanks.models import Status
from featreview._treebanks.views._upload_forms import ProjectionForm

_FOR_ALL = {"": "All", "flagged": "Flagged"}
_FOR_JUDGES = {"open": "Not yet checked by me"}


@collection_view(Ability.JUDGE, Ability.VIEW)
def examples(request: CollectionRequest) -> HttpResponse:
    """A judge sees nothing of what others did."""
    can = request.member.can
    choices = _FOR_ALL | (_FOR_JUDGES if can(Ability.JUDGE) else {})
    choices |= dict(Status.choices) if can(Ability.VIEW) else {}
    form = forms.Form(request.GET)
    form.fields["show"] = forms.ChoiceField(choices=choices, required=False, label="Examples")
    rows, checked = storage.examples_of(request.collection), corrections.checked_by(request.member)
    filters = {"": Q(), "flagged": ~Q(flag=""), "open": ~Q(pk__in=checked)}
    filters |= {status: Q(status=status) for status in Status.values}
    wanted = filters[form.cleaned_data["show"] if form.is_valid() else ""]
    page, own = page_of(request, rows.filter(wanted).defer("conllu")), set(checked)
    touched = rows.exclude(status=Status.UNTOUCHED).order_by("status")
    context = {
        "job": request.collection.job,
        "form": form,
        "page": page,
        "entries": [listing.entry(row, is_checked=row.pk in own) for row in page],
        "count": rows.count(),
        "flagged": rows.filter(filters["flagged"]).count(),
        "checked": len(own),
        "statuses": touched.values_list("status").annotate(Count("pk")),
        "first_open": rows.filter(filters["open"]).first(),
    }
    return render(request, "treebanks/examples.html", context)


@collection_view(Ability.MANAGE)
def projection(request: CollectionRequest) -> HttpResponse:
    form = ProjectionForm(request.POST or None, initial={"method": request.collection.method})
    if form.is_valid():
        projections.start(request.member, form.cleaned_data["method"])
        return redirect(request.corpus)
    context = {"form": form, "collection": request.collection}
    return render(request, "treebanks/projection.html", context)


@collection_view(Ability.JUDGE, Ability.VIEW)
def progress(request: CollectionRequest) -> HttpResponse:
    return progress_bar(request, request.collection.job)


@require_POST
@collection_view(Ability.MANAGE)
def cancel(request: CollectionRequest) -> HttpResponse:
    projections.cancel(request.member)
    return back(request, request.corpus.get_absolute_url())


@collection_view(Ability.VIEW)
def agreement(request: CollectionRequest) -> HttpResponse:
    disputed = storage.examples_of(request.collection).filter(status=Status.DISPUTED)
    page = page_of(request, disputed.defer("conllu"))
    context = {"layers": LAYERS, "pairs": pair_agreements(request.collection), "page": page}
    context["entries"] = [listing.entry(row) for row in page]
    return render(request, "treebanks/agreement.html", context)


@collection_view(Ability.VIEW)
def download(request: CollectionRequest, format: str) -> StreamingHttpResponse:
    return downloads.trees_file(request.corpus.name, storage.texts_of(request.collection), format)
