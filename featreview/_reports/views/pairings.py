from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render

from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability
from featreview._corpora.responses import SearchForm, page_of
from featreview._corpora.wording import Wording
from featreview._detection import runs
from featreview._engine.results import Kind
from featreview._reports.findings import CHANGED, ORDERS, Finding, changed, findings, selected
from featreview._review.outcomes import FINALS


class _FilterForm(SearchForm):
    feature = forms.ChoiceField()
    kind = forms.ChoiceField(required=False, choices={"": "Any"} | {k: k.value for k in Kind})
    verdict = forms.ChoiceField(
        required=False,
        choices={"": "Any"} | {v: str(v) for v in FINALS} | {CHANGED: "evidence changed"},
    )
    sort = forms.ChoiceField(required=False, label="Order", choices={o: o for o in ORDERS})

    def __init__(self, words: Wording, found: list[Finding], data: Any) -> None:
        super().__init__(data)
        names = sorted({finding.pairing.feature for finding in found})
        self.fields["feature"] = forms.ChoiceField(
            required=False, choices={"": "Any"} | {name: words.feature(name) for name in names}
        )


@corpus_view(Ability.VIEW)
def pairings(request: CorpusRequest) -> HttpResponse:
    run = runs.current(request.corpus)
    found = findings(run) if run else []
    form = _FilterForm(Wording(request.corpus.specification), found, request.GET)
    page = page_of(request, selected(request.corpus, found, form.wanted))
    context = {"run": run, "form": form, "page": page, "changed": changed(request.corpus, page)}
    return render(request, "reports/pairings.html", context)
