"""A saved grammar: a few text files, with a manifest that gives their version and checksums."""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict
from math import isfinite
from typing import Any

from featreview._engine.results import Condition
from featreview._engine.text import LetterCase
from featreview._formats.arpa import read_arpa, write_arpa
from featreview._formats.problems import BadInput, refusal
from featreview._syntax.grammar.english import Word
from featreview._syntax.grammar.factors import Factors, Item, Tally, Template
from featreview._syntax.grammar.model import Grammar, LanguageModels, Weights
from featreview._syntax.grammar.morphology import Morphology, Reading
from featreview._syntax.grammar.rules import RuleTable
from featreview._syntax.grammar.unification import Features
from featreview._syntax.grammar.words import WordTable

MANIFEST = "grammar.json"
_FORMAT, _VERSION = "featreview translation grammar", 1
_MODELS = [f"{name}.arpa" for name in LanguageModels._fields]


def write_grammar(grammar: Grammar) -> dict[str, bytes]:
    """By file name. The manifest is last, so that a write which is cut short shows."""
    morphology, factors = grammar.morphology, grammar.factors
    files = {
        "rules.tsv": _text(grammar.rules.lines),
        "templates.jsonl": _records(map(asdict, factors.templates)),
        "items.jsonl": _records(map(asdict, factors.items)),
        "links.jsonl": _records([*words, n] for words, n in sorted(grammar.words.counts.items())),
        "english.jsonl": _records([form, *word] for form, word in grammar.english.items()),
        "stems.jsonl": _records(morphology.stems.items()),
        "morphs.jsonl": _records(
            [form, [[r.symbol, sorted([*map(sorted, f)] for f in r.features)] for r in readings]]
            for form, readings in morphology.readings.items()
        ),
        **{n: b"".join(write_arpa(m)) for n, m in zip(_MODELS, grammar.models, strict=True)},
    }
    manifest = {
        "format": _FORMAT,
        "version": _VERSION,
        "letter_case": morphology.letter_case,
        "capitals": grammar.capitals,
        "weights": grammar.weights._asdict(),
        "sha256": {name: _checksum(data) for name, data in files.items()},
    }
    return files | {MANIFEST: _text([json.dumps(manifest, indent=2)])}


def read_grammar(contents: Callable[[str], bytes]) -> Grammar:
    """`contents` gives a file's bytes by its name. Raises `BadInput`."""
    try:
        manifest = json.loads(contents(MANIFEST))
        if manifest["format"] != _FORMAT:
            raise refusal("This is not a featreview grammar.", MANIFEST)
        if manifest["version"] != _VERSION:
            cause = f"The grammar has version {manifest['version']}, and this featreview reads "
            raise refusal(f"{cause}version {_VERSION}. Train it again.", MANIFEST)
        return _assembled(manifest, contents)
    except BadInput:
        raise
    except json.JSONDecodeError as error:
        raise refusal(
            f"This is not JSON: {error.msg}.", f"{MANIFEST}, line {error.lineno}"
        ) from None
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise refusal(f"Something is missing or wrong here ({error}).", MANIFEST) from None


def _assembled(manifest: Any, contents: Callable[[str], bytes]) -> Grammar:
    def checked(name: str) -> bytes:
        data = contents(name).replace(b"\r\n", b"\n")
        if _checksum(data) != manifest["sha256"][name]:
            raise refusal("This file was changed or cut short after the training.", name)
        return data

    def lines(name: str) -> list[str]:
        return checked(name).decode().split("\n")[:-1]

    def records(name: str) -> Iterator[Any]:
        return map(json.loads, lines(f"{name}.jsonl"))

    weights = Weights(**{name: float(value) for name, value in manifest["weights"].items()})
    if not all(map(isfinite, weights)):
        raise ValueError("a weight is not a finite number")
    readings = {form: tuple(_reading(*r) for r in each) for form, each in records("morphs")}
    items = [Item(**item | {"families": tuple(item["families"])}) for item in records("items")]
    return Grammar(
        RuleTable(lines("rules.tsv")),
        Factors([_template(**each) for each in records("templates")], items),
        WordTable({(source, english): count for source, english, count in records("links")}),
        {form: Word(*word) for form, *word in records("english")},
        LanguageModels(*(read_arpa(checked(name)) for name in _MODELS)),
        Morphology(LetterCase(manifest["letter_case"]), readings, dict(records("stems"))),
        bool(manifest["capitals"]),
        weights,
    )


def _template(source: str, target: str, families: list[str], tallies: Any) -> Template:
    return Template(source, target, tuple(families), {f: Tally(*t) for f, t in tallies.items()})


def _reading(symbol: str, alternatives: Any) -> Reading:
    def constraints(rows: Any) -> frozenset[Condition]:
        return frozenset(Condition(context, name, tuple(values)) for context, name, values in rows)

    return Reading(symbol, frozenset(Features(*map(constraints, each)) for each in alternatives))


def _records(records: Iterable[object]) -> bytes:
    return _text(json.dumps(record, ensure_ascii=False) for record in records)


def _text(lines: Iterable[str]) -> bytes:
    return "\n".join([*lines, ""]).encode()


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
