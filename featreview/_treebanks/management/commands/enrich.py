import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from featreview._commands import PlainCommand, print_utf8, reading
from featreview._formats import glossed
from featreview._formats.conllu import write_conllu
from featreview._syntax.english.conventions import Convention
from featreview._syntax.english.parser import DEFAULT_MODEL, NoParser
from featreview._syntax.enrichment import Method, enrich, learn, parsed
from featreview._syntax.examples import Example


class Command(PlainCommand):
    help = "Project English trees onto glossed text, and write CoNLL-U. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("glossed", type=Path, help=", ".join(glossed.FORMATS.values()))
        add("--english-trees", type=Path, metavar="F.conllu", help="instead of parsing")
        add("--alignments", type=Path, metavar="F", help="0-0 1-2 ..., a line for each example")
        add(
            "--method", choices=[*map(str, Method)], default=Method.REFINED, help="default: refined"
        )
        add("--model", default=DEFAULT_MODEL, help=f"spaCy's, by name or folder ({DEFAULT_MODEL})")
        add("--heads", choices=[*map(str, Convention)], default="ud", help="of parsed trees (ud)")
        add("--xigt", action="store_true", help="write Xigt instead")
        add("--format", choices=[*glossed.FORMATS], default="", help="default: guessed")
        add("--encoding", default="", help="default: guessed")
        for role in glossed.Roles._fields:
            add(f"--{role}", default="", metavar="LINE", help=f"the line that has the {role}")

    def handle(self, *args: Any, **options: Any) -> None:
        examples = self._read(options)
        try:
            english = parsed(examples, options["model"], Convention(options["heads"]))
            examples = list(_counted(english, len(examples)))
        except NoParser as error:
            raise CommandError(f"{error} See --model and --english-trees.") from None
        knowledge = learn(examples) if options["method"] == Method.REFINED else None
        trees = (enrich(example, knowledge).as_tree() for example in examples)
        print_utf8([glossed.write_xigt(trees).decode()] if options["xigt"] else write_conllu(trees))

    def _read(self, options: dict[str, Any]) -> list[Example]:
        roles = glossed.Roles(*(options[role] for role in glossed.Roles._fields))
        choices = glossed.Choices(options["format"], options["encoding"], roles)
        with reading(options["glossed"]) as data:
            text = glossed.read_glossed(data, choices)
        for warning in text.warnings:
            self.stderr.write(f"warning: {options['glossed']}: {warning}")
        examples = [replace(example, tree=None) for example in text.examples]
        if path := options["english_trees"]:
            with reading(path) as data:
                examples = glossed.with_english_trees(examples, data)
        if path := options["alignments"]:
            with reading(path) as data:
                examples = glossed.with_links(examples, data)
        return examples


def _counted(examples: Iterable[Example], total: int) -> Iterator[Example]:
    for done, example in enumerate(examples, 1):
        if sys.stderr.isatty():
            sys.stderr.write(f"\rParsing {done / total:4.0%}" if done < total else f"\r{'':12}\r")
        yield example
