import gzip
import json
from argparse import ArgumentParser, BooleanOptionalAction
from collections.abc import Iterable
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from featreview._commands import PlainCommand, print_utf8, reading, warn, warn_of, writing
from featreview._engine.text import LetterCase
from featreview._formats.arpa import MAX_MODEL_BYTES, read_arpa, write_arpa, write_counts
from featreview._formats.conllu_events import read_events
from featreview._syntax.lm.comparison import CAUTION, VARIANTS, by_order
from featreview._syntax.lm.counts import count
from featreview._syntax.lm.evaluation import score
from featreview._syntax.lm.events import Events
from featreview._syntax.lm.kneser_ney import estimate
from featreview._syntax.lm.options import MAX_ORDER, RELATION, Options, Unit, feature_names

_ORDERS = range(1, MAX_ORDER + 1)
_MOST_FREQUENT = 10


class Command(PlainCommand):
    help = "Train and test n-gram models over dependency trees or strings. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        train = actions.add_parser("train", help="write a model as an ARPA file")
        train.add_argument("treebank", type=Path, metavar="TREEBANK", help="CoNLL-U")
        train.add_argument("--order", type=int, choices=_ORDERS, default=3, help="default: 3")
        train.add_argument(
            "--out", type=Path, required=True, metavar="FILE", help="the model; a .gz name packs it"
        )
        train.add_argument("--counts", type=Path, metavar="FILE", help="also write SRILM counts")
        test = actions.add_parser(
            "score",
            help="give a model's perplexity and coverage as JSON",
            epilog="A model that featreview trained supplies the options that you leave out.",
        )
        test.add_argument("model", type=Path, metavar="MODEL", help="an ARPA file")
        test.add_argument("treebank", type=Path, metavar="TREEBANK", help="CoNLL-U")
        test.add_argument("--sentences", action="store_true", help="add each log probability")
        compare = actions.add_parser("compare", help="give a table of five kinds of model")
        compare.add_argument("treebank", type=Path, metavar="TRAINING", help="CoNLL-U")
        compare.add_argument("test", type=Path, metavar="TEST", help="CoNLL-U")
        for action in (train, test):
            _add_model_options(action)
        for action in (train, test, compare):
            action.add_argument(
                "--encoding", default="", metavar="NAME", help="of treebanks (default: guessed)"
            )

    def handle(self, *args: Any, **options: Any) -> None:
        self._encoding = options["encoding"]
        given = {each.name: options.get(each.name) for each in fields(Options)}
        self._given = {name: value for name, value in given.items() if value is not None}
        actions = {"train": self._train, "score": self._score, "compare": self._compare}
        actions[options["action"]](options)

    def _train(self, options: dict[str, Any]) -> None:
        paths = [options[name] for name in ("treebank", "out", "counts") if options[name]]
        if len({path.resolve() for path in paths}) < len(paths):
            raise CommandError("The treebank, --out and --counts must be different files.")
        events = self._events(options["treebank"], Options(**self._given))
        for name in events.options.features:
            if not any(f"|{name}=" in word for word in events.vocabulary):
                warn(f"{paths[0]}: No word has the feature {name}.")
        counts = count(events, options["order"])
        _write(options["out"], write_arpa(estimate(counts)))
        if options["counts"]:
            _write(options["counts"], write_counts(counts))

    def _score(self, options: dict[str, Any]) -> None:
        with reading(options["model"], MAX_MODEL_BYTES) as data:
            model = read_arpa(data, Options(**self._given))
        wanted = replace(model.options, **self._given)
        for name in self._given:
            if getattr(wanted, name) not in (getattr(model.options, name), LetterCase.AUTO):
                flag = "--" + name.replace("_", "-")
                warn(f"The model was trained with another choice of {flag}.")
        events = self._events(options["treebank"], wanted)
        scores = score(model, events)
        frequent = count(events, order := min(model.order, MAX_ORDER))
        report: dict[str, Any] = {
            "perplexity": scores.perplexity(),
            "perplexity_with_unknown": scores.perplexity(with_unknown=True),
            "unknown": int(scores.is_unknown.sum()),
            "events": len(events),
            "sentences": events.sentence_count(),
            "coverage": scores.coverage,
            "most_frequent": [
                {"ngram": " ".join(ngram), "count": times}
                for ngram, times in frequent.most_frequent(order, _MOST_FREQUENT)
            ],
            "options": asdict(events.options),
        }
        if options["sentences"]:
            report["log_probabilities"] = {n + 1: p for n, p in scores.by_sentence().items()}
        print_utf8([json.dumps(report, indent=2), "\n"])

    def _compare(self, options: dict[str, Any]) -> None:
        paths = options["treebank"], options["test"]
        rows = [["Model", *(f"{n}-gram" for n in _ORDERS)], ["---", *("--:" for _ in _ORDERS)]]
        for name, variant in VARIANTS.items():
            learned = self._events(paths[0], variant)
            results = by_order(learned, self._events(paths[1], learned.options))
            cells = [f"{_shown(r.coverage, '.1%')}, {_shown(r.perplexity, '.1f')}" for r in results]
            rows.append([name, *cells])
        table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
        print_utf8([f"{table}\n\nEach cell: coverage, perplexity. {CAUTION}\n"])

    def _events(self, path: Path, options: Options) -> Events:
        with reading(path) as data:
            events = read_events(data, options, self._encoding, warn_of(path))
        if lines := events.treeless:
            problem = f"{path}: line {lines[0]}: This sentence has no heads"
            if not events:
                raise CommandError(f"{problem}. Without trees, only --strings can be used.")
            warn(f"{problem}. {len(lines):,} like it in all were left out.")
        if not events:
            raise CommandError(f"{path}: The file has no words to count.")
        return events


def _add_model_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--unit", type=Unit, choices=list(Unit), help="default: lemma, or the form if it has none")
    switches = {
        "--strings": "the history is the words before, not the heads above (default: no)",
        "--end-symbols": "under each leaf, or after each string (default: yes)",
        "--punctuation": "default: yes",
        "--function-words": "auxiliaries, articles, case markers and the like (default: yes)",
        "--enhanced": "follow the enhanced dependencies (default: no)",
    }
    for flag, meaning in switches.items():
        add(flag, action=BooleanOptionalAction, help=meaning)
    add(
        "--features",
        type=feature_names,
        metavar="A,B",
        help=f"for words to carry: Number,{RELATION}",
    )
    add("--letter-case", type=LetterCase, choices=list(LetterCase), help="default: auto")


def _shown(number: float | None, form: str) -> str:
    return "none" if number is None else format(number, form)


def _write(path: Path, blocks: Iterable[bytes]) -> None:
    is_packed = path.suffix.lower() == ".gz"
    with writing(path), gzip.open(path, "wb", 4) if is_packed else path.open("wb") as file:
        file.writelines(blocks)
