from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from featreview._commands import PlainCommand, counted, print_bytes, print_utf8, reading, warn_of
from featreview._formats import glossed
from featreview._formats.conllu import write_conllu
from featreview._syntax.english.conventions import Convention
from featreview._syntax.english.parser import NoParser, default_model
from featreview._syntax.enrichment import Method, enrich, learn, parsed
from featreview._syntax.examples import Example


class Command(PlainCommand):
    help = "Project English trees onto glossed text, and write CoNLL-U. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("glossed", type=Path, metavar="GLOSSED", help=", ".join(glossed.FORMATS.values()))
        add("--english-trees", type=Path, metavar="FILE", help="CoNLL-U (default: parsed)")
        add("--alignments", type=Path, metavar="FILE", help="0-0 1-2 ... (default: found)")
        add("--method", choices=[*map(str, Method)], default="refined", help="default: refined")
        add("--model", metavar="NAME", help="spaCy's, or a folder (default: one that is installed)")
        add(
            "--heads", choices=[*map(str, Convention)], default="ud", help="of parses (default: ud)"
        )
        add("--xigt", action="store_true", help="write Xigt, not CoNLL-U")
        add(
            "--format", choices=[*glossed.FORMATS], default="", help="of GLOSSED (default: guessed)"
        )
        add("--encoding", default="", metavar="NAME", help="of GLOSSED (default: guessed)")
        for role in glossed.Roles._fields:
            add(
                f"--{role}",
                default="",
                metavar="LINE",
                help=f"the line that has the {role} (default: guessed)",
            )

    def handle(self, *args: Any, **options: Any) -> None:
        examples = self._read(options)
        model = options["model"] or default_model()
        try:
            english = parsed(examples, model, Convention(options["heads"]))
            examples = counted("Parsing", english, len(examples))
        except NoParser as error:
            raise CommandError(f"{error} See --model and --english-trees.") from None
        knowledge = learn(examples) if options["method"] == Method.REFINED else None
        trees = (enrich(example, knowledge).as_tree() for example in examples)
        if options["xigt"]:
            print_bytes([glossed.write_xigt(trees)])
        else:
            print_utf8(write_conllu(trees))

    def _read(self, options: dict[str, Any]) -> list[Example]:
        roles = glossed.Roles(*(options[role] for role in glossed.Roles._fields))
        choices = glossed.Choices(options["format"], options["encoding"], roles)
        with reading(options["glossed"]) as data:
            text = glossed.read_glossed(data, choices)
        for warning in text.warnings:
            warn_of(options["glossed"])(warning)
        examples = [replace(example, tree=None) for example in text.examples]
        if path := options["english_trees"]:
            with reading(path) as data:
                examples = glossed.with_english_trees(examples, data, warn_of(path))
        if path := options["alignments"]:
            with reading(path) as data:
                examples = glossed.with_links(examples, data)
        return examples
