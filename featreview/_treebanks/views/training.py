"""The progress bar and the Cancel button of anything that is trained on a collection."""

from typing import Any

from django.http import HttpResponse
from django.views.decorators.http import require_POST

from featreview._corpora.models import Ability
from featreview._corpora.refusals import back
from featreview._corpora.responses import progress_bar
from featreview._treebanks.access import CollectionRequest, collection_view
from featreview._treebanks.trainings import Trainings


@collection_view(Ability.VIEW)
def progress(request: CollectionRequest, trainings: Trainings[Any]) -> HttpResponse:
    return progress_bar(request, trainings.latest_job(request.corpus))


@require_POST
@collection_view(Ability.MANAGE)
def cancel(request: CollectionRequest, trainings: Trainings[Any]) -> HttpResponse:
    trainings.cancel(request.corpus)
    return back(request, request.corpus.get_absolute_url())
