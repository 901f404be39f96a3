import sys
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from featreview._commands import PlainCommand, contents, print_utf8
from featreview._engine.detection import detect
from featreview._engine.settings import MAX_WILDCARDS, Method, Settings
from featreview._engine.text import LetterCase
from featreview._formats.corpus import read_corpus
from featreview._formats.problems import BadInput, Problem
from featreview._formats.reading import Choices, Reading
from featreview._formats.results import result_tables
from featreview._formats.specification import read_specification
from featreview._formats.tables import write_tsv

_CLASSIC_ONLY = ("theta", "theta_prime", "wildcards")
_DEFAULTS = Settings()


class Command(PlainCommand):
    help = "Find which forms express which features in a corpus file. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("corpus", type=Path, help="a table, a workbook, or UniMorph or Elicitation Tool text")
        add("--spec", type=Path, metavar="F", help="the XML specification (default: inferred)")
        add("--method", choices=[*map(str, Method)], help=f"default: {_DEFAULTS.method}")
        add("--theta", type=float, metavar="X", help="classic: merge values below it (0.05)")
        add("--theta-prime", type=float, metavar="X", help="classic: pair words from it on (0.05)")
        add("--wildcards", type=int, metavar="N", help=f"classic: 1 to {MAX_WILDCARDS} (1)")
        add("--seed", type=int, metavar="N", help="default: 0")
        add("--letter-case", choices=[*map(str, LetterCase)], help="keep, if capitals are letters")
        add("--out", type=Path, metavar="DIR", help="write all four tables there")
        add("--encoding", default="", help="of a text file (default: guessed)")
        add("--separator", default="", help="between columns; 'tab' for a tab (default: guessed)")
        add("--sheet", default="", help="of a workbook (default: guessed)")
        add("--unify-letters", action="store_true", help="unify Arabic-script look-alike letters")

    def handle(self, *args: Any, **options: Any) -> None:
        settings = self._settings(options)
        reading = self._read(options)
        found = detect(reading.sentences, reading.specification, settings, _show_progress)
        _show_progress(None)
        tables = result_tables(found, reading.sentences)
        if folder := options["out"]:
            try:
                folder.mkdir(parents=True, exist_ok=True)
                for table in tables:
                    (folder / f"{table.name}.tsv").write_bytes(write_tsv(table))
            except OSError as error:
                raise CommandError(f"{error.filename or folder}: {error.strerror}") from None
        else:
            print_utf8([write_tsv(tables[0]).decode()])

    def _settings(self, options: dict[str, Any]) -> Settings:
        names = ("method", "seed", "letter_case", *_CLASSIC_ONLY)
        given = {name: options[name] for name in names if options[name] is not None}
        if given.keys() & _CLASSIC_ONLY and given.setdefault("method", "classic") != "classic":
            self.stderr.write(
                "warning: --theta, --theta-prime and --wildcards bear on classic only"
            )
        try:
            return Settings(**given)
        except ValueError as error:
            raise CommandError("--" + str(error).replace("_", "-")) from None

    def _read(self, options: dict[str, Any]) -> Reading:
        """Report the problems of both files at once."""
        specification = None
        problems: list[tuple[Path, Problem]] = []
        if path := options["spec"]:
            try:
                specification = read_specification(contents(path))
            except BadInput as error:
                problems += [(path, problem) for problem in error.problems]
        separator = {"tab": "\t", "\\t": "\t"}.get(options["separator"], options["separator"])
        choices = Choices(
            options["encoding"], separator, options["sheet"], unify_letters=options["unify_letters"]
        )
        reading = read_corpus(contents(options["corpus"]), specification, choices)
        problems += [(options["corpus"], problem) for problem in reading.problems]
        for path, problem in problems:
            self.stderr.write(f"{'warning: ' if problem.is_warning else ''}{path}: {problem}")
        if any(not problem.is_warning for _, problem in problems):
            raise SystemExit(1)
        return reading


def _show_progress(share: float | None) -> None:
    if sys.stderr.isatty():
        sys.stderr.write(f"\r{'':14}\r" if share is None else f"\rDetecting {share:4.0%}")
