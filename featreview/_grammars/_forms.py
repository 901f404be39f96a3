from typing import Any

from django import forms

from featreview._corpora.models import Membership
from featreview._corpora.responses import SearchForm
from featreview._grammars.trainings import lexicons, likely_lexicon


class TrainingForm(forms.Form):
    lexicon = forms.TypedChoiceField(
        required=False,
        empty_value=None,
        label="Judged lexicon (optional)",
        help_text="That of a corpus in the same language. It cuts words into stems and affixes.",
    )
    is_plain = forms.BooleanField(required=False, label="Plain: only the rules that were seen")

    def __init__(self, data: Any, owner: Membership) -> None:
        likely = likely_lexicon(owner)
        super().__init__(data, initial={"lexicon": likely and likely.pk})
        corpora = {str(corpus.pk): corpus for corpus in lexicons(owner)}
        field: Any = self.fields["lexicon"]
        field.choices = [("", "None"), *((key, str(corpus)) for key, corpus in corpora.items())]
        field.coerce = corpora.get


class SentenceForm(forms.Form):
    sentence = forms.CharField(
        max_length=600,
        label="A sentence of the language",
        widget=forms.TextInput(
            {"dir": "auto", "class": "target", "spellcheck": "false", "autocapitalize": "off"}
        ),
    )


class FamilyForm(SearchForm):
    family = forms.ChoiceField(required=False, label="Family")

    def __init__(self, data: Any, families: list[str]) -> None:
        super().__init__(data)
        field: Any = self.fields["family"]
        field.choices = [("", "All"), *((name, name) for name in families)]
