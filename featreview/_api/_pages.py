"""What goes with the API in a browser: tokens, the reference, and the schema."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from featreview._accounts.access import SignedInRequest, account_view
from featreview._api import _reference, _tokens


class _TokenForm(forms.Form):
    name = forms.CharField(
        max_length=100,
        help_text="Where you will use it, so that you know later which one to revoke.",
        widget=forms.TextInput({"dir": "auto"}),
    )


@never_cache
@account_view
def tokens(request: SignedInRequest) -> HttpResponse:
    """A new secret is in the answer itself: a redirect would have to store it on the way."""
    form, secret = _TokenForm(request.POST or None), ""
    if form.is_valid():
        form, secret = _TokenForm(), _tokens.issue(request.user, form.cleaned_data["name"])
    context = {"form": form, "secret": secret, "tokens": request.user.tokens.order_by("-pk")}
    return render(request, "api/tokens.html", context)


@require_POST
@account_view
def revoke_token(request: SignedInRequest, token_id: int) -> HttpResponse:
    token = get_object_or_404(request.user.tokens, pk=token_id)
    token.delete()
    messages.success(request, f"The token “{token}” no longer works.")
    return redirect("api:tokens")


@require_safe
@account_view
def reference(request: SignedInRequest) -> HttpResponse:
    context = {
        "tags": _reference.operations_by_tag(_document()),
        "shapes": _reference.shapes(_document()),
    }
    return render(request, "api/reference.html", context)


@login_not_required
@csrf_exempt
@require_safe
def schema(request: HttpRequest) -> HttpResponse:
    return JsonResponse(_document(), json_dumps_params={"ensure_ascii": False})


def _document() -> dict[str, Any]:
    from featreview._api._schema import document

    return document()
