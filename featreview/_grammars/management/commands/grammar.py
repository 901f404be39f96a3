from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from featreview._commands import PlainCommand
from featreview._engine.garbage import collector_paused
from featreview._grammars.management.commands._training import train_from_files
from featreview._grammars.management.commands._translating import translate_input
from featreview._syntax.grammar.decoder import BEAM


class Command(PlainCommand):
    help = "Learn a grammar that translates into English, and use it. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        add = actions.add_parser("train", help="learn a grammar from parallel text").add_argument
        add("source", type=Path, metavar="SOURCE", help="CoNLL-U, or a tokenised sentence a line")
        add("english", type=Path, metavar="ENGLISH", help="the same; text is parsed")
        add("--out", type=Path, required=True, metavar="DIR", help="write the grammar there")
        add("--alignments", type=Path, metavar="FILE", help="0-0 1-2 ... (default: learned)")
        add("--tune", type=Path, nargs=2, metavar=("SOURCE", "ENGLISH"), help="set the weights")
        add("--plain", action="store_true", help="leave the factorization out")
        add("--families", type=Path, metavar="FILE", help="a table, or WordNet's data.verb")
        add("--model", metavar="NAME", help="spaCy's, or a folder (default: one that is installed)")
        add("--encoding", default="", metavar="NAME", help="of the sentences (default: guessed)")
        add = actions.add_parser("translate", help="translate standard input").add_argument
        add("grammar", type=Path, metavar="DIR", help="as train wrote it")
        add(
            "--beam", type=int, default=BEAM, metavar="N", help=f"wider is slower (default: {BEAM})"
        )
        add("--mark-unknown", action="store_true", help="write * before a word passed through")
        add("--trees", action="store_true", help="write CoNLL-U, with the rules as comments")
        add("--encoding", default="", metavar="NAME", help="of the sentences (default: guessed)")

    def handle(self, *args: Any, **options: Any) -> None:
        action = train_from_files if options["action"] == "train" else translate_input
        with collector_paused():
            action(options)
