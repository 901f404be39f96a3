from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from featreview._corpora.access import CorpusRequest, Refused, corpus_view
from featreview._corpora.models import Ability
from featreview._corpora.refusals import back
from featreview._corpora.responses import page_of
from featreview._review import judging
from featreview._review.cases import cases, disagreements


class _RulingForm(forms.Form):
    verdict = forms.CharField()
    comment = forms.CharField(max_length=judging.MAX_COMMENT_LENGTH, required=False)


@corpus_view(Ability.VIEW)
def disputes(request: CorpusRequest) -> HttpResponse:
    settled = "settled" in request.GET
    page = page_of(request, disagreements(request.corpus, settled=settled), 10)
    context = {"page": page, "cases": cases(request.corpus, list(page)), "settled": settled}
    return render(request, "review/disputes.html", context)


@corpus_view(Ability.VIEW)
def pairing(request: CorpusRequest, pairing_id: int) -> HttpResponse:
    if not request.corpus.pairings.filter(pk=pairing_id).exists():
        raise Http404
    return render(request, "review/pairing.html", {"case": cases(request.corpus, [pairing_id])[0]})


@require_POST
@corpus_view(Ability.ADJUDICATE)
def rule(request: CorpusRequest, pairing_id: int) -> HttpResponse:
    disputed = get_object_or_404(request.corpus.pairings, pk=pairing_id)
    form = _RulingForm(request.POST)
    if not form.is_valid():
        raise Refused(
            f"A ruling needs a verdict, and at most {judging.MAX_COMMENT_LENGTH} characters."
        )
    ruling = judging.rule(request.member, disputed, **form.cleaned_data)
    messages.success(request, f"The ruling on “{disputed.form}” is saved: {ruling.verdict}.")
    return back(request, reverse("disputes", args=[request.corpus.pk]))
