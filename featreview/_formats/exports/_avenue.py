"""The lexicon as lexical entries with feature constraints, in the style of AVENUE's rules."""

import re
from collections.abc import Iterator, Sequence

from featreview._engine.lexicon import Entry, Sense
from featreview._engine.results import Condition, Kind
from featreview._engine.structures import NONE, split_context
from featreview._formats.exports._common import Metadata, encode_lines, one_line, sense_notes

# Detection finds no parts of speech.
_CATEGORIES = {Kind.WORD: "WORD", Kind.AFFIX: "AFFIX"}


def write_avenue(entries: Sequence[Entry], metadata: Metadata) -> bytes:
    about = (metadata.corpus, metadata.language, metadata.signature)
    lines = [f"; {one_line(text)}" for text in about if text]
    for entry in entries:
        for form in entry.forms if entry.is_morph else ():
            for sense in entry.senses:
                lines += ["", *_lexical_entry(form, _CATEGORIES[entry.kind], sense)]
    return b"".join(encode_lines(lines))


def _lexical_entry(form: str, category: str, sense: Sense) -> Iterator[str]:
    notes = sense_notes(sense)
    yield one_line(f"; {sense.description}. {notes['Verdict']}. {notes['Judges']}")
    yield f"{category}::{category} |: [{_quoted(form)}] -> [{_quoted(sense.gloss)}]"
    yield "("
    yield "  (X1::Y1)"
    yield from (_equation(meaning.constraint, "=") for meaning in sense.meanings)
    # A constraining equation checks a value that something else must supply.
    yield from (_equation(condition, "=c") for condition in sense.conditions)
    yield ")"


def _equation(constraint: Condition, operator: str) -> str:
    names = filter(None, [*split_context(constraint.context), constraint.feature])
    path = " ".join(["x0", *map(_atom, names)])
    values = ["*UNDEFINED*" if value == NONE else _atom(value) for value in constraint.values]
    if len(values) > 1:
        return f"  (({path}) {operator} (*OR* {' '.join(values)}))"
    if not values or constraint.values == (NONE,):
        return f"  (({path}) = {values[0] if values else '*DEFINED*'})"
    return f"  (({path}) {operator} {values[0]})"


def _atom(name: str) -> str:
    return name if re.fullmatch(r"[\w+.-]+", name) else _quoted(name)


def _quoted(text: str) -> str:
    return '"' + re.sub(r'(["\\])', r"\\\1", one_line(text)) + '"'
