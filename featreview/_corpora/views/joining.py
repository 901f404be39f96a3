"""The invited person's side: opening a link, and confirming."""

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from featreview._accounts import guesses
from featreview._accounts.forms import AccountForm
from featreview._accounts.languages import translated
from featreview._accounts.models import User, WrongGuess
from featreview._corpora import members
from featreview._database.transactions import in_turn


@login_not_required
@never_cache
@translated
def join(request: HttpRequest, token: str) -> HttpResponse:
    """Only a POST joins, since a chat app fetches a link to show its preview."""
    if not guesses.may_try_link(request):
        return guesses.refusal(request)
    invitation = members.open_invitation(token)
    if not invitation:
        guesses.note(request, WrongGuess.Of.LINK, token)
        is_deleted = members.leads_to_deleted(token)
        return render(request, "corpora/link_ended.html", {"is_deleted": is_deleted}, status=404)
    user = request.user
    account = user if isinstance(user, User) and not user.is_guest else None
    needs_account = invitation.with_account and not account
    form = AccountForm(request.POST or None) if needs_account else None
    if request.method == "POST" and (not form or form.is_valid()):
        with in_turn():
            account = form.save() if form else account
            member = members.accept(invitation, account if invitation.with_account else None)
        if member.user != request.user:
            login(request, member.user)
        return redirect(member.corpus)
    context = {"invitation": invitation, "form": form, "account": account}
    return render(request, "corpora/join.html", context)
