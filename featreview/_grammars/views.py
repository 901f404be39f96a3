from typing import Any

from django.db.models import Q
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from featreview._corpora.access import CorpusRequest, Refused, corpus_view
from featreview._corpora.models import Ability, Kind
from featreview._corpora.responses import attachment, page_of, progress_bar
from featreview._grammars import trainings, translating
from featreview._grammars._forms import FamilyForm, SentenceForm, TrainingForm
from featreview._syntax.grammar.rules import as_word, readable
from featreview._syntax.grammar.translations import Step, Translation
from featreview._syntax.linked import Linked
from featreview._syntax.trees import Token, Tree
from featreview._treebanks.drawing import draw

_TREEBANK = [Kind.TREEBANK]


@corpus_view(Ability.VIEW, _TREEBANK)
def grammar(request: CorpusRequest) -> HttpResponse:
    return _grammar_page(request)


@require_POST
@corpus_view(Ability.MANAGE, _TREEBANK)
def train(request: CorpusRequest) -> HttpResponse:
    form = TrainingForm(request.POST, request.member)
    if not form.is_valid():
        return _grammar_page(request, form)
    trainings.start(request.member, **form.cleaned_data)
    return redirect("grammars:grammar", request.corpus.pk)


@corpus_view(Ability.VIEW, _TREEBANK)
def progress(request: CorpusRequest) -> HttpResponse:
    latest = trainings.latest(request.corpus)
    return progress_bar(request, latest.job if latest else None)


@corpus_view(Ability.VIEW, _TREEBANK)
def members(request: CorpusRequest, *, are_templates: bool) -> HttpResponse:
    context: dict[str, Any] = {"are_templates": are_templates}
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


@corpus_view(Ability.VIEW, _TREEBANK)
def translate(request: CorpusRequest) -> HttpResponse:
    stored = trainings.current(request.corpus)
    form = SentenceForm(request.GET if "sentence" in request.GET else None)
    form.fields["sentence"].widget.attrs["lang"] = request.corpus.language_code
    context: dict[str, Any] = {"grammar": stored, "form": form}
    status = 200
    if stored and form.is_valid():
        try:
            context |= _shown(translating.translate(stored, form.cleaned_data["sentence"]))
        except Refused as refusal:
            form.add_error("sentence", str(refusal))
            status = 429 if isinstance(refusal, translating.Busy) else 200
    return render(request, "grammars/translate.html", context, status=status)


@corpus_view(Ability.VIEW, _TREEBANK)
def download(request: CorpusRequest) -> HttpResponse:
    if not (stored := trainings.current(request.corpus)):
        raise Http404
    return attachment(request.corpus.name, "grammar.zip", bytes(stored.archive), "application/zip")


def _grammar_page(request: CorpusRequest, form: TrainingForm | None = None) -> HttpResponse:
    latest = trainings.latest(request.corpus)
    if not form and request.member.can(Ability.MANAGE):
        form = TrainingForm(None, request.member)
    context = {"grammar": trainings.current(request.corpus), "job": latest and latest.job}
    return render(request, "grammars/grammar.html", context | {"form": form})


def _shown(translation: Translation) -> dict[str, Any]:
    """Of the picture of two trees, only the upper half is drawn."""
    drawing = draw(Linked(Tree([Token("", head=0)]), translation.tree, set()))
    row = drawing.rows[0]
    return {
        "translation": translation,
        "drawing": drawing._replace(rows=[row], height=row.y + row.height + 12),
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
