"""Setting the weights for the highest expected BLEU over lists of candidates."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from featreview._engine.arrays import Floats, Ints, offsets
from featreview._engine.progress import Progress, unreported
from featreview._syntax.grammar.decoder import Decoder
from featreview._syntax.grammar.model import Grammar, Weights

#: How often the sentences are translated. Each round adds to the candidates.
_ROUNDS = 4
#: Narrower than in translating, which halves the time.
_BEAM = 10
_STEPS, _STEP_SIZE = 80, 0.02
#: The candidates say little about weights far from those that found them.
_FARTHEST = 0.3
#: How much more often a candidate is chosen for each point of its score, as a power of e.
_SHARPNESS = 3.0
#: The pull towards the default weights, shared among the sentences: a few cannot move them far.
_PULL = 2.0
_ORDERS = 4


def tune(
    grammar: Grammar,
    sources: Sequence[Sequence[str]],
    references: Sequence[Sequence[str]],
    progress: Progress = unreported,
) -> Grammar:
    """The grammar with the weights that translated best. Letter case does not count."""
    usable = [(s, _Reference(r)) for s, r in zip(sources, references, strict=True) if s and r]
    if not usable:
        return grammar
    decoder, weights, tried = Decoder(grammar, _BEAM), grammar.weights, []
    lists = [reference for _, reference in usable]
    for done in range(_ROUNDS):
        if done:
            decoder.reweigh(weights := _optimise(lists, weights))
        for place, (source, reference) in enumerate(usable):
            reference.add(decoder.candidates(source))
            progress((done + place / len(usable)) / _ROUNDS)
        tried.append((_log_bleu(lists), done, weights))
    return replace(grammar, weights=max(tried)[-1])


class _Reference:
    """A sentence's English, and the candidates found for it so far."""

    def __init__(self, words: Sequence[str]) -> None:
        self.length = len(words)
        self._ngrams = Counter(_ngrams(words))
        self._seen: set[int] = set()
        #: For each candidate: its features, its matching n-grams by order, and all its n-grams.
        self.rows = np.zeros((0, len(Weights._fields) + 2 * _ORDERS))
        #: The statistics of the latest best candidate.
        self.best: list[int] = []

    def add(self, candidates: list[tuple[list[str], list[float]]]) -> None:
        self.best, rows = self._statistics(candidates[0][0]), []
        for words, features in candidates:
            if (key := hash((*words, round(sum(features), 6)))) not in self._seen:
                self._seen.add(key)
                rows.append([*features, *self._statistics(words)])
        self.rows = np.vstack([self.rows, *([rows] if rows else [])])

    def _statistics(self, words: list[str]) -> list[int]:
        matches, left = [0] * _ORDERS, dict(self._ngrams)
        for ngram in _ngrams(words):
            if left.get(ngram):
                left[ngram] -= 1
                matches[len(ngram) - 1] += 1
        return matches + [max(len(words) - n, 0) for n in range(_ORDERS)]


def _log_bleu(references: list[_Reference]) -> float:
    sums = np.sum([reference.best for reference in references], axis=0) + 0.1
    brevity = min(1 - sum(reference.length for reference in references) / sums[_ORDERS], 0)
    return float(np.log(sums[:_ORDERS] / sums[_ORDERS:]).mean() + brevity)


def _ngrams(words: Sequence[str]) -> list[tuple[str, ...]]:
    row = tuple(map(str.lower, words))
    return [row[i : i + n] for n in range(1, _ORDERS + 1) for i in range(len(row) - n + 1)]


def _optimise(references: list[_Reference], start: Weights) -> Weights:
    """Adam. The string model's weight stays, which fixes the scale of the others."""
    rows = np.vstack([reference.rows for reference in references])
    features = np.ascontiguousarray(rows[:, : len(start)])
    statistics = np.ascontiguousarray(rows[:, len(start) :])
    sizes = np.array([len(reference.rows) for reference in references])
    wanted = sum(reference.length for reference in references)
    weights, mean, square = np.array(start, float), np.zeros(len(start)), np.zeros(len(start))
    for step in range(1, _STEPS + 1):
        slope = _by_score(features @ weights, statistics, sizes, wanted) @ features
        slope -= _PULL / len(references) * (weights - Weights())
        slope[Weights._fields.index("string_model")] = 0
        mean, square = 0.9 * mean + 0.1 * slope, 0.99 * square + 0.01 * slope**2
        weights += _STEP_SIZE * mean / (1 - 0.9**step) / np.sqrt(square / (1 - 0.99**step) + 1e-12)
        weights = weights.clip(np.subtract(start, _FARTHEST), np.add(start, _FARTHEST))
    return Weights(*weights.round(4).tolist())


def _by_score(scores: Floats, statistics: Floats, sizes: Ints, wanted: int) -> Floats:
    """The slope of log BLEU, taken of the expected statistics, by each candidate's score."""
    starts = offsets(sizes)
    chances = np.exp(_SHARPNESS * (scores - np.maximum.reduceat(scores, starts).repeat(sizes)))
    chances /= np.add.reduceat(chances, starts).repeat(sizes)
    expected = chances @ statistics + 0.1
    by_statistic = np.repeat([1, -1], _ORDERS) / (_ORDERS * expected)
    # The brevity penalty, with its corner rounded off.
    length = expected[_ORDERS]
    by_statistic[_ORDERS] += wanted / length**2 * (1 + np.tanh(50 * (1 - length / wanted))) / 2
    gains = statistics @ by_statistic
    slope: Floats = chances * (gains - np.add.reduceat(chances * gains, starts).repeat(sizes))
    return _SHARPNESS * slope
