"""Parsing the translations with spaCy, which is imported only here and only when needed."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from importlib.metadata import distributions
from typing import Any

from featreview._syntax.english import words
from featreview._syntax.english.conventions import Convention, converted
from featreview._syntax.trees import Token, Tree

DEFAULT_MODEL = "en_core_web_sm"
HOW_TO_INSTALL = ('pip install "spacy>=3.8,<3.9"', f"python -m spacy download {DEFAULT_MODEL}")


class NoParser(Exception):
    """spaCy or its model is missing. The message says how to get them."""

    def __init__(self, cause: str) -> None:
        super().__init__(
            f"{cause} To parse English, run `{HOW_TO_INSTALL[0]}` and then `{HOW_TO_INSTALL[1]}`. "
            "Or give the English trees as CoNLL-U, which needs no model."
        )


def installed_models() -> list[str]:
    """The default first."""
    names = {(package.name or "").replace("-", "_") for package in distributions()}
    models = (name for name in names if name.startswith("en_core_"))
    return sorted(models, key=lambda name: (name != DEFAULT_MODEL, name))


def default_model() -> str:
    """If none is installed, the one that is recommended."""
    return next(iter(installed_models()), DEFAULT_MODEL)


def parse(sentences: Iterable[Sequence[str]], model: str, convention: Convention) -> Iterator[Tree]:
    """One tree for each list of words. `model` is a package's name or a folder."""
    pipeline = _load(model)
    from spacy.tokens import Doc

    documents = (
        Doc(pipeline.vocab, words=list(forms), sent_starts=_starts(forms)) for forms in sentences
    )
    for document in pipeline.pipe(documents, batch_size=128):
        yield converted(Tree([_token(token) for token in document]), convention)


@lru_cache(maxsize=1)
def _load(model: str) -> Any:
    try:
        import spacy
    except ImportError:
        raise NoParser("spaCy is not installed.") from None
    try:
        pipeline = spacy.load(model, exclude=["ner"])
    except (OSError, ValueError, AttributeError, ImportError, TypeError):
        others = [name for name in installed_models() if name != model]
        hint = f" Installed: {', '.join(others)}." if others else ""
        raise NoParser(f"There is no spaCy model at or named “{model}”.{hint}") from None
    if pipeline.lang != "en" or "parser" not in pipeline.pipe_names:
        raise NoParser(f"The spaCy model “{model}” has no parser for English.")
    return pipeline


def _starts(forms: Sequence[str]) -> list[Any]:
    """Left to itself, the parser cuts a fragment into several sentences."""
    return [
        True if place == 0 else None if forms[place - 1] in ".!?\"'”" else False
        for place in range(len(forms))
    ]


def _token(token: Any) -> Token:
    feats = {k: v for k, v in token.morph.to_dict().items() if not k.startswith(("Punct", "Conj"))}
    feats.pop("VerbType", None)
    if token.tag_.startswith("W"):
        feats |= words.pronoun_features(token.lower_)
    head = 0 if token.head.i == token.i else token.head.i + 1
    return Token(token.text, token.lemma_, token.pos_, token.tag_, feats, head, token.dep_)
