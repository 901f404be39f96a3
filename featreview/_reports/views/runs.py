from django.http import HttpResponse
from django.shortcuts import render

from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability
from featreview._corpora.responses import page_of
from featreview._detection import runs
from featreview._detection.forms import RunForm
from featreview._reports.comparison import compare
from featreview._reports.tallies import Tallies


@corpus_view(Ability.VIEW)
def list_runs(request: CorpusRequest) -> HttpResponse:
    current = runs.current(request.corpus)
    tallies = {part.name: part.tally for part in Tallies(current).by_run} if current else {}
    every = runs.listed(request.corpus).select_related("job", "started_by")
    context = {
        "runs": [(run, tallies.get(str(run.number))) for run in every],
        "current": current,
        "latest": runs.latest(request.corpus),
        "form": RunForm(initial=vars(runs.settings_in_use(request.corpus))),
    }
    return render(request, "reports/runs.html", context)


@corpus_view(Ability.VIEW)
def compare_runs(request: CorpusRequest) -> HttpResponse:
    """Without `a` and `b`, the last two."""
    finished = {str(run.number): run for run in runs.listed(request.corpus) if run.chosen_at}
    context: dict[str, object] = {"finished": finished.values()}
    if len(finished) > 1:
        last, before = list(finished.values())[:2]
        comparison = compare(
            finished.get(request.GET.get("a", ""), before),
            finished.get(request.GET.get("b", ""), last),
        )
        shown = request.GET.get("show", "")
        rows = getattr(comparison, shown if shown in ("both", "first", "second") else "rows")
        context |= {"comparison": comparison, "shown": shown, "page": page_of(request, rows)}
    return render(request, "reports/compare.html", context)
