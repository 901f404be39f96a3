from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from featreview._corpora.access import CorpusRequest, corpus_view
from featreview._corpora.models import Ability
from featreview._corpora.refusals import shown_on
from featreview._corpora.wording import Wording
from featreview._detection import runs
from featreview._detection.models import Run
from featreview._engine.settings import MAX_SEED
from featreview._review import rounds
from featreview._review.rounds import Selection


class _RoundForm(forms.Form):
    name = forms.CharField(max_length=100, required=False, label="Name (optional)")
    which = forms.ChoiceField(
        label="Pairings",
        choices={"all": "All of the run", "best": "The best-scored", "sample": "A random sample"},
    )
    size = forms.IntegerField(
        min_value=1,
        max_value=1_000_000,
        initial=50,
        required=False,
        label="How many",
        help_text="Of the best-scored, or in the sample.",
    )
    seed = forms.IntegerField(
        min_value=0,
        max_value=MAX_SEED,
        initial=0,
        required=False,
        help_text="The same seed draws the same sample.",
    )
    judges_per_pairing = forms.IntegerField(
        min_value=1, max_value=1000, required=False, help_text="Empty: every judge sees each one."
    )
    features = forms.MultipleChoiceField()
    shows_others = forms.BooleanField(
        required=False, label="Not blind: show judges how many others gave each verdict"
    )

    def __init__(self, run: Run, data: Any) -> None:
        super().__init__(data)
        words = Wording(run.corpus.specification)
        names = sorted(set(run.proposals.values_list("pairing__feature", flat=True)))
        self.fields["features"] = forms.MultipleChoiceField(
            choices={name: words.feature(name) for name in names},
            required=False,
            label="Only these features (optional)",
            widget=forms.CheckboxSelectMultiple,
        )

    def clean(self) -> None:
        if self.cleaned_data.get("which") != "all" and not self.cleaned_data.get("size"):
            self.add_error("size", "Say how many.")

    def selection(self) -> Selection:
        typed = self.cleaned_data
        size = {} if typed["which"] == "all" else {typed["which"]: typed["size"]}
        return Selection(tuple(typed["features"]), seed=typed["seed"] or 0, **size)


@corpus_view(Ability.MANAGE)
def list_rounds(request: CorpusRequest) -> HttpResponse:
    run = runs.current(request.corpus)
    form = _RoundForm(run, request.POST or None) if run else None
    if run and form and form.is_valid():
        with shown_on(form):
            opened = rounds.open_round(
                request.member,
                run,
                form.selection(),
                name=form.cleaned_data["name"],
                judges_per_pairing=form.cleaned_data["judges_per_pairing"],
                is_blind=not form.cleaned_data["shows_others"],
            )
            messages.success(request, f"{opened} is open: judges now get its pairings.")
            return redirect("rounds", request.corpus.pk)
    context = {"rounds": rounds.states(request.corpus), "form": form, "run": run}
    return render(request, "review/rounds.html", context)


@require_POST
@corpus_view(Ability.MANAGE)
def change_round(request: CorpusRequest, round_id: int) -> HttpResponse:
    round_ = get_object_or_404(request.corpus.rounds, pk=round_id)
    rounds.set_open(request.member, round_, "open" in request.POST)
    return redirect("rounds", request.corpus.pk)
