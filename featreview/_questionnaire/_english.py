"""Putting one meaning into English, by the phrases of a design."""

import re
from collections.abc import Iterable, Mapping, Sequence

from featreview._formats.problems import quoted
from featreview._questionnaire._rules import Facts, Line, Template, hold
from featreview._questionnaire._vocabulary import WORD

_MAX_LENGTH = 1_000
#: Phrases in one sentence, which also stops a phrase that contains itself.
_MAX_PHRASES = 100
_SPACE_TOO_MANY = re.compile(r" (?=[ .,!?]|$)|^ +")
_FIRST_LETTER = re.compile(r"\w")


class Unworded(ValueError):
    """The design has no English for a meaning."""


class Speaker:
    """Words the one sentence that its facts describe."""

    def __init__(self, phrases: Mapping[str, Sequence[Line]], facts: Facts) -> None:
        self._phrases = phrases
        self._facts = facts
        self._used = 0

    def say(self, template: Template, prefix: str = "") -> str:
        text = _SPACE_TOO_MANY.sub("", self._fill(template, prefix))
        return _FIRST_LETTER.sub(lambda letter: letter[0].upper(), text, count=1)

    def explain(self, lines: Sequence[Line], prefixes: Iterable[str]) -> str:
        """Every line that holds of any of these roles, once."""
        said = [
            self.say(line.template, prefix)
            for prefix in prefixes
            for line in lines
            if hold(line.conditions, self._facts, prefix)
        ]
        return _within_limit(" ".join(dict.fromkeys(filter(None, said))))

    def _fill(self, template: Template, prefix: str) -> str:
        pieces = list(template)
        pieces[1::2] = [self._resolve(prefix + path) for path in template[1::2]]
        return _within_limit("".join(pieces))

    def _resolve(self, path: str) -> str:
        place, dot, name = path.rpartition(".")
        if name not in self._phrases:
            return self._form(place + dot, name)
        if place and place not in self._facts:
            return ""
        self._used += 1
        if self._used > _MAX_PHRASES:
            raise Unworded(
                f"A sentence needs more phrases than the limit of {_MAX_PHRASES}. "
                f"Does {quoted(name)} contain itself?"
            )
        for line in self._phrases[name]:
            if hold(line.conditions, self._facts, place + dot):
                return self._fill(line.template, place + dot)
        raise Unworded(f"No line of the phrase {quoted(name)} fits {quoted(place or 'top')}.")

    def _form(self, prefix: str, name: str) -> str:
        if (form := self._facts.get(prefix + name)) is not None:
            return form
        if word := self._facts.get(prefix + WORD):
            raise Unworded(f"The word {quoted(word)} lacks the form {quoted(name)}.")
        raise Unworded(f"The clusters have no word for {quoted(prefix + name)}.")


def _within_limit(text: str) -> str:
    if len(text) > _MAX_LENGTH:
        raise Unworded(f"A text is longer than the limit of {_MAX_LENGTH:,} characters.")
    return text
