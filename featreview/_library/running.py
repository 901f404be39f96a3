"""A detection from start to end: options, files, the engine, and the result."""

from collections.abc import Callable
from os import PathLike, fsdecode
from pathlib import Path
from typing import Any

from featreview import __version__
from featreview._engine.detection import detect
from featreview._engine.progress import Progress, unreported
from featreview._formats.corpus import read_corpus
from featreview._formats.files import read_file
from featreview._formats.problems import BadInput, Problem, refusal
from featreview._formats.reading import Choices, Reading
from featreview._formats.specification import read_specification
from featreview._library import rows
from featreview._library.options import Naming, Options, choices_of, settings_of
from featreview._library.results import Detection, InputError


def run(
    options: Options,
    warn: Callable[[str], None],
    *,
    named: Naming = str,
    progress: Progress = unreported,
) -> Detection:
    """`warn` hears each warning before the slow work starts, or before the input is refused."""
    warnings: list[str] = []

    def keep(warning: str) -> None:
        warnings.append(warning)
        warn(warning)

    settings = settings_of(options, named, keep)
    reading = _read(options["corpus"], options["spec"], choices_of(options, named), keep)
    sentences = reading.sentences
    found = detect(sentences, reading.specification, settings, progress)
    return Detection(
        pairings=tuple(rows.pairing(each, sentences) for each in found.pairings),
        values=tuple(map(rows.value_cluster, found.value_clusters)),
        contrasts=tuple(map(rows.contrast, found.contrasts)),
        suspects=tuple(rows.suspect(each, sentences) for each in found.suspects),
        warnings=tuple(warnings),
        signature=f"featreview:{__version__}|{settings}",
    )


def _read(corpus: Any, spec: Any, choices: Choices, warn: Callable[[str], None]) -> Reading:
    """A faulty specification does not hide the corpus's own problems."""
    errors: list[str] = []

    def report(name: str, problems: tuple[Problem, ...]) -> None:
        for problem in problems:
            (warn if problem.is_warning else errors.append)(f"{name}: {problem}")

    specification = None
    try:
        specification = None if spec is None else read_specification(_contents(spec))
    except BadInput as error:
        report(_name(spec, "spec"), error.problems)
    try:
        is_file = isinstance(corpus, str | PathLike | bytes | bytearray)
        reading = read_corpus(_contents(corpus) if is_file else corpus, specification, choices)
    except BadInput as error:
        reading = Reading(problems=error.problems)
    report(_name(corpus, "corpus"), reading.problems)
    if errors:
        raise InputError("\n".join(errors))
    return reading


def _contents(file: str | PathLike[str] | bytes | bytearray) -> bytes:
    if isinstance(file, bytes | bytearray):
        return bytes(file)
    if _is_text(file):
        raise refusal("A str is taken for a path. Give a file's contents as bytes: text.encode().")
    return read_file(Path(file))


def _name(source: object, otherwise: str) -> str:
    if isinstance(source, str | PathLike) and not _is_text(source):
        return fsdecode(source)
    return otherwise


def _is_text(source: object) -> bool:
    return isinstance(source, str) and ("\n" in source or "\0" in source)
