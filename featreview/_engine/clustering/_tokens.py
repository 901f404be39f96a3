"""Cutting an English sentence into words, with its contractions spelled out."""

import unicodedata
from functools import lru_cache

import regex

from featreview._engine.clustering._vocabulary import AUXILIARIES, SUBJECTS

_APOSTROPHES = str.maketrans("’‘`´ʼ", "'''''")
_TOKEN = regex.compile(r"[\p{L}\p{M}\p{N}]+(?:['-][\p{L}\p{M}\p{N}]+)*|[,;:]")
# A hint to the translator: "You (pl.) sang", "We [two women] sang".
_HINT = regex.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_INVISIBLE = regex.compile(r"\p{Cf}")
_WHOLE = {
    "won't": ("will", "not"),
    "can't": ("can", "not"),
    "cannot": ("can", "not"),
    "shan't": ("shall", "not"),
    "ain't": ("is", "not"),
    "let's": ("let", "us"),
    "gonna": ("going", "to"),
    "no-one": ("nobody",),
}
# 's and 'd each stand for two auxiliaries, and stay as they are.
_ENDINGS = {
    "n't": "not",
    "'ll": "will",
    "'ve": "have",
    "'re": "are",
    "'m": "am",
    "'s": "'s",
    "'d": "'d",
}


def tokenise(sentence: str) -> list[str]:
    """Words in their own letter case, and the marks between clauses. A question tag is dropped."""
    if not sentence.isascii():
        sentence = _INVISIBLE.sub("", sentence.translate(_APOSTROPHES))
        sentence = unicodedata.normalize("NFKC", sentence)
    if "(" in sentence or "[" in sentence:
        sentence = _HINT.sub(" ", sentence)
    if sentence.isupper():
        sentence = sentence.lower()
    tokens = [part for token in _TOKEN.findall(sentence) for part in _expand(token)]
    return _without_tag(tokens) if "," in sentence else tokens


@lru_cache(maxsize=8192)
def _expand(token: str) -> tuple[str, ...]:
    endings: list[str] = []
    while (lower := token.lower()) not in _WHOLE:
        ending = next((ending for ending in _ENDINGS if lower.endswith(ending)), None)
        if ending is None or ending == lower:
            return (token, *reversed(endings))
        endings.append(_ENDINGS[ending])
        token = token[: -len(ending)]
    return (*_WHOLE[lower], *reversed(endings))


def _without_tag(tokens: list[str]) -> list[str]:
    for start in (-3, -4):
        match [token.lower() for token in tokens[start:] if token != "not"]:
            case [",", auxiliary, subject] if auxiliary in AUXILIARIES and subject in SUBJECTS:
                return tokens[:start]
    return tokens
