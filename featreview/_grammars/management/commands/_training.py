"""`featreview grammar train`"""

from pathlib import Path
from typing import Any

from django.core.management import CommandError

from featreview._commands import counted, progress, reading, warn, warn_of, writing
from featreview._formats.grammar import write_grammar
from featreview._formats.parallel_text import matched, read_sentences
from featreview._formats.pharaoh import read_links
from featreview._formats.verb_families import read_families
from featreview._syntax.english.parser import HOW_TO_INSTALL, NoParser, installed_models
from featreview._syntax.grammar.model import Grammar
from featreview._syntax.grammar.pairs import Pair, by_glosses, lacks_heads, with_trees
from featreview._syntax.grammar.training import MAX_ENGLISH_WORDS, train
from featreview._syntax.grammar.tuning import tune
from featreview._syntax.trees import Tree


def train_from_files(options: dict[str, Any]) -> None:
    """Every file is read, and the folder made, before the slow work starts."""
    sources, english = _read_both(options["source"], options["english"], options["encoding"])
    if (size := sum(len(tree.tokens) for tree in english)) > MAX_ENGLISH_WORDS:
        cause = f"There are {size:,} words here. The most is {MAX_ENGLISH_WORDS:,}."
        raise CommandError(f"{options['english']}: {cause}")
    sides = list(zip(sources, english, strict=True))
    tuning = (paths := options["tune"]) and _read_both(paths[0], paths[1], options["encoding"])
    links = families = None
    if path := options["alignments"]:
        with reading(path) as data:
            links = read_links(data, [(len(s.tokens), len(e.tokens)) for s, e in sides])
    if path := options["families"]:
        with reading(path) as data:
            families = read_families(data)
    with writing(options["out"]):
        options["out"].mkdir(parents=True, exist_ok=True)
    if halves := [s.line for s, e in sides if bool(s.tokens) != bool(e.tokens)]:
        cause = f"One side is empty, so the pair is left out ({len(halves):,} in all)."
        warn(f"{options['source']}: line {halves[0]}: {cause}")
    trees = _parsed(english, options["model"])
    pairs = (
        [*map(by_glosses, sources, trees)] if links is None else [*map(Pair, sources, trees, links)]
    )
    with progress("Training") as report:
        grammar = train(pairs, plain=options["plain"], families=families, progress=report)
    if tuning:
        forms = ([[token.form for token in tree.tokens] for tree in side] for side in tuning)
        with progress("Tuning") as report:
            grammar = tune(grammar, next(forms), next(forms), report)
    _save(grammar, options["out"])


def _read_both(source: Path, english: Path, encoding: str) -> tuple[list[Tree], list[Tree]]:
    with reading(source) as data:
        sources = read_sentences(data, encoding, warn_of(source))
    with reading(english) as data:
        found = read_sentences(data, encoding, warn_of(english))
        translations = matched(found, sources, str(source))
    if not any(s.tokens and e.tokens for s, e in zip(sources, translations, strict=False)):
        raise CommandError(f"{source}: There is no sentence with a translation here.")
    return sources[: len(translations)], translations


def _parsed(english: list[Tree], model: str | None) -> list[Tree]:
    if any(map(lacks_heads, english)) and not (
        model := model or next(iter(installed_models()), None)
    ):
        steps = " and then ".join(f"`{command}`" for command in HOW_TO_INSTALL)
        warn(f"No English parser is installed, so the trees are flat. Run {steps}.")
    try:
        return counted("Parsing", with_trees(english, model), len(english))
    except NoParser as error:
        raise CommandError(str(error)) from None


def _save(grammar: Grammar, folder: Path) -> None:
    with writing(folder):
        for name, data in write_grammar(grammar).items():
            (folder / name).write_bytes(data)
