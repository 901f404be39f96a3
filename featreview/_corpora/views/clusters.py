"""Merging lexical clusters, and moving sentences among them."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from featreview._corpora import editing, search
from featreview._corpora.access import CorpusRequest, Refused, corpus_view
from featreview._corpora.decks import numbers
from featreview._corpora.models import Ability
from featreview._corpora.refusals import back
from featreview._corpora.responses import SearchForm, page_of
from featreview._corpora.wording import amount
from featreview._formats.limits import MAX_CELL_LENGTH


class _NameForm(forms.Form):
    name = forms.CharField(required=False, max_length=MAX_CELL_LENGTH)


@corpus_view(Ability.VIEW)
def clusters(request: CorpusRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    text = form.wanted.get("q", "")
    page = page_of(request, search.lexical_clusters(request.corpus, text))
    rows = search.cluster_sizes(request.corpus, list(page))
    return render(request, "corpora/clusters.html", {"page": page, "rows": rows, "form": form})


@require_POST
@corpus_view(Ability.MANAGE)
def merge(request: CorpusRequest) -> HttpResponse:
    """Each cluster is named by one of its sentences."""
    ticked = request.corpus.look_up(pk__in=numbers(request.POST.getlist("sentence")))
    names = sorted(ticked.values_list("lexical_cluster", flat=True))
    name = _name(request)
    if len(names) < (1 if name else 2):
        raise Refused("Tick two clusters or more to merge them, or one and type its new name.")
    name = name or names[0]
    _report(request, editing.merge(request.member, names, name), name)
    return redirect("clusters", request.corpus.pk)


@require_POST
@corpus_view(Ability.MANAGE)
def move(request: CorpusRequest) -> HttpResponse:
    keys, name = numbers(request.POST.getlist("sentence")), _name(request)
    if not (keys and name):
        raise Refused("Tick the sentences to move, and type the name of a lexical cluster.")
    _report(request, editing.move(request.member, keys, name), name)
    return back(request, reverse("sentences", args=[request.corpus.pk]))


def _name(request: CorpusRequest) -> str:
    form = _NameForm(request.POST)
    return " ".join(form.cleaned_data["name"].split()) if form.is_valid() else ""


def _report(request: CorpusRequest, moved: int, name: str) -> None:
    messages.success(request, f"Moved {amount(moved, 'sentence')} to “{name}”.")
