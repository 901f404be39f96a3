"""Marking stretches of a sentence in HTML, without harm to its script."""

from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher

import regex
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from featreview._engine.results import Span
from featreview._engine.text import whole_graphemes

# Some browsers shape each element alone. A joiner on both sides of its edge keeps the joined forms.
_JOINER = "\u200d"
_JOINS_FORWARD = regex.compile(r"[\p{jt=D}\p{jt=L}]\p{jt=T}*$")
_JOINS_BACKWARD = regex.compile(r"[\p{jt=D}\p{jt=R}]")
_WORD = regex.compile(r"[^\s\p{P}]+(?:['’-][^\s\p{P}]+)*")
_LONGEST_COMPARED = 200


def highlight(text: str, spans: Iterable[Sequence[int]], tag: str = "mark") -> SafeString:
    pieces = []
    position = 0
    for start, end in _merged(whole_graphemes(text, (span[0], span[1])) for span in spans):
        pieces += [escape(text[position:start]), _edge(text, start, f"<{tag}>")]
        pieces += [escape(text[start:end]), _edge(text, end, f"</{tag}>")]
        position = end
    return mark_safe("".join([*pieces, escape(text[position:])]))


def changed_words(text: str, other: str) -> list[Span]:
    """The words of `text` that `other` does not have at that place."""
    ours, theirs = (list(_WORD.finditer(t))[:_LONGEST_COMPARED] for t in (text, other))
    a, b = ([word[0].casefold() for word in words] for words in (ours, theirs))
    matcher = SequenceMatcher(None, a, b)
    kept = {start + n for start, _, size in matcher.get_matching_blocks() for n in range(size)}
    return [word.span() for n, word in enumerate(ours) if n not in kept]


def _merged(spans: Iterable[Span]) -> list[Span]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        elif start < end:
            merged.append((start, end))
    return merged


def _edge(text: str, at: int, tag: str) -> str:
    is_joined = _JOINS_BACKWARD.match(text, at) and _JOINS_FORWARD.search(text, max(0, at - 8), at)
    return f"{_JOINER}{tag}{_JOINER}" if is_joined else tag
