from django import forms

from featreview._engine.settings import MAX_SEED, MAX_WILDCARDS, Method, Settings

_METHODS = {
    "morph": "morph: words and affixes, with or without minimal pairs",
    "classic": "classic: the published method, whole words from minimal pairs",
}


class RunForm(forms.Form):
    """What is left empty stays as it is in the current run."""

    method = forms.ChoiceField(choices={m: _METHODS[m] for m in Method}, required=False)
    theta = forms.FloatField(
        min_value=0,
        max_value=1,
        required=False,
        label="θ",
        help_text="Two values are merged when less than this share of their minimal pairs differ.",
    )
    theta_prime = forms.FloatField(
        min_value=0,
        max_value=1,
        required=False,
        label="θ′",
        help_text="A word is proposed when it is at least this share of a value’s changed words.",
    )
    wildcards = forms.IntegerField(
        min_value=1,
        max_value=MAX_WILDCARDS,
        required=False,
        help_text="How many features may differ within a pair.",
    )
    seed = forms.IntegerField(min_value=0, max_value=MAX_SEED, required=False)

    def settings(self, current: Settings) -> Settings:
        given = {
            name: value for name, value in self.cleaned_data.items() if value not in ("", None)
        }
        return Settings(**vars(current) | given)
