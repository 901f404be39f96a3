"""What the pages share: the way to a collection, and trees as a file."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase

from featreview._accounts.access import View
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability, Kind
from featreview._corpora.responses import attachment
from featreview._formats.conllu import write_conllu
from featreview._formats.glossed import write_xigt
from featreview._syntax.trees import Tree
from featreview._treebanks.models import Collection


class CollectionRequest(CorpusRequest):
    collection: Collection


def collection_view(*abilities: Ability) -> Callable[[View], View]:
    """For a member who has one of these abilities."""

    def decorate(view: View) -> View:
        @corpus_view(None, kinds=[Kind.TREEBANK])
        @wraps(view)
        def checked(request: CollectionRequest, **arguments: Any) -> HttpResponseBase:
            if not any(map(request.member.can, abilities)):
                raise PermissionDenied
            collections = Collection.objects.defer("stored_knowledge").select_related("job")
            request.collection = collections.get(pk=request.corpus.pk)
            return view(request, **arguments)

        return checked

    return decorate


def trees_file(title: str, trees: Iterable[Tree], format: str) -> HttpResponse:
    if format == "conllu":
        data = "".join(write_conllu(trees)).encode()
        return attachment(title, "trees.conllu", data, "text/plain; charset=utf-8")
    if format == "xml":
        return attachment(title, "xigt.xml", write_xigt(trees), "application/xml")
    raise Http404
