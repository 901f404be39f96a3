from django.http import HttpResponse
from django.shortcuts import render

from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability
from featreview._detection import runs
from featreview._reports.tallies import Tallies
from featreview._review.models import OPINIONS

_SAMPLE_SIZE = 50


@corpus_view(Ability.VIEW)
def tallies(request: CorpusRequest) -> HttpResponse:
    run = runs.current(request.corpus)
    context = {"tallies": run and Tallies(run), "sample_size": _SAMPLE_SIZE}
    return render(request, "reports/tallies.html", context)


@corpus_view(Ability.VIEW)
def agreement(request: CorpusRequest) -> HttpResponse:
    context: dict[str, object] = {}
    if run := runs.current(request.corpus):
        counted = Tallies(run)
        found, names = counted.agreement, counted.judges
        context = {
            "statistics": [found.raw, found.fleiss_kappa, found.krippendorff_alpha],
            "confusion": list(zip(OPINIONS, found.confusion, strict=True)),
            "pairs": [
                (names[p.first], names[p.second], p, list(zip(OPINIONS, p.confusion, strict=True)))
                for p in found.pairs
            ],
        }
    return render(request, "reports/agreement.html", context)
