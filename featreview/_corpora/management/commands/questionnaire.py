import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from featreview._commands import PlainCommand, print_bytes, reading, writing
from featreview._formats.corpus_out import CORPUS_FORMATS, write_corpus
from featreview._formats.problems import BadInput
from featreview._formats.specification import write_specification
from featreview._questionnaire import (
    BUILT_IN,
    MAX_DESIGN_BYTES,
    Design,
    build_questionnaire,
    read_design,
)

_ENDINGS = ", ".join(f".{ending}" for ending in CORPUS_FORMATS)


class Command(PlainCommand):
    help = "Write English sentences in minimal pairs, ready to translate. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("--size", type=int, metavar="N", help="the best N sentences (default: all)")
        add("--features", nargs="+", metavar="NAME", help="contrast only these, such as c-ten")
        add("--design", type=Path, metavar="FILE", help="your own features, words and frames")
        add("--out", type=Path, metavar="FILE", help=f"{_ENDINGS} (default: print TSV)")
        add("--spec-out", type=Path, metavar="FILE", help="write the XML specification there too")
        add("--print-design", action="store_true", help="write the built-in design, to edit")

    def handle(self, *args: Any, **options: Any) -> None:
        out: Path | None = options["out"]
        if options["print_design"]:
            if any(
                options[name] is not None for name in ("size", "features", "design", "spec_out")
            ):
                raise CommandError("--print-design goes with no other option than --out.")
            _write([(out, BUILT_IN)])
            return
        format = out.suffix.lower()[1:] if out else "tsv"
        if format not in CORPUS_FORMATS:
            raise CommandError(f"{out}: The name must end in one of {_ENDINGS}.")
        features = options["features"] and re.findall(r"[^,;\s]+", " ".join(options["features"]))
        try:
            sentences, specification = build_questionnaire(
                self._design(options["design"]), options["size"], features
            )
        except BadInput as error:
            raise CommandError(error) from None
        files = [(out, write_corpus(sentences, format))]
        if path := options["spec_out"]:
            files.insert(0, (path, write_specification(specification)))
        _write(files)

    def _design(self, path: Path | None) -> Design:
        if not path:
            return read_design(BUILT_IN)
        with reading(path, MAX_DESIGN_BYTES) as data:
            return read_design(data)


def _write(files: list[tuple[Path | None, bytes]]) -> None:
    """Without a path, to standard output. A file that is there may hold translations or edits."""
    for path, data in files:
        with suppress(OSError):
            if path and path.is_file() and path.read_bytes() not in (b"", data):
                raise CommandError(f"{path}: The file exists. Delete it, or choose another name.")
    for path, data in files:
        if path:
            with writing(path):
                path.write_bytes(data)
        else:
            print_bytes([data])
