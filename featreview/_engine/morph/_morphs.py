"""From the pieces of each word to the morphs of the language, each with its occurrences."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from featreview._engine.arrays import Ints
from featreview._engine.morph._pieces import FILLER, FIRST_LABEL, STEM, Chain, Piece
from featreview._engine.morph._readings import Reading
from featreview._engine.morph._repairs import WELL_ATTESTED
from featreview._engine.morph._substrings import HYPHENS

#: A function word is only taken apart into pieces that this many words have.
_PRODUCTIVE = 3


class Position(StrEnum):
    """Where a morph stands, as the pattern that it is written by."""

    FREE = "{}"
    PREFIX = "{}-"
    INFIX = "-{}-"
    SUFFIX = "-{}"


class Morph(NamedTuple):
    string: str
    position: Position

    def __str__(self) -> str:
        return self.position.format(self.string)


class Use(NamedTuple):
    """A morph in one reading of one word."""

    reading: Reading
    start: int
    end: int
    #: The labels that it might stand for here ...
    labels: tuple[int, ...]
    #: ... and those that the word's other pieces stand for.
    beside: tuple[int, ...]


def sentences_of(uses: Iterable[Use]) -> Ints:
    found = {token.sentence for use in uses for token in use.reading.tokens}
    return np.array(sorted(found), np.int64)


def collect_morphs(readings: Sequence[Reading], chains: Sequence[Chain]) -> dict[Morph, list[Use]]:
    morphs: dict[Morph, list[Use]] = defaultdict(list)
    stemless = []
    for reading, chain in zip(readings, _rejoin(readings, chains), strict=True):
        stems = [piece.start for piece in chain if piece.state == STEM]
        for use in _uses(reading, chain):
            string = reading.form[use.start : use.end]
            if len(chain) == 1:
                morphs[Morph(string, Position.FREE)].append(use._replace(labels=reading.labels))
            elif reading.tokens[0].is_run_on:
                morphs[Morph(string, Position.FREE)].append(use)
            elif stems:
                morphs[Morph(string, _position(use.start, stems))].append(use)
            else:
                stemless.append((string, use))

    # In a word without a stem, a piece is taken for what it is elsewhere.
    known = Counter({morph: len(uses) for morph, uses in morphs.items()})
    for string, use in stemless:
        fitting = [Position.SUFFIX] * (use.start > 0) + [Position.PREFIX, Position.FREE]
        morph = max((Morph(string, position) for position in fitting), key=known.__getitem__)
        if morph.position is Position.FREE:
            use = use._replace(labels=tuple(n for n in use.reading.labels if n not in use.beside))
        morphs[morph].append(use)
    return dict(sorted(morphs.items()))


def _rejoin(readings: Sequence[Reading], chains: Sequence[Chain]) -> Iterator[Chain]:
    """Spanish `nosotras` has an ending, but what comes before it is nothing by itself."""
    hosts: dict[str, set[str]] = defaultdict(set)
    for reading, chain in zip(readings, chains, strict=True):
        for start, end, _ in chain:
            hosts[reading.form[start:end]].add(reading.form)
    for reading, chain in zip(readings, chains, strict=True):
        strings = [reading.form[start:end] for start, end, _ in chain][: 1 + (len(chain) == 2)]
        is_sound = (
            any(piece.state == STEM for piece in chain)
            or reading.tokens[0].is_run_on
            or all(len(hosts[s]) >= _PRODUCTIVE or s in hosts[s] for s in strings)
        )
        yield chain if is_sound else [Piece(0, len(reading.form), FILLER)]


def _uses(reading: Reading, chain: Chain) -> Iterator[Use]:
    labels = [piece.state - FIRST_LABEL for piece in chain]
    is_telling = len(reading.tokens) >= WELL_ATTESTED and bool(reading.tokens[0].anchors)
    for n, (start, end, state) in enumerate(chain):
        string = reading.form[start:end]
        if state != STEM and (bare := string.strip(HYPHENS)):
            start += string.index(bare)
            beside = tuple(label for label in labels[:n] + labels[n + 1 :] if label >= 0)
            own: tuple[int, ...] = (labels[n],)
            if state == FILLER:
                own = tuple(label for label in reading.labels if is_telling and label not in beside)
            yield Use(reading, start, start + len(bare), own, beside)


def _position(start: int, stems: list[int]) -> Position:
    if start < stems[0]:
        return Position.PREFIX
    return Position.SUFFIX if start > stems[-1] else Position.INFIX
