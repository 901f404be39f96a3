from typing import Any

from django import forms

from featreview._syntax.examples import Edits
from featreview._syntax.linked import Linked
from featreview._syntax.trees import Tree

_PARTS_OF_SPEECH = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
RELATIONS = """
    acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse
    dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis
    punct reparandum vocative xcomp
""".split()  # noqa: SIM905
_NEEDS = {
    "head": ("word", "head"),
    "english-head": ("english", "english_head"),
    "link": ("word", "english"),
    "unlink": ("word", "english"),
    "label": ("word",),
}


class ChangeForm(forms.Form):
    """One change. The picture's script fills in the same fields as the lists."""

    action = forms.ChoiceField(choices={action: action for action in _NEEDS})
    relation = forms.RegexField(
        r"^[a-z]+(:[a-z]+)?\Z",
        max_length=40,
        required=False,
        widget=forms.TextInput({"list": "relations", "autocapitalize": "none"}),
        error_messages={"invalid": "Write a relation as nsubj or obl:agent."},
    )
    upos = forms.ChoiceField(
        choices={"": "As it is"} | {tag: tag for tag in _PARTS_OF_SPEECH.split()},
        required=False,
        label="Part of speech",
    )

    def __init__(self, data: Any, linked: Linked) -> None:
        super().__init__(data)
        source, english, root = _words(linked.source), _words(linked.english), {0: "The root"}
        for name, label, choices in (
            ("word", "Word", source),
            ("head", "Its head", root | source),
            ("english", "English word", english),
            ("english_head", "Its English head", root | english),
        ):
            self.fields[name] = forms.TypedChoiceField(
                choices=choices, coerce=int, empty_value=None, required=False, label=label
            )

    def clean(self) -> None:
        chosen = self.cleaned_data
        needed = [chosen.get(name) for name in _NEEDS.get(chosen.get("action", ""), ())]
        if None in needed:
            raise forms.ValidationError("Choose words that this example has.")
        if chosen.get("action", "").endswith("head") and needed[0] == needed[1]:
            raise forms.ValidationError("A word cannot be its own head.")

    def change(self) -> Edits:
        chosen = self.cleaned_data
        word, english = chosen["word"], chosen["english"]
        match chosen["action"]:
            case "head":
                return Edits(heads={word: chosen["head"]})
            case "english-head":
                return Edits(english_heads={english: chosen["english_head"]})
            case "label":
                return Edits(
                    relations={word: chosen["relation"]} if chosen["relation"] else {},
                    parts_of_speech={word: chosen["upos"]} if chosen["upos"] else {},
                )
        return Edits(links={(word, english): chosen["action"] == "link"})


def _words(tree: Tree) -> dict[int, str]:
    return {number: f"{number} {token.form}" for number, token in enumerate(tree.tokens, 1)}
