"""The one way to a collection: through a membership."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404

from featreview._accounts.access import View
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability, Kind
from featreview._treebanks.models import Collection, StoredExample


class CollectionRequest(CorpusRequest):
    collection: Collection


def example_of(request: CollectionRequest, number: int) -> StoredExample:
    return get_object_or_404(StoredExample, collection=request.collection, number=number)


def collection_view(*abilities: Ability) -> Callable[[View], View]:
    """For a member who has one of these abilities."""

    def decorate(view: View) -> View:
        @corpus_view(None, kinds=[Kind.TREEBANK])
        @wraps(view)
        def checked(request: CollectionRequest, **arguments: Any) -> HttpResponseBase:
            if not any(map(request.member.can, abilities)):
                raise PermissionDenied
            collections = Collection.objects.defer("stored_knowledge")
            request.collection = collections.select_related("job").get(pk=request.corpus.pk)
            return view(request, **arguments)

        return checked

    return decorate
