"""A judge's own verdicts, and the pairings that she adds."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext, gettext_lazy

from featreview._accounts.languages import translated
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability, Corpus
from featreview._corpora.refusals import shown_on
from featreview._corpora.responses import page_of
from featreview._corpora.wording import Wording
from featreview._detection import runs
from featreview._review import judging
from featreview._review.outcomes import with_changed_evidence


class _AdditionForm(forms.Form):
    form = forms.CharField(
        max_length=judging.MAX_FORM_LENGTH,
        label=gettext_lazy("The word, or part of a word"),
        help_text=gettext_lazy("Put a hyphen where it joins the rest of the word: un-, -ed."),
        widget=forms.TextInput({"dir": "auto", "autocapitalize": "none", "spellcheck": "false"}),
    )
    meaning = forms.ChoiceField()
    comment = forms.CharField(
        max_length=judging.MAX_COMMENT_LENGTH,
        required=False,
        label=gettext_lazy("Comment"),
        widget=forms.TextInput({"dir": "auto"}),
    )

    def __init__(self, corpus: Corpus, data: Any) -> None:
        super().__init__(data)
        self.fields["meaning"] = forms.ChoiceField(
            label=gettext("What it shows"), choices=[("", "…"), *_meanings(corpus)]
        )


def _meanings(corpus: Corpus) -> list[tuple[str, list[tuple[str, str]]]]:
    """Every value of every feature, in each role that the current run has seen it in."""
    words = Wording(corpus.specification)
    run = runs.current(corpus)
    slots = set(run.value_clusters.values_list("context", "feature")) if run else set()
    return [
        (
            words.slot(context, feature.name),
            [
                (
                    f"{context} {feature.name} {v.name}",
                    words.statement(context, feature.name, [v.name]),
                )
                for v in feature.values
            ],
        )
        for feature in corpus.specification.features
        for context in sorted(c for c, name in slots if name == feature.name) or [""]
    ]


@corpus_view(Ability.JUDGE)
@translated
def own_verdicts(request: CorpusRequest) -> HttpResponse:
    page = page_of(request, judging.own_judgements(request.member).select_related("pairing"))
    changed = with_changed_evidence(request.corpus, pk__in=[judgement.pk for judgement in page])
    return render(request, "review/own_verdicts.html", {"page": page, "changed": changed})


@corpus_view(Ability.JUDGE)
@translated
def add_pairing(request: CorpusRequest) -> HttpResponse:
    form = _AdditionForm(request.corpus, request.POST or None)
    if form.is_valid():
        typed = form.cleaned_data
        context, feature, value = typed["meaning"].split(" ")
        with shown_on(form):
            judging.add_pairing(
                request.member, context, feature, value, typed["form"], typed["comment"]
            )
            messages.success(request, gettext("Thank you. It is saved."))
            return redirect("add-pairing", request.corpus.pk)
    return render(request, "review/add_pairing.html", {"form": form})
