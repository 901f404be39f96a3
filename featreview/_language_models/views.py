import gzip
from dataclasses import asdict

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability, Kind
from featreview._corpora.responses import SearchForm, attachment, page_of, progress_bar
from featreview._language_models import trainings
from featreview._language_models._chart import charts
from featreview._language_models._forms import TrainingForm
from featreview._syntax.lm import Options
from featreview._syntax.lm.comparison import CAUTION
from featreview._treebanks import corrections, storage
from featreview._treebanks.models import StoredExample

_TREEBANK = [Kind.TREEBANK]
_WORDS_A_PAGE = 10


@corpus_view(Ability.VIEW, _TREEBANK)
def model(request: CorpusRequest) -> HttpResponse:
    return _model_page(request)


@require_POST
@corpus_view(Ability.MANAGE, _TREEBANK)
def train(request: CorpusRequest) -> HttpResponse:
    form = TrainingForm(request.POST)
    if not form.is_valid():
        return _model_page(request, form)
    trainings.start(request.member, form.cleaned_data["order"], form.options())
    return redirect("language_models:model", request.corpus.pk)


@corpus_view(Ability.VIEW, _TREEBANK)
def progress(request: CorpusRequest) -> HttpResponse:
    training = trainings.latest(request.corpus)
    return progress_bar(request, training.job if training else None)


@corpus_view(Ability.VIEW, _TREEBANK)
def words(request: CorpusRequest) -> HttpResponse:
    training, form = trainings.current(request.corpus), SearchForm(request.GET)
    form.fields["q"].label = "Word"
    typed = form.wanted.get("q", "")
    page = training and page_of(request, trainings.look_up(training, typed), _WORDS_A_PAGE)
    context = {"training": training, "form": form, "page": page}
    return render(request, "language_models/words.html", context)


@corpus_view(Ability.VIEW, _TREEBANK)
def download(request: CorpusRequest, format: str) -> HttpResponse:
    training = trainings.current(request.corpus)
    if not training or format not in ("arpa", "counts"):
        raise Http404
    data = gzip.decompress(getattr(training, format))
    return attachment(request.corpus.name, f"model.{format}", data, "text/plain; charset=utf-8")


@corpus_view(None, _TREEBANK)
def queue(request: CorpusRequest) -> HttpResponse:
    if not (request.member.can(Ability.JUDGE) or request.member.can(Ability.VIEW)):
        raise PermissionDenied
    training = trainings.current(request.corpus)
    page = page_of(request, trainings.open_places(training, request.member) if training else [])
    entries = []
    for place in page:
        example = storage.load_example(place.example.stored)
        entries.append((place, example, [*zip(example.words, example.word_glosses, strict=True)]))
    context = {"training": training, "page": page, "entries": entries}
    return render(request, "language_models/queue.html", context)


@require_POST
@corpus_view(Ability.JUDGE, _TREEBANK)
def check(request: CorpusRequest, number: int) -> HttpResponse:
    """Vouch for a tree, and go on to the next in the queue rather than in the file."""
    row = get_object_or_404(
        StoredExample, collection=request.corpus.pk, collection__is_imported=True, number=number
    )
    if corrections.is_stale(request.member, row, request.POST.get("seen")):
        messages.error(request, corrections.STALE)
        return redirect(f"{row.get_absolute_url()}?unlikely")
    corrections.check(request.member, row)
    return _go_on(request, number)


@corpus_view(Ability.JUDGE, _TREEBANK)
def following(request: CorpusRequest) -> HttpResponse:
    """The least likely tree that she has not checked, or the next after the example `after`."""
    after = request.GET.get("after", "")
    return _go_on(request, int(after) if after.isdecimal() and len(after) < 10 else 0)


def _go_on(request: CorpusRequest, number: int) -> HttpResponse:
    if not (training := trainings.current(request.corpus)):
        return redirect("language_models:queue", request.corpus.pk)
    rank = training.places.filter(example__number=number).values("rank")
    places = trainings.open_places(training, request.member)
    if place := places.filter(rank__gt=rank).first() or places.first():
        return redirect(f"{place.example.get_absolute_url()}?unlikely")
    messages.success(request, "You have checked every tree.")
    return redirect(request.corpus)


def _model_page(request: CorpusRequest, form: TrainingForm | None = None) -> HttpResponse:
    latest, training = trainings.latest(request.corpus), trainings.current(request.corpus)
    order, options = (latest.order, latest.options) if latest else (3, Options())
    initial = asdict(options) | {"order": order, "features": ", ".join(options.features)}
    context = {
        "job": latest and latest.job,
        "training": training,
        "charts": training and charts(training.report["comparison"]),
        "caution": CAUTION,
        "form": form or TrainingForm(initial=initial),
    }
    return render(request, "language_models/model.html", context)
