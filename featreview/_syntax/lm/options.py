"""What a model takes from a sentence, and how it spells a word."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from featreview._engine.text import LetterCase, Orthography

MAX_ORDER = 5
#: Among the features, stands for the word's relation to its head.
RELATION = "deprel"

_ORTHOGRAPHIES = {letter_case: Orthography(letter_case) for letter_case in LetterCase}
_SPACE = re.compile(r"[\s\x00-\x1f]+")


class Unit(StrEnum):
    LEMMA = "lemma"
    FORM = "form"
    UPOS = "upos"


@dataclass(frozen=True, slots=True)
class Options:
    #: The history is the words before, not the heads above.
    strings: bool = False
    unit: Unit = Unit.LEMMA
    end_symbols: bool = True
    punctuation: bool = True
    function_words: bool = True
    #: Follow the enhanced dependencies, in sentences that have them.
    enhanced: bool = False
    #: Names from the FEATS column, or `RELATION`, whose values each word carries.
    features: tuple[str, ...] = ()
    letter_case: LetterCase = LetterCase.AUTO

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Options":
        """The reverse of `asdict`. Raises `ValueError` or `TypeError` for anything else."""
        options = cls(**stored)
        return replace(
            options,
            unit=Unit(options.unit),
            features=tuple(map(str, options.features)),
            letter_case=LetterCase(options.letter_case),
        )

    def symbol(self, text: str, *values: str) -> str:
        """A word as the model has it, with its values of `features`: "dog|Number=Plur"."""
        if self.unit is not Unit.UPOS:
            text = _ORTHOGRAPHIES[self.letter_case].spell(text)
        if text in ("<s>", "</s>", "<unk>"):
            text = "\\" + text
        carried = zip(self.features, values, strict=False)
        parts = [text or "_", *(f"{name}={value}" for name, value in carried if value)]
        return as_one_word("|".join(parts))


def as_one_word(text: str) -> str:
    """A space or a control character would cut it in two in an ARPA file."""
    return _SPACE.sub("_", text)


def feature_names(typed: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(typed.replace(",", " ").split()))
