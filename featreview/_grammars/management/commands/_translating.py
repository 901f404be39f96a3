"""`featreview grammar translate`"""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from featreview._commands import blaming, print_utf8, reading, warn, warn_of
from featreview._formats.arpa import MAX_MODEL_BYTES
from featreview._formats.conllu import write_conllu
from featreview._formats.files import check_size
from featreview._formats.grammar import MANIFEST, read_grammar
from featreview._formats.limits import MAX_FILE_BYTES
from featreview._formats.parallel_text import read_sentences
from featreview._formats.problems import listed
from featreview._syntax.grammar.decoder import Decoder, TooLong
from featreview._syntax.grammar.model import Grammar
from featreview._syntax.grammar.rules import readable
from featreview._syntax.grammar.translations import Translation
from featreview._syntax.trees import Token, Tree

_INPUT = "standard input"
_MAX_BEAM = 100_000


def translate_input(options: dict[str, Any]) -> None:
    if not 1 <= options["beam"] <= _MAX_BEAM:
        raise CommandError(f"--beam must be between 1 and {_MAX_BEAM:,}.")
    decoder = Decoder(_load(options["grammar"]), options["beam"])
    sentences = _read_input(decoder, options["encoding"])

    def outputs() -> Iterator[str]:
        for line, words in sentences:
            translation = decoder.translate(words)
            if unknown := translation.unknown:
                warn(f"{_INPUT}: line {line}: Unknown, passed through: {listed(unknown)}.")
            if options["trees"]:
                yield from write_conllu([_with_rules(translation, words)])
            else:
                yield _marked(translation) if options["mark_unknown"] else translation.text
                yield "\n"

    print_utf8(outputs())


def _load(folder: Path) -> Grammar:
    if not (folder / MANIFEST).is_file():
        raise CommandError(f"{folder}: There is no {MANIFEST} here, so this is not a grammar.")

    def contents(name: str) -> bytes:
        with reading(folder / name, MAX_MODEL_BYTES) as data:
            check_size(data, MAX_MODEL_BYTES)
            return data

    with blaming(folder):
        return read_grammar(contents)


def _read_input(decoder: Decoder, encoding: str) -> list[tuple[int, list[str]]]:
    """All is checked first, so that no output is cut short."""
    with blaming(_INPUT):
        data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        trees = read_sentences(data, encoding, warn_of(_INPUT))
    sentences = [(tree.line, [token.form for token in tree.tokens]) for tree in trees]
    for line, words in sentences:
        try:
            decoder.pieces(words)
        except TooLong as error:
            raise CommandError(f"{_INPUT}: line {line}: {error}") from None
    return sentences


def _marked(translation: Translation) -> str:
    return " ".join("*" * ("Unknown" in t.misc) + t.form for t in translation.tree.tokens)


def _with_rules(translation: Translation, words: list[str]) -> Tree:
    comments = [f"source = {' '.join(words)}", f"text = {translation.text}"]
    for rule, kind, _, _ in translation.steps:
        comments.append(f"rule = {readable(rule.source)} → {readable(rule.target)} ({kind})")
    # CoNLL-U has no sentence without a word.
    tokens = translation.tree.tokens or [Token("_", head=0)]
    return Tree([replace(t, deprel="dep" if t.head else "root") for t in tokens], comments)
