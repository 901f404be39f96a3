"""Making a corpus from the questionnaire."""

from functools import cache
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render

from featreview._accounts.access import SignedInRequest, account_view
from featreview._corpora import uploads
from featreview._corpora.responses import attachment
from featreview._formats.corpus_out import write_corpus
from featreview._formats.problems import BadInput
from featreview._formats.specification import write_specification
from featreview._questionnaire import (
    BUILT_IN,
    MAX_DESIGN_BYTES,
    Design,
    build_questionnaire,
    read_design,
)


@cache
def _built_in() -> Design:
    return read_design(BUILT_IN)


class _QuestionnaireForm(forms.Form):
    language = forms.CharField(max_length=80, widget=forms.TextInput({"dir": "auto"}))
    size = forms.IntegerField(
        min_value=1,
        required=False,
        initial=500,
        label="At most this many sentences",
        help_text="Fewer sentences cover fewer features, each in full. Empty: all of them.",
    )
    special_letters = forms.CharField(
        max_length=500,
        required=False,
        label="Special letters (optional)",
        help_text="With spaces between them, such as: ŋ ɓ ɛ́. A translator gets a button for each.",
    )
    features = forms.MultipleChoiceField()
    design = forms.FileField(
        required=False,
        label="Your own design",
        help_text="A copy of the built-in design with your own words, frames or features.",
    )

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.fields["features"] = forms.MultipleChoiceField(
            choices={f.name: f.label or f.name for f in _built_in().specification.features},
            required=False,
            label="Only these features",
            widget=forms.CheckboxSelectMultiple,
        )

    def questionnaire(self) -> tuple[uploads.File, uploads.File]:
        """Raises `BadInput`."""
        typed = self.cleaned_data
        own = typed["design"]
        design = read_design(own.read(MAX_DESIGN_BYTES + 1)) if own else _built_in()
        sentences, specification = build_questionnaire(
            design, typed["size"], typed["features"] or None, or_fewer=True
        )
        return (
            uploads.File("questionnaire.tsv", write_corpus(sentences, "tsv")),
            uploads.File("questionnaire.xml", write_specification(specification)),
        )


@account_view
def start(request: SignedInRequest) -> HttpResponse:
    form = _QuestionnaireForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        language, letters = form.cleaned_data["language"], form.cleaned_data["special_letters"]
        try:
            files = form.questionnaire()
        except BadInput as error:
            form.add_error(
                None, forms.ValidationError([str(problem) for problem in error.problems])
            )
        else:
            about = {"name": f"{language} questionnaire", "special_letters": letters}
            return redirect(uploads.import_unseen(request.user, *files, language=language, **about))
    context = {"form": form, "sentences": len(_built_in().items)}
    return render(request, "elicitation/questionnaire.html", context)


@account_view
def design(request: SignedInRequest) -> HttpResponse:
    return attachment("questionnaire", "design.toml", BUILT_IN, "application/toml")
