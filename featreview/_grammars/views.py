from typing import Any

from django.db.models import Q
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from featreview._corpora.access import Refused
from featreview._corpora.models import Ability
from featreview._corpora.responses import attachment, page_of
from featreview._grammars import translating
from featreview._grammars._forms import FamilyForm, SentenceForm, TrainingForm
from featreview._grammars.trainings import trainings
from featreview._syntax.grammar.factors import TEMPLATES_PER_FAMILY
from featreview._syntax.grammar.rules import as_word, readable
from featreview._syntax.grammar.translations import Step, Translation
from featreview._treebanks.access import CollectionRequest, collection_view
from featreview._treebanks.drawing import draw_english


@collection_view(Ability.VIEW)
def grammar(request: CollectionRequest) -> HttpResponse:
    return _grammar_page(request)


@require_POST
@collection_view(Ability.MANAGE)
def train(request: CollectionRequest) -> HttpResponse:
    form = TrainingForm(request.POST, request.member)
    if not form.is_valid():
        return _grammar_page(request, form)
    trainings.start(request.member, **form.cleaned_data)
    return redirect("grammars:grammar", request.corpus.pk)


@collection_view(Ability.VIEW)
def members(request: CollectionRequest, *, are_templates: bool) -> HttpResponse:
    context: dict[str, Any] = {
        "are_templates": are_templates,
        "most_templates": TEMPLATES_PER_FAMILY,
    }
    if stored := trainings.current(request.corpus):
        form = FamilyForm(request.GET, [name for name, _, _ in stored.report["families"]])
        rows = stored.members.filter(is_template=are_templates).order_by("-occurrences", "pk")
        if family := form.wanted.get("family"):
            rows = rows.filter(family=family)
        if text := form.wanted.get("q"):
            in_source = Q(source__icontains=text) | Q(source__contains=text.lower())
            rows = rows.filter(in_source | Q(english__icontains=text))
        context |= {"grammar": stored, "form": form, "page": page_of(request, rows)}
    return render(request, "grammars/members.html", context)


@collection_view(Ability.VIEW)
def translate(request: CollectionRequest) -> HttpResponse:
    stored = trainings.current(request.corpus)
    form = SentenceForm(request.GET if "sentence" in request.GET else None)
    form.fields["sentence"].widget.attrs["lang"] = request.corpus.language_code
    context: dict[str, Any] = {"grammar": stored, "form": form}
    if stored and form.is_valid():
        try:
            translation = translating.translate(stored, form.cleaned_data["sentence"])
            context |= {"is_waiting": True} if translation is None else _shown(translation)
        except Refused as refusal:
            context["refusal"] = str(refusal)
    elif stored:
        translating.prepare(stored)
    return render(request, "grammars/translate.html", context)


@collection_view(Ability.VIEW)
def download(request: CollectionRequest) -> HttpResponse:
    stored = trainings.current(request.corpus)
    if not (stored and (data := trainings.file(stored, "archive"))):
        raise Http404
    return attachment(request.corpus.name, "grammar.zip", data, "application/zip")


def _grammar_page(request: CollectionRequest, form: TrainingForm | None = None) -> HttpResponse:
    job = trainings.latest_job(request.corpus)
    if not form and request.member.can(Ability.MANAGE):
        form = TrainingForm(None, request.member)
    context = {
        "grammar": trainings.current(request.corpus),
        "job": job,
        "form": form,
        "most_templates": TEMPLATES_PER_FAMILY,
    }
    return render(request, "grammars/grammar.html", context)


def _shown(translation: Translation) -> dict[str, Any]:
    return {
        "translation": translation,
        "drawing": draw_english(translation.tree),
        "steps": [*map(_step, translation.steps)],
    }


def _step(step: Step) -> dict[str, Any]:
    shown = step._asdict() | {
        side: readable(getattr(step.rule, side)) for side in ("source", "target")
    }
    if origin := step.origin:
        shown["template"] = [readable(origin.template.source), readable(origin.template.target)]
        shown["item"] = [as_word(origin.item.stem), as_word(origin.item.lemma)]
    return shown
