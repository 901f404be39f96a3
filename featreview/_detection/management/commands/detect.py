from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from featreview._commands import PlainCommand, print_bytes, progress, warn, writing
from featreview._engine.settings import MAX_WILDCARDS, Method, Settings
from featreview._engine.text import LetterCase
from featreview._library.files import COLUMNS, as_tsv
from featreview._library.results import InputError
from featreview._library.running import run


class Command(PlainCommand):
    help = "Find which forms express which features in a corpus file. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add(
            "corpus",
            type=Path,
            metavar="CORPUS",
            help="a table, or UniMorph or Elicitation Tool text",
        )
        add("--spec", type=Path, metavar="FILE", help="the XML specification (default: inferred)")
        add("--method", choices=[*map(str, Method)], help=f"default: {Settings.method}")
        for name, kind, meaning in (
            ("theta", float, "classic: merge values that differ less often"),
            ("theta_prime", float, "classic: pair words with at least this share"),
            ("wildcards", int, f"classic: features that may differ at once, up to {MAX_WILDCARDS}"),
            ("seed", int, "has no effect on either method"),
        ):
            meaning += f" (default: {getattr(Settings, name)})"
            add(_flag(name), type=kind, metavar="N" if kind is int else "X", help=meaning)
        add(
            "--letter-case",
            choices=[*map(str, LetterCase)],
            help=f"keep, if capitals are letters (default: {Settings.letter_case})",
        )
        add("--out", type=Path, metavar="DIR", help="write four tables there (default: print one)")
        add("--encoding", metavar="NAME", help="of a text file (default: guessed)")
        add("--separator", metavar="C", help="between columns; 'tab' for a tab (default: guessed)")
        add("--sheet", metavar="NAME", help="of a workbook (default: guessed)")
        add("--unify-letters", action="store_true", help="unify Arabic-script look-alike letters")

    def handle(self, *args: Any, **options: Any) -> None:
        folder, corpus = options["out"], options["corpus"]
        if folder and any(Path(folder, f"{n}.tsv").resolve() == corpus.resolve() for n in COLUMNS):
            raise CommandError(f"{corpus}: A result would replace it. Choose another --out.")
        try:
            with progress("Detecting") as report:
                found = run(options, warn, named=_flag, progress=report)
        except InputError as error:
            raise CommandError(error) from None
        if folder:
            with writing(folder):
                found.write(folder)
        else:
            print_bytes([as_tsv("pairings", found.pairings)])


def _flag(option: str) -> str:
    return "--" + option.replace("_", "-")
