"""The server's side of `static/deck.js`: cards that a speaker answers one by one, offline too."""

import secrets
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse, JsonResponse
from django.utils.translation import gettext

from featreview._corpora.access import CorpusRequest, Refused
from featreview._corpora.models import Ability
from featreview._corpora.refusals import field_errors
from featreview._database.fields import LARGEST_KEY

#: How many cards a browser holds, and so can answer without a connection.
SIZE = 30
#: How many of those come in one response, so that none keeps other people waiting.
_DEALT = 6


@dataclass(frozen=True)
class Progress:
    #: Cards that she has answered or skipped, and how many of those she skipped.
    done: int
    skipped: int
    #: Those, and the ones still to come.
    total: int


class KeyField(forms.IntegerField):
    def __init__(self, *, required: bool = True) -> None:
        super().__init__(min_value=1, max_value=LARGEST_KEY, required=required)


class AnswerForm(forms.Form):
    sender = KeyField()
    #: Made by the browser, so that an answer that is sent twice is saved once.
    token = forms.CharField(max_length=64)

    def __init__(self, request: CorpusRequest, ability: Ability) -> None:
        if not (request.member.can(ability) or request.member.has_swapped):
            raise PermissionDenied
        super().__init__(request.POST)
        self._request = request
        self.is_from_outbox = request.headers.get("Accept") == "application/json"

    def refusal(self) -> HttpResponse | None:
        if not self.is_valid():
            status, why = 400, field_errors(self)
        elif self.cleaned_data.pop("sender") != self._request.user.pk:
            # Two speakers share a phone, and the other has opened her link since.
            status, why = 409, "Someone else has signed in since that page was loaded."
        else:
            return None
        if not self.is_from_outbox:
            raise Refused(f"That answer was not saved. {why}")
        return JsonResponse({"problem": why}, status=status)

    def receipt(self) -> HttpResponse:
        return JsonResponse({"saved": self.cleaned_data["token"]})


def page_context(request: CorpusRequest, progress: Progress, card: object) -> dict[str, Any]:
    number = min(progress.done + bool(card), progress.total)
    return {
        "card": card,
        "progress": progress,
        "count": gettext("{number} of {total}").format(number=number, total=progress.total),
        # Another installation may have had this address, with the same keys for other things.
        "outbox": f"{request.member.pk}-{request.member.created_at.timestamp()}",
        "token": new_token(),
    }


def lacking(request: CorpusRequest, order: Sequence[int]) -> list[int]:
    """The keys of the first few cards that her browser does not hold."""
    held = set(numbers(request.GET.get("have", "").split(",")))
    return [key for key in order if key not in held][:_DEALT]


def deal(
    request: CorpusRequest, order: Sequence[int], cards: Mapping[int, str], progress: Progress
) -> HttpResponse:
    dealt = {"sender": request.user.pk, "order": order, "cards": cards}
    dealt |= {"has_more": len(order) == SIZE, **asdict(progress)}
    return JsonResponse(dealt, json_dumps_params={"ensure_ascii": False})


def numbers(texts: Collection[str]) -> list[int]:
    """Those of the texts that can be keys."""
    return [int(text) for text in texts if text.isdecimal() and len(text) < 19]


def new_token() -> str:
    return secrets.token_hex(12)
