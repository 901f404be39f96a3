"""One collection: its examples, its projection, the agreement on it, and its download."""

from django import forms
from django.db.models import Count, Max, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render

from featreview._corpora.models import Ability
from featreview._corpora.responses import page_of, progress_bar
from featreview._treebanks import storage, uploads
from featreview._treebanks.agreement import LAYERS, pair_agreements
from featreview._treebanks.models import Correction, Status
from featreview._treebanks.views._common import CollectionRequest, collection_view, trees_file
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
    shown = form.cleaned_data["show"] if form.is_valid() else ""
    rows, checked = storage.examples_of(request.collection), _checked_by_reader(request)
    if shown == "open":
        wanted = rows.exclude(pk__in=checked)
    else:
        wanted = rows.exclude(flag="") if shown == "flagged" else rows
        wanted = wanted.filter(status=shown) if shown in Status.values else wanted
    page, own = page_of(request, wanted.defer("conllu")), set(checked)
    loaded = [(row, storage.load_example(row.stored)) for row in page]
    context = {
        "collection": request.collection,
        "form": form,
        "page": page,
        "entries": [
            (row, list(zip(e.words, e.word_glosses, strict=True)), e, row.pk in own)
            for row, e in loaded
        ],
        "count": rows.count(),
        "flagged": rows.exclude(flag="").count(),
        "checked": len(own),
        "statuses": rows.order_by("status").values_list("status").annotate(Count("pk")),
        "first_open": rows.exclude(pk__in=checked).first(),
    }
    return render(request, "treebanks/examples.html", context)


@collection_view(Ability.JUDGE, Ability.VIEW)
def progress(request: CollectionRequest) -> HttpResponse:
    return progress_bar(request, request.collection.job)


@collection_view(Ability.MANAGE)
def projection(request: CollectionRequest) -> HttpResponse:
    collection = request.collection
    form = ProjectionForm(request.POST or None, initial=vars(collection))
    if collection.model and not collection.is_imported:
        form.ask_for_parser()
    if form.is_valid():
        uploads.project_again(request.member, collection, **form.cleaned_data)
        return redirect(request.corpus)
    return render(request, "treebanks/projection.html", {"form": form, "collection": collection})


@collection_view(Ability.VIEW)
def agreement(request: CollectionRequest) -> HttpResponse:
    disputed = storage.examples_of(request.collection).filter(status=Status.DISPUTED)
    pairs = pair_agreements(request.collection)
    context = {"layers": LAYERS, "pairs": pairs, "page": page_of(request, disputed.defer("conllu"))}
    return render(request, "treebanks/agreement.html", context)


@collection_view(Ability.VIEW)
def download(request: CollectionRequest, format: str) -> HttpResponse:
    return trees_file(request.corpus.name, storage.trees_of(request.collection), format)


def _checked_by_reader(request: CollectionRequest) -> "QuerySet[Correction, int]":
    own = Correction.objects.filter(
        example__collection=request.collection, author=request.user, is_ruling=False
    )
    latest = own.values("example").annotate(latest=Max("pk")).values("latest")
    return own.filter(pk__in=latest).exclude(checked_conllu="").values_list("example", flat=True)
