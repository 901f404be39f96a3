from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from featreview._corpora import editing, history, search
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability, Corpus
from featreview._corpora.refusals import shown_on
from featreview._corpora.responses import SearchForm, page_of
from featreview._corpora.wording import Wording
from featreview._formats.limits import MAX_CELL_LENGTH

_ORDERS = {
    "": "As in the file",
    "source": "English",
    "target": "Translation",
    "lexical_cluster": "Lexical cluster",
}


class _FilterForm(SearchForm):
    value = forms.ChoiceField()
    state = forms.ChoiceField(
        required=False,
        label="Show",
        choices={"": "All", "translated": "Translated", "untranslated": "Untranslated"},
    )
    sort = forms.ChoiceField(required=False, label="Order", choices=_ORDERS)
    cluster = forms.CharField(required=False, strip=False, widget=forms.HiddenInput)

    def __init__(self, corpus: Corpus, data: Any) -> None:
        super().__init__(data)
        words = Wording(corpus.specification)
        values = {
            f"{f.name} {value.name}": f"{words.feature(f.name)}: {words.value(f.name, value.name)}"
            for f in corpus.specification.features
            for value in f.values
        }
        self.fields["value"] = forms.ChoiceField(
            required=False, label="With the value", choices={"": "Any", **values}
        )


class _CorrectionForm(forms.Form):
    target = forms.CharField(
        required=False,
        max_length=MAX_CELL_LENGTH,
        label="Translation",
        widget=forms.Textarea({"rows": 2, "dir": "auto", "class": "target", "spellcheck": "false"}),
    )

    def clean_target(self) -> str:
        return str(self.cleaned_data["target"]).replace("\r\n", "\n")


@corpus_view(Ability.VIEW)
def sentences(request: CorpusRequest) -> HttpResponse:
    form = _FilterForm(request.corpus, request.GET)
    wanted = form.wanted
    feature, _, value = wanted.get("value", "").partition(" ")
    found = search.sentences(
        request.corpus,
        wanted.get("q", ""),
        lexical_cluster=wanted.get("cluster", ""),
        feature=feature,
        value=value,
        is_translated=wanted["state"] == "translated" if wanted.get("state") else None,
        sort=wanted.get("sort", ""),
    )
    context = {"form": form, "page": page_of(request, found), "cluster": wanted.get("cluster")}
    return render(request, "corpora/sentences.html", context)


@corpus_view(Ability.VIEW)
def sentence(request: CorpusRequest, sentence_id: int) -> HttpResponse:
    shown = get_object_or_404(history.published(request.corpus), pk=sentence_id)
    form = _CorrectionForm(request.POST or None, initial={"target": shown.target})
    if request.method == "POST" and not request.member.can(Ability.MANAGE):
        raise PermissionDenied
    if form.is_valid():
        with shown_on(form):
            corrected = editing.correct(request.member, shown, form.cleaned_data["target"])
            messages.success(request, f"The translation of {shown} is saved.")
            if request.GET.get("then") == "suspects":
                return redirect("suspects", request.corpus.pk)
            return redirect("sentence", request.corpus.pk, corrected.pk)
    context = {"sentence": shown, "form": form, "versions": history.versions(shown)}
    return render(request, "corpora/sentence.html", context)
