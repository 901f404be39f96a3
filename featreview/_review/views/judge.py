"""The judging page. It is a plain form; its script adds a deck of claims and an outbox."""

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_POST

from featreview._accounts.languages import translated
from featreview._corpora import decks
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability
from featreview._review import judging
from featreview._review.claims import Claim, claims, reveal_others
from featreview._review.models import Verdict
from featreview._review.queue import Queue


class _VerdictForm(decks.AnswerForm):
    pairing = decks.KeyField()
    proposal = decks.KeyField(required=False)
    verdict = forms.ChoiceField(choices=Verdict.choices)
    comment = forms.CharField(max_length=judging.MAX_COMMENT_LENGTH, required=False)
    right_form = forms.CharField(max_length=judging.MAX_FORM_LENGTH, required=False)


@corpus_view(Ability.JUDGE)
@translated
def judge(request: CorpusRequest) -> HttpResponse:
    """`?pairing=` puts one claim first: after an undo, or to change a verdict."""
    queue = Queue(request.member)
    earlier = None
    if chosen := decks.numbers(request.GET.getlist("pairing")):
        pairing, proposal = judging.askable(request.member, chosen[0])
        shown = claims(request.corpus, [proposal]) if proposal else [Claim(request.corpus, pairing)]
        earlier = request.user.judgements.filter(pairing=pairing, stands=True).first()
    else:
        shown = claims(request.corpus, queue.take(1))
    if not queue.is_blind:
        reveal_others(request.member, shown)
    context = decks.page_context(request, queue.progress(), shown[0] if shown else None) | {
        "earlier": earlier,
        "is_revisit": earlier and earlier.verdict != Verdict.WITHDRAWN,
        "last": judging.own_judgements(request.member).first(),
    }
    return render(request, "review/judge.html", context)


@gzip_page
@corpus_view(Ability.JUDGE)
@translated
def deck(request: CorpusRequest) -> HttpResponse:
    queue = Queue(request.member)
    proposals = {proposal.pairing_id: proposal for proposal in queue.take(decks.SIZE)}
    shown = claims(request.corpus, [proposals[key] for key in decks.lacking(request, [*proposals])])
    if not queue.is_blind:
        reveal_others(request.member, shown)
    cards = {
        c.pairing.pk: render_to_string("review/card.html", {"claim": c, "corpus": request.corpus})
        for c in shown
    }
    return decks.deal(request, [*proposals], cards, queue.progress())


@require_POST
@corpus_view(None)
def verdict(request: CorpusRequest) -> HttpResponse:
    form = _VerdictForm(request, Ability.JUDGE)
    if refusal := form.refusal():
        return refusal
    sent = form.cleaned_data
    pairing, proposal = judging.askable(request.member, sent.pop("pairing"), sent.pop("proposal"))
    flagged = decks.numbers(request.POST.getlist("flagged"))
    judging.record(request.member, pairing, proposal=proposal, flagged=flagged, **sent)
    if form.is_from_outbox:
        return form.receipt()
    if "revisit" in request.POST:
        return redirect("own-verdicts", request.corpus.pk)
    again = f"?pairing={pairing.pk}" if sent["verdict"] == Verdict.WITHDRAWN else ""
    return redirect(reverse("judge", args=[request.corpus.pk]) + again)


@require_POST
@corpus_view(Ability.JUDGE)
def unskip(request: CorpusRequest) -> HttpResponse:
    judging.unskip(request.member)
    return redirect("judge", request.corpus.pk)
