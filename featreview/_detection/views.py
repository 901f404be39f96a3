from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from featreview._corpora.access import CorpusRequest, Refused, corpus_view
from featreview._corpora.models import Ability
from featreview._corpora.refusals import field_errors
from featreview._corpora.responses import page_of, progress_bar
from featreview._corpora.wording import Wording
from featreview._detection import runs, suspects
from featreview._detection.exhibits import minimal_pairs
from featreview._detection.forms import RunForm
from featreview._detection.models import Contrast


@require_POST
@corpus_view(Ability.MANAGE)
def start_run(request: CorpusRequest) -> HttpResponse:
    form = RunForm(request.POST)
    if not form.is_valid():
        raise Refused(field_errors(form))
    runs.start(request.corpus, request.user, form.settings(runs.settings_in_use(request.corpus)))
    return redirect(request.corpus)


@require_POST
@corpus_view(Ability.MANAGE)
def cancel_run(request: CorpusRequest, number: int) -> HttpResponse:
    runs.cancel(get_object_or_404(request.corpus.runs, number=number))
    return redirect(request.corpus)


@require_POST
@corpus_view(Ability.MANAGE)
def choose_run(request: CorpusRequest, number: int) -> HttpResponse:
    run = get_object_or_404(request.corpus.runs, number=number)
    runs.choose(request.member, run)
    messages.success(request, f"The sketch, the judging and the tallies now cover run {number}.")
    return redirect("runs", request.corpus.pk)


@corpus_view(Ability.VIEW)
def run_progress(request: CorpusRequest) -> HttpResponse:
    run = runs.latest(request.corpus)
    return progress_bar(request, run.job if run else None)


@corpus_view(Ability.VIEW)
def contrast(request: CorpusRequest, contrast_id: int) -> HttpResponse:
    arc = get_object_or_404(Contrast, run__in=runs.finished(request.corpus), pk=contrast_id)
    words = Wording(request.corpus.specification)
    context = {
        "contrast": arc,
        "values": [words.value(arc.feature, value) for value in (arc.value_a, arc.value_b)],
        "different": minimal_pairs(request.corpus, arc.different_pairs),
        "same": minimal_pairs(request.corpus, arc.same_pairs),
    }
    return render(request, "detection/contrast.html", context)


@corpus_view(Ability.VIEW)
def list_suspects(request: CorpusRequest) -> HttpResponse:
    dismissed = "dismissed" in request.GET
    doubts = suspects.Doubts(request.corpus, dismissed=dismissed)
    page = page_of(request, doubts.keys(), 25)
    context = {
        "page": page,
        "doubts": doubts.about(list(page)),
        "dismissed": dismissed,
        "run": runs.current(request.corpus),
        "latest": runs.latest(request.corpus),
    }
    return render(request, "detection/suspects.html", context)


@require_POST
@corpus_view(Ability.MANAGE)
def dismiss_suspect(request: CorpusRequest, sentence_id: int) -> HttpResponse:
    sentence = get_object_or_404(request.corpus.sentences, pk=sentence_id)
    act = suspects.reopen if "reopen" in request.POST else suspects.dismiss
    act(request.member, sentence)
    return redirect("suspects", request.corpus.pk)
