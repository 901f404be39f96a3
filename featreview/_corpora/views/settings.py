"""The corpus's name and guidelines, its labels, and its history."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.validators import RegexValidator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from featreview._corpora import deleting, history, labels
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability, Corpus, Kind
from featreview._corpora.responses import page_of
from featreview._database.transactions import in_turn
from featreview._engine.text import LetterCase

_LETTER_CASES = {
    LetterCase.AUTO: "Ignore it, by the Turkish rule if the corpus has ı or İ",
    LetterCase.FOLD: "Ignore it",
    LetterCase.TURKIC: "Ignore it, by the Turkish rule",
    LetterCase.KEEP: "Keep it: capitals are letters of their own",
}


class _SettingsForm(forms.Form):
    name = forms.CharField(max_length=100)
    language = forms.CharField(max_length=100, required=False)
    language_code = forms.CharField(
        max_length=35,
        required=False,
        validators=[
            RegexValidator(r"^[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*\Z", "Write it as ur or lez.")
        ],
        help_text="Such as ur, lez or kk-Arab. Browsers choose fonts by it, and FLEx needs it.",
    )
    letter_case = forms.ChoiceField(
        choices=_LETTER_CASES, help_text="Takes effect in the next run."
    )
    special_letters = forms.CharField(
        max_length=500,
        required=False,
        help_text="With spaces between them, such as: ŋ ɓ ɛ́. A translator gets a button for each.",
    )
    guidelines = forms.CharField(
        max_length=10_000,
        required=False,
        widget=forms.Textarea({"rows": 6, "dir": "auto"}),
        label="Guidelines",
        help_text="Shown to judges and translators as they work.",
    )


class _LabelsForm(forms.Form):
    def __init__(self, corpus: Corpus, data: Any) -> None:
        super().__init__(data)
        self._items = labels.labelled(corpus.specification)
        for key, item in self._items.items():
            for part, text in (("label", item.label), ("note", item.note)):
                attributes = {"aria-label": f"{part} of {' '.join(key)}", "dir": "auto"}
                self.fields[_field_name(part, key)] = forms.CharField(
                    required=False,
                    initial=text,
                    show_hidden_initial=True,
                    widget=forms.TextInput(attributes),
                )

    def rows(self) -> list[tuple[str, str, forms.BoundField, forms.BoundField]]:
        return [
            (key[0], key[-1], self[_field_name("label", key)], self[_field_name("note", key)])
            for key in self._items
        ]

    def wording(self) -> dict[labels.Key, tuple[str | None, str | None]]:
        """Only what she changed, so that a page left open does not undo later work."""
        typed = {name: self.cleaned_data[name] for name in self.changed_data}
        return {
            key: (typed.get(_field_name("label", key)), typed.get(_field_name("note", key)))
            for key in self._items
        }


def _field_name(part: str, key: labels.Key) -> str:
    return f"{part}-{' '.join(key).encode().hex()}"


@corpus_view(Ability.MANAGE, Kind.values)
def settings(request: CorpusRequest) -> HttpResponse:
    form = _SettingsForm(request.POST or None, initial=vars(request.corpus))
    if request.corpus.is_treebank:
        del form.fields["letter_case"], form.fields["special_letters"]
        form.fields["guidelines"].help_text = "Shown to those who correct the trees."
    for field in form.fields.values():
        field.show_hidden_initial = True
    if form.is_valid():
        if changed := {name: form.cleaned_data[name] for name in form.changed_data}:
            with in_turn():
                Corpus.objects.filter(pk=request.corpus.pk).update(**changed)
                request.member.log(f"Changed the {', '.join(form.changed_data)}".replace("_", " "))
        messages.success(request, "The settings are saved.")
        return redirect("settings", request.corpus.pk)
    return render(request, "corpora/settings.html", {"form": form})


@corpus_view(Ability.MANAGE)
def edit_labels(request: CorpusRequest) -> HttpResponse:
    form = _LabelsForm(request.corpus, request.POST or None)
    if form.is_valid():
        labels.relabel(request.member, form.wording())
        messages.success(request, "The labels are saved.")
        return redirect("labels", request.corpus.pk)
    return render(request, "corpora/labels.html", {"form": form})


@corpus_view(Ability.VIEW, Kind.values)
def show_history(request: CorpusRequest) -> HttpResponse:
    page = page_of(request, history.entries(request.corpus))
    return render(request, "corpora/history.html", {"page": page})


@corpus_view(Ability.MANAGE, Kind.values)
def delete(request: CorpusRequest) -> HttpResponse:
    if request.method != "POST":
        until = timezone.now() + deleting.RESTORABLE_FOR
        return render(request, "corpora/delete.html", {"until": until})
    deleting.delete(request.member)
    return redirect(f"{reverse('home')}?deleted={request.corpus.pk}")
