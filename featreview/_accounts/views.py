from typing import Any

from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm
from django.contrib.auth.views import LoginView
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare

from featreview._accounts import first_account, guesses
from featreview._accounts.access import SignedInRequest, account_view
from featreview._accounts.forms import AccountForm
from featreview._accounts.models import WrongGuess
from featreview._database.transactions import in_turn


class SignIn(LoginView):
    template_name = "accounts/sign_in.html"
    extra_context = {"no_accounts": first_account.is_open}

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if not guesses.may_try_password(request, request.POST.get("username", "")):
            return guesses.refusal(request)
        return super().post(request, *args, **kwargs)

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        guesses.note(self.request, WrongGuess.Of.PASSWORD, self.request.POST.get("username", ""))
        return super().form_invalid(form)


@login_not_required
def make_first_account(request: HttpRequest, token: str) -> HttpResponse:
    if not guesses.may_try_link(request):
        return guesses.refusal(request)
    if not constant_time_compare(token, first_account.token()):
        guesses.note(request, WrongGuess.Of.LINK, token)
        raise Http404
    form = AccountForm(request.POST or None)
    with in_turn():
        if not first_account.is_open():
            return redirect("sign-in")
        if form.is_valid():
            login(request, form.save())
            return redirect("home")
    return render(request, "accounts/first_account.html", {"form": form})


@account_view
def account(request: SignedInRequest) -> HttpResponse:
    form = PasswordChangeForm(request.user, request.POST or None)
    form.fields["new_password1"].help_text = "At least 8 characters."
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, "Your password is changed.")
        return redirect("account")
    return render(request, "accounts/account.html", {"form": form})
