"""The one way to a corpus: through a membership."""

from collections.abc import Callable, Container
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.cache import add_never_cache_headers

from featreview._accounts.access import SignedInRequest, View
from featreview._accounts.models import User
from featreview._corpora.models import Ability, Corpus, Kind, Membership

_MAIN = (Kind.CORPUS,)


class CorpusRequest(SignedInRequest):
    member: Membership
    corpus: Corpus


class Refused(Exception):
    """A service will not do what was asked. The message says why, in words for the user."""

    def __init__(self, reason: str, field: str = "") -> None:
        super().__init__(reason)
        #: The input that is at fault. Empty if it is the state of things that stands in the way.
        self.field = field


def membership(
    user: User, corpus_id: int, ability: Ability | None, kinds: Container[str] = _MAIN
) -> Membership:
    """An outsider gets 404, so that she does not learn that the corpus exists; a member 403."""
    member = get_object_or_404(
        Membership.objects.select_related("corpus"), user=user, corpus=corpus_id
    )
    if not member.is_active or member.corpus.deleted_at or member.corpus.kind not in kinds:
        raise Http404
    member.user = user
    if ability and not member.can(ability):
        raise PermissionDenied
    return member


def corpus_view(ability: Ability | None, kinds: Container[str] = _MAIN) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: CorpusRequest, corpus_id: int, **arguments: Any) -> HttpResponseBase:
            request.member = membership(request.user, corpus_id, ability, kinds)
            request.corpus = request.member.corpus
            response = view(request, **arguments)
            add_never_cache_headers(response)
            return response

        return checked

    return decorate


def template_context(request: HttpRequest) -> dict[str, Any]:
    """On a corpus's pages: ``corpus``, and what the reader ``can`` do there."""
    member: Membership | None = getattr(request, "member", None)
    return {"corpus": member.corpus, "can": member.abilities} if member else {}
