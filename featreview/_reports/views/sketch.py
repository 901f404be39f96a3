from django.http import HttpResponse
from django.shortcuts import redirect, render

from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.labels import labelled
from featreview._corpora.models import Ability
from featreview._detection import runs, suspects
from featreview._elicitation.outlook import outlook
from featreview._reports.advice import advise
from featreview._reports.sketch import sketch
from featreview._reports.tallies import Tallies


@corpus_view(None)
def corpus(request: CorpusRequest) -> HttpResponse:
    """Every member's way in. A judge or a translator goes on to her own page."""
    if not request.member.can(Ability.VIEW):
        route = "judge" if request.member.can(Ability.JUDGE) else "translate"
        return redirect(route, request.corpus.pk)
    run = runs.current(request.corpus)
    context: dict[str, object] = {"run": run, "latest": runs.latest(request.corpus)}
    if request.corpus.takes_translations:
        context["outlook"] = outlook(request.corpus)
    if run and run.translated:
        tally = Tallies(run).overall
        context |= {
            "chapters": sketch(run),
            "tally": tally,
            "advice": advise(run, tally.pairings),
            "has_labels": any(each.label for each in labelled(run.corpus.specification).values()),
            "doubts": len(suspects.Doubts(request.corpus).keys()),
        }
    return render(request, "reports/corpus.html", context)
