from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from featreview._commands import PlainCommand, print_utf8, reading, warn_of
from featreview._formats.conllu import read_conllu, write_conllu
from featreview._syntax.search import QUERIES, BadPattern, TooSlow, compile_pattern, search

_READY_MADE = {query.name: query.pattern for query in QUERIES}
_MAX_SECONDS = 86_400


class Command(PlainCommand):
    help = "Write the sentences of a treebank that match a pattern, as CoNLL-U. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("treebank", type=Path, metavar="TREEBANK", help="CoNLL-U")
        add(
            "query",
            metavar="QUERY",
            help=f"a pattern in Grew's notation, or one of: {', '.join(_READY_MADE)}",
        )
        add("--seconds", type=float, default=30, metavar="N", help="for matching (default: 30)")
        add("--encoding", default="", metavar="NAME", help="of TREEBANK (default: guessed)")

    def handle(self, *args: Any, **options: Any) -> None:
        if not 0 < options["seconds"] <= _MAX_SECONDS:
            raise CommandError(f"--seconds must be above 0 and at most {_MAX_SECONDS:,}.")
        try:
            pattern = compile_pattern(_READY_MADE.get(options["query"], options["query"]))
            with reading(options["treebank"]) as data:
                trees = read_conllu(data, options["encoding"], warn_of(options["treebank"]))
                hits = search(pattern, trees, options["seconds"])
                print_utf8(write_conllu(hit.as_tree() for hit in hits))
        except BadPattern as error:
            raise CommandError(f"The query: {error}") from None
        except TooSlow:
            cause = f"The search was stopped after {options['seconds']:g} seconds."
            raise CommandError(f"{cause} Narrow the pattern, or raise --seconds.") from None
