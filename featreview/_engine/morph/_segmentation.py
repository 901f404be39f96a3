"""Cutting every reading into a chain of labelled pieces, by expectation maximisation."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from featreview._engine.arrays import Ints, group_sums, number, pair, ranges
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._labels import Labels
from featreview._engine.morph._lattice import Lattice
from featreview._engine.morph._morphotactics import Morphotactics
from featreview._engine.morph._pieces import EDGE, FIRST_LABEL, Chain, Piece
from featreview._engine.morph._proposals import propose
from featreview._engine.morph._readings import Reading
from featreview._engine.morph._spelling import Candidates, Speller
from featreview._engine.morph._stems import weigh_stems
from featreview._engine.morph._vocabulary import Vocabulary
from featreview._engine.progress import Progress, stage

#: How many steps each round takes. After each, the pieces that have lost out are dropped.
_ROUNDS = (2, 3, 5, 10)
_LEAST_SHARE = 1e-3


class _Moves(NamedTuple):
    """The ways from one piece to the next."""

    reading: Ints
    before: Ints
    after: Ints


def segment(
    readings: Sequence[Reading], corpus: Corpus, labels: Labels, progress: Progress
) -> list[Chain]:
    if not readings:
        return []
    vocabulary = Vocabulary(readings, corpus)
    speller = Speller(vocabulary, weigh_stems(vocabulary, corpus), labels)
    candidates, shares = propose(vocabulary, speller, stage(progress, 0.1, 0.6))
    morphotactics = Morphotactics(readings)
    restraint = np.ones(len(shares))
    for done, steps in enumerate(_ROUNDS):
        lattice, moves = _chain_lattice(candidates, vocabulary)
        numbers, size = morphotactics.number(*moves), len(shares)
        in_reading = number(pair(candidates.reading, candidates.state))
        for step in range(steps):
            progress(0.6 + 0.4 * (done + step / steps) / len(_ROUNDS))
            # A word expresses a label once. A chain cannot count, so a label that it takes more
            # often than that is made dearer, step by step.
            taken = np.maximum(group_sums(in_reading, shares), _LEAST_SHARE)
            restraint = np.minimum(restraint / taken**2, 1) ** (candidates.state >= FIRST_LABEL)
            spelling = speller.weigh(candidates, shares * vocabulary.weights[candidates.reading])
            weights = np.append(spelling * restraint, morphotactics.probabilities()[numbers])
            shares, moved = np.split(lattice.shares(weights), [size])
            morphotactics.learn(numbers, moved * vocabulary.weights[moves.reading])
        keep = lattice.best(weights)[:size]
        if done < len(_ROUNDS) - 1:
            keep |= shares > _LEAST_SHARE
        candidates, shares, restraint = candidates.where(keep), shares[keep], restraint[keep]
    return _chains(candidates, vocabulary)


def _chain_lattice(candidates: Candidates, vocabulary: Vocabulary) -> tuple[Lattice, _Moves]:
    """A candidate leads from a departure to an arrival, and a move from there to a departure.

    The lattice's edges are the candidates, and then the moves.
    """
    first, count = vocabulary.first_point, len(vocabulary.word)
    start = vocabulary.substrings.start[candidates.substring]
    end = vocabulary.substrings.end[candidates.substring]
    origin, state = first[candidates.reading], np.append(np.full(count, EDGE), candidates.state)
    arrival, arrives_at, arrives_in = _ports(np.append(first, origin + end), state)
    departure, departs_at, departs_in = _ports(
        np.append(vocabulary.last_point, origin + start), state
    )
    lowest = np.searchsorted(departs_at, arrives_at)
    before, after = ranges(lowest, np.searchsorted(departs_at, arrives_at, "right") - lowest)
    reading = (np.searchsorted(first, arrives_at, "right") - 1)[before]
    shift = len(arrives_at)
    lattice = Lattice(
        source=np.append(departure[count:] + shift, before),
        target=np.append(arrival[count:], after + shift),
        level=np.append(2 * start + 1, 2 * (arrives_at[before] - first[reading])),
        reading=np.append(candidates.reading, reading),
        entries=arrival[:count],
        exits=departure[:count] + shift,
    )
    return lattice, _Moves(reading, arrives_in[before], departs_in[after])


def _ports(point: Ints, state: Ints) -> tuple[Ints, Ints, Ints]:
    """Number the distinct (point, state)s; and give the point and the state of each number."""
    _, first, numbers = np.unique(pair(point, state), return_index=True, return_inverse=True)
    return numbers, point[first], state[first]


def _chains(best: Candidates, vocabulary: Vocabulary) -> list[Chain]:
    start, end = vocabulary.substrings.start, vocabulary.substrings.end
    rows = np.stack([best.reading, start[best.substring], end[best.substring], best.state], axis=1)
    chains: list[Chain] = [[] for _ in vocabulary.word]
    for reading, *piece in sorted(rows.tolist()):
        chain = chains[reading]
        # Of paths that tie, the first is followed.
        if piece[0] == (chain[-1].end if chain else 0):
            chain.append(Piece(*piece))
    return chains
