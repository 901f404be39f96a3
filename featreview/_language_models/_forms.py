from django import forms

from featreview._syntax.lm.options import MAX_ORDER, RELATION, Options, Unit, feature_names


class TrainingForm(forms.Form):
    strings = forms.TypedChoiceField(
        label="A word depends on",
        choices={"False": "its chain of heads (trees)", "True": "the words before it (strings)"},
        coerce=lambda choice: choice == "True",
    )
    order = forms.TypedChoiceField(
        choices=[(n, n) for n in range(1, MAX_ORDER + 1)],
        coerce=int,
        help_text="With 3, the model looks at the two nearest.",
    )
    unit = forms.ChoiceField(
        label="Words are",
        choices={Unit.LEMMA: "lemmas", Unit.FORM: "forms", Unit.UPOS: "parts of speech"},
    )
    features = forms.CharField(
        label="Features that words carry",
        required=False,
        max_length=200,
        help_text=f"For agreement, such as Number, Gender. “{RELATION}” is the relation.",
    )
    end_symbols = forms.BooleanField(required=False)
    punctuation = forms.BooleanField(required=False)
    function_words = forms.BooleanField(required=False)
    enhanced = forms.BooleanField(required=False, label="Enhanced dependencies, where given")

    def options(self) -> Options:
        chosen = {name: value for name, value in self.cleaned_data.items() if name != "order"}
        return Options.from_dict(chosen | {"features": feature_names(chosen["features"])})
