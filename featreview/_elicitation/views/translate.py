"""The translator's page. Like the judging page, it is a plain form that a script makes a deck."""

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_POST

from featreview._accounts.languages import translated
from featreview._corpora import decks, history
from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability
from featreview._corpora.responses import page_of
from featreview._elicitation import translating
from featreview._elicitation.desk import Desk, key_of, palette
from featreview._elicitation.models import Answer
from featreview._formats.limits import MAX_CELL_LENGTH

_MOST_TEXTS = 20


class _TextsField(forms.Field):
    widget = forms.MultipleHiddenInput

    def to_python(self, value: list[str] | None) -> list[str]:
        text = forms.CharField(max_length=MAX_CELL_LENGTH, required=False)
        if len(value or ()) > _MOST_TEXTS:
            raise forms.ValidationError(f"At most {_MOST_TEXTS} translations of one sentence.")
        return [text.clean(each) for each in value or ()]


class _TranslationForm(decks.AnswerForm):
    sentence = decks.KeyField()
    verdict = forms.ChoiceField(choices=Answer.Verdict.choices)
    texts = _TextsField(required=False)
    comment = forms.CharField(max_length=2000, required=False)


@corpus_view(Ability.TRANSLATE)
@translated
def translate(request: CorpusRequest) -> HttpResponse:
    """`?sentence=` puts one sentence first: after an undo, or to change a translation."""
    desk = Desk(request.member)
    if chosen := decks.numbers(request.GET.getlist("sentence")):
        sentences = [get_object_or_404(history.published(request.corpus), pk=chosen[0])]
    else:
        sentences = desk.named(desk.take(1))
    card = next(iter(desk.cards(sentences)), None)
    earlier = card.earlier if card and chosen else None
    context = decks.page_context(request, desk.progress(), card) | {
        "is_revisit": earlier and earlier.verdict != Answer.Verdict.WITHDRAWN,
        "last": translating.own_answers(request.member).first(),
        "palette": palette(request.corpus),
    }
    return render(request, "elicitation/translate.html", context)


@gzip_page
@corpus_view(Ability.TRANSLATE)
@translated
def deck(request: CorpusRequest) -> HttpResponse:
    desk = Desk(request.member)
    names = {key_of(name): name for name in desk.take(decks.SIZE)}
    desk.hold([*names.values()])
    lacking = desk.named([names[key] for key in decks.lacking(request, [*names])])
    cards = {
        card.key: render_to_string(
            "elicitation/card.html", {"card": card, "corpus": request.corpus}
        )
        for card in desk.cards(lacking)
    }
    return decks.deal(request, [*names], cards, desk.progress())


@require_POST
@corpus_view(None)
def answer(request: CorpusRequest) -> HttpResponse:
    form = _TranslationForm(request, Ability.TRANSLATE)
    if refusal := form.refusal():
        return refusal
    sent = form.cleaned_data
    sentence = get_object_or_404(history.published(request.corpus), pk=sent.pop("sentence"))
    translating.record(request.member, sentence, **sent)
    if form.is_from_outbox:
        return form.receipt()
    if "revisit" in request.POST:
        return redirect("own-translations", request.corpus.pk)
    again = f"?sentence={sentence.pk}" if sent["verdict"] == Answer.Verdict.WITHDRAWN else ""
    return redirect(reverse("translate", args=[request.corpus.pk]) + again)


@require_POST
@corpus_view(Ability.TRANSLATE)
def unskip(request: CorpusRequest) -> HttpResponse:
    translating.unskip(request.member)
    return redirect("translate", request.corpus.pk)


@corpus_view(Ability.TRANSLATE)
@translated
def own_translations(request: CorpusRequest) -> HttpResponse:
    page = page_of(request, translating.own_answers(request.member).select_related("sentence"))
    return render(request, "elicitation/own_translations.html", {"page": page})
