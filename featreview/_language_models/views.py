import io
from dataclasses import asdict
from functools import partial
from gzip import GzipFile

from django.contrib import messages
from django.http import Http404, HttpResponse, StreamingHttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from featreview._corpora.decks import numbers
from featreview._corpora.models import Ability
from featreview._corpora.responses import SearchForm, page_of, streamed_attachment
from featreview._formats.limits import MEGABYTE
from featreview._language_models._chart import charts
from featreview._language_models._forms import TrainingForm
from featreview._language_models.trainings import look_up, open_places, trainings
from featreview._syntax.lm import Options
from featreview._syntax.lm.comparison import CAUTION
from featreview._treebanks import corrections, listing
from featreview._treebanks.access import CollectionRequest, collection_view, example_of

_WORDS_A_PAGE = 10


@collection_view(Ability.VIEW)
def model(request: CollectionRequest) -> HttpResponse:
    return _model_page(request)


@require_POST
@collection_view(Ability.MANAGE)
def train(request: CollectionRequest) -> HttpResponse:
    form = TrainingForm(request.POST)
    if not form.is_valid():
        return _model_page(request, form)
    order, options = form.cleaned_data["order"], asdict(form.options())
    trainings.start(request.member, order=order, stored_options=options)
    return redirect("language_models:model", request.corpus.pk)


@collection_view(Ability.VIEW)
def words(request: CollectionRequest) -> HttpResponse:
    training, form = trainings.current(request.corpus), SearchForm(request.GET)
    form.fields["q"].label = "Word"
    typed = form.wanted.get("q", "")
    page = training and page_of(request, look_up(training, typed), _WORDS_A_PAGE)
    context = {"training": training, "form": form, "page": page}
    return render(request, "language_models/words.html", context)


@collection_view(Ability.VIEW)
def download(request: CollectionRequest, format: str) -> StreamingHttpResponse:
    training = trainings.current(request.corpus)
    if not (
        training and format in ("arpa", "counts") and (data := trainings.file(training, format))
    ):
        raise Http404
    blocks = iter(partial(GzipFile(fileobj=io.BytesIO(data)).read, MEGABYTE), b"")
    return streamed_attachment(
        request.corpus.name, f"model.{format}", lambda: blocks, "text/plain; charset=utf-8"
    )


@collection_view(Ability.JUDGE, Ability.VIEW)
def queue(request: CollectionRequest) -> HttpResponse:
    training = trainings.current(request.corpus)
    page = page_of(request, open_places(training, request.member) if training else [])
    entries = [listing.entry(place.example, rank=place.rank) for place in page]
    context = {"training": training, "page": page, "entries": entries}
    return render(request, "language_models/queue.html", context)


@require_POST
@collection_view(Ability.JUDGE)
def check(request: CollectionRequest, number: int) -> HttpResponse:
    """Vouch for a tree, and go on to the next in the queue rather than in the file."""
    corrections.check(request.member, example_of(request, number), request.POST.get("seen"))
    return _go_on(request, number)


@collection_view(Ability.JUDGE)
def following(request: CollectionRequest) -> HttpResponse:
    """The least likely tree that she has not checked, or the next after the example `after`."""
    return _go_on(request, *numbers([request.GET.get("after", "")]))


def _go_on(request: CollectionRequest, number: int = 0) -> HttpResponse:
    if not (training := trainings.current(request.corpus)):
        return redirect("language_models:queue", request.corpus.pk)
    rank = training.places.filter(example__number=number).values("rank")
    places = open_places(training, request.member)
    if place := places.filter(rank__gt=rank).first() or places.first():
        return redirect(f"{place.example.get_absolute_url()}?unlikely")
    messages.success(request, "You have checked every tree.")
    return redirect(request.corpus)


def _model_page(request: CollectionRequest, form: TrainingForm | None = None) -> HttpResponse:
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
