from typing import Any

from django import forms

from featreview._corpora.views.uploads import ContentsField
from featreview._formats.decoding import ENCODINGS
from featreview._formats.glossed import FORMATS, MAX_GLOSSED_BYTES, NO_LINE, Roles
from featreview._syntax.english.conventions import Convention
from featreview._syntax.enrichment import Method

_SAMPLE = "Taro-ga hon-o katta\nTaro-NOM book-ACC buy.PST\n‘Taro bought a book.’"
_METHODS = {Method.REFINED: "Refined", Method.CLASSIC: "Classic, as in the paper"}
_CONVENTIONS = {
    Convention.UD: "Universal Dependencies",
    Convention.PREPOSITIONS: "Prepositions head their nouns",
}


def _file_field(label: str, help_text: str, *, required: bool = False) -> ContentsField:
    return ContentsField(MAX_GLOSSED_BYTES, label=label, help_text=help_text, required=required)


class UploadForm(forms.Form):
    file = _file_field(
        "Glossed text or treebank",
        f"Drop or choose a file: {', '.join(FORMATS.values())}.",
        required=True,
    )
    english_trees = _file_field(
        "English trees (optional)", "CoNLL-U, one for each example. Otherwise spaCy parses them."
    )
    alignments = _file_field("Links (optional)", "A line for each example, such as 0-0 1-2.")


class PasteForm(forms.Form):
    text = forms.CharField(
        strip=False,
        label="Examples",
        widget=forms.Textarea(
            {"rows": 7, "wrap": "off", "spellcheck": "false", "placeholder": _SAMPLE}
        ),
        help_text="Words, glosses and translation, a line each, as in a paper.",
    )


class ChoicesForm(forms.Form):
    format = forms.ChoiceField(choices={"": "Guess"} | FORMATS, required=False)
    encoding = forms.ChoiceField(choices={"": "Guess"} | ENCODINGS, required=False)

    def __init__(self, data: Any, preview: dict[str, Any]) -> None:
        super().__init__(data, initial=preview.get("choices"))
        if (encoding := self.initial.get("encoding")) and encoding not in ENCODINGS:
            self.fields["encoding"] = forms.ChoiceField(choices={encoding: encoding} | ENCODINGS)
        lines = {name: f"{name}: {text[:40]}" for name, text in preview.get("samples", ())}
        for role in Roles._fields if lines else ():
            self.fields[role] = forms.ChoiceField(choices=lines | {NO_LINE: "None"}, required=False)

    def has_changed(self) -> bool:
        """By what was sent: a request that names no lines accepts them as they were read."""
        return any(name in self.data for name in self.changed_data)

    def chosen(self) -> dict[str, str]:
        """Another format has other lines."""
        is_other = "format" in self.changed_data
        return {k: v for k, v in self.cleaned_data.items() if not (is_other and k in Roles._fields)}


class ProjectionForm(forms.Form):
    method = forms.ChoiceField(choices=_METHODS)


class ConfirmForm(ProjectionForm):
    name = forms.CharField(max_length=100, label="Name of the treebank")
    language = forms.CharField(max_length=100, required=False, label="Language (optional)")
    field_order = ["name", "language"]

    def __init__(
        self, data: Any, preview: dict[str, Any], initial: dict[str, Any] | None = None
    ) -> None:
        super().__init__(data, initial=initial)
        self._needs_parser, parsers = "parsers" in preview, preview.get("parsers")
        self.lacks_parser = self._needs_parser and not parsers
        self.is_possible = "errors" not in preview and (
            not self.lacks_parser or preview["has_trees"]
        )
        if parsers:
            self.fields["model"] = forms.ChoiceField(
                choices=parsers, required=False, label="English parser"
            )
            self.fields["convention"] = forms.ChoiceField(
                choices=_CONVENTIONS, label="Heads follow"
            )
        if preview.get("has_trees"):
            self.fields["keeps_trees"] = forms.BooleanField(
                required=False,
                initial=True,
                label="Keep the file’s own trees, instead of projecting",
            )

    def clean(self) -> None:
        chosen = self.cleaned_data
        if self._needs_parser and not (chosen.get("model") or chosen.get("keeps_trees")):
            raise forms.ValidationError("Projecting needs an English parser, or English trees.")
