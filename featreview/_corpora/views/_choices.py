"""The form on which the reader's guesses about a file can be changed."""

from typing import Any

from django import forms

from featreview._corpora.models import Upload
from featreview._formats.decoding import ENCODINGS
from featreview._formats.reading import Choices, Column
from featreview._formats.sheets.delimited import SEPARATORS

_USES = {
    Column.TARGET: "Translation",
    Column.SOURCE: "English",
    Column.FEATURES: "Feature structure",
    Column.FEATURE: "One feature",
    Column.LEXICAL_CLUSTER: "Lexical cluster",
    Column.ID: "Id",
    Column.CONTEXT: "Note to the translator",
    Column.EXTRA: "Kept, not used",
}
_OF_THE_TABLE = ("encoding", "separator", "sheet")


class ChoicesForm(forms.Form):
    def __init__(self, upload: Upload, data: Any = None) -> None:
        super().__init__(data, auto_id="choice_%s")
        self._earlier = upload.choices
        self._layout = layout = upload.preview.get("layout", {})
        if layout.get("encoding") or self._earlier.get("encoding"):
            is_guess = layout.get("encoding_is_guess")
            self._offer("encoding", "Encoding (a guess)" if is_guess else "Encoding", ENCODINGS)
        if layout.get("separator") or self._earlier.get("separator"):
            self._offer("separator", "Separator", SEPARATORS)
        if len(layout.get("sheets", ())) > 1:
            self._offer("sheet", "Sheet", {sheet: sheet for sheet in layout["sheets"]})
        for n, use in enumerate(layout.get("columns", ())):
            label = f"Column “{layout['headers'][n][:60] or n + 1}”"
            self.fields[f"column{n}"] = forms.ChoiceField(choices=_USES, initial=use, label=label)
        if layout.get("has_look_alikes") or self._earlier.get("unify_letters"):
            self.fields["unify_letters"] = forms.BooleanField(
                required=False,
                initial=self._earlier.get("unify_letters"),
                label="Unify the look-alike letters",
            )

    def choices(self) -> Choices:
        """What she left alone stays a guess, so that it can follow what she changed."""
        changed = {name: self.cleaned_data[name] for name in self.changed_data}
        table = {name: changed.get(name, self._earlier.get(name, "")) for name in _OF_THE_TABLE}
        columns = {int(n): Column(use) for n, use in self._earlier.get("columns", {}).items()}
        for n in range(len(self._layout.get("columns", ()))):
            if use := changed.get(f"column{n}"):
                columns[n] = Column(use)
        if changed.keys() & {"separator", "sheet"}:
            columns = {}
        unify = self.cleaned_data.get("unify_letters", False)
        return Choices(**table, columns=columns, unify_letters=unify)

    def _offer(self, name: str, label: str, options: dict[str, str]) -> None:
        used = self._layout.get(name) or self._earlier.get(name)
        options = options if used in options else {used: used, **options}
        self.fields[name] = forms.ChoiceField(choices=options, initial=used, label=label)
