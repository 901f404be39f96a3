"""IBM model 2 in both directions, trained to agree (Liang et al. 2006), and symmetrised."""

from collections.abc import Sequence

import numpy as np

from featreview._engine.arrays import Floats, Ints, offsets, ranges

#: Places, counted from 0, of a source word and of an English word.
Places = set[tuple[int, int]]

#: Model 1 goes first, since it has no bad optimum to fall into.
_ROUNDS_WITHOUT_POSITIONS, _ROUNDS = 4, 9
#: Positions count as shares of the sentence's length, so that sentences of any length pool.
_BANDS = 8
_UNLINKED = 0.1
#: Added to each word's count. It keeps a rare word from collecting its whole sentence.
_SMOOTHING = 1.0
_NEIGHBOURS = ((-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (-1, 1), (1, -1), (1, 1))


class _Side:
    """One side's words, over the cells: a cell for any two words of a sentence pair."""

    def __init__(self, sentences: Sequence[Sequence[str]], sentence: Ints, place: Ints):
        ids: dict[str, int] = {}
        self.words = np.array([ids.setdefault(w, len(ids)) for words in sentences for w in words])
        lengths = np.array([len(words) for words in sentences])
        self.starts = offsets(lengths)
        self.size, self.place = len(ids), place
        self.token = self.starts[sentence] + place
        self.band = (2 * place + 1) * _BANDS // (2 * lengths[sentence])


class _Direction:
    """Explains each word of one side by a word of the other, or by none."""

    def __init__(self, side: _Side, given: _Side, pair: Ints, given_word: Ints) -> None:
        self._side, self._given, self._pair, self._given_word = side, given, pair, given_word
        self._bands = side.band * _BANDS + given.band
        self._translation = np.full(len(given_word), 1 / side.size)
        self._alone = np.full(side.size, 1 / side.size)
        self._position = self._normalised(np.ones(len(pair)))

    def expect(self) -> Floats:
        linked: Floats = self._translation[self._pair] * self._position
        alone = _UNLINKED * self._alone[self._side.words]
        totals: Floats = np.bincount(self._side.token, linked) + alone
        linked /= totals[self._side.token]
        return linked

    def maximise(self, shares: Floats, *, positions: bool) -> None:
        counts = np.bincount(self._pair, shares) + 1e-9
        totals = np.bincount(self._given_word, counts) + _SMOOTHING
        self._translation = counts / totals[self._given_word]
        rest = np.maximum(1 - np.bincount(self._side.token, shares), 1e-9)
        self._alone = np.bincount(self._side.words, rest) / rest.sum()
        if positions:
            rates = (np.bincount(self._bands, shares) + 1) / (np.bincount(self._bands) + _BANDS)
            self._position = self._normalised(rates[self._bands])

    def best(self) -> list[list[int]]:
        """For each sentence and word, the place of the word that explains it, or -1."""
        shares, token = self.expect(), self._side.token
        most = np.zeros(len(self._side.words))
        np.maximum.at(most, token, shares)
        wins = (shares == most[token]) & (shares > (1 - np.bincount(token, shares))[token])
        places = np.full(len(most), -1)
        places[token[wins]] = self._given.place[wins]
        return [part.tolist() for part in np.split(places, self._side.starts[1:])]

    def _normalised(self, weights: Floats) -> Floats:
        token = self._side.token
        shares: Floats = weights / np.bincount(token, weights)[token]
        return (1 - _UNLINKED) * shares


def align(sources: Sequence[Sequence[str]], english: Sequence[Sequence[str]]) -> list[Places]:
    """No sentence may be empty."""
    widths = np.array([len(words) for words in english])
    cells = widths * [len(words) for words in sources]
    sentence, within = ranges(np.zeros_like(cells), cells)
    rows, columns = np.divmod(within, widths[sentence])
    left, right = _Side(sources, sentence, rows), _Side(english, sentence, columns)
    keys = left.words[left.token] * right.size + right.words[right.token]
    keys, pair = np.unique(keys, return_inverse=True)
    backward = _Direction(left, right, pair, keys % right.size)
    forward = _Direction(right, left, pair, keys // right.size)
    for done in range(_ROUNDS):
        shares = backward.expect(), forward.expect()
        is_late = done >= _ROUNDS_WITHOUT_POSITIONS
        for direction, own in zip((backward, forward), shares, strict=True):
            direction.maximise(shares[0] * shares[1] if is_late else own, positions=is_late)
    return [
        symmetrise(
            {(s, e) for s, e in enumerate(by_source) if e >= 0},
            {(s, e) for e, s in enumerate(by_english) if s >= 0},
        )
        for by_source, by_english in zip(backward.best(), forward.best(), strict=True)
    ]


def symmetrise(one: Places, other: Places) -> Places:
    """Koehn's grow-diag-final-and."""
    links, rest = one & other, sorted(one ^ other)
    rows, columns = {s for s, _ in links}, {e for _, e in links}
    size = -1
    while size < len(links):
        size = len(links)
        for s, e in rest:
            is_free = s not in rows or e not in columns
            if is_free and any((s + down, e + across) in links for down, across in _NEIGHBOURS):
                links.add((s, e))
                rows.add(s)
                columns.add(e)
    return completed(links, rest)


def completed(links: Places, candidates: Sequence[tuple[int, int]]) -> Places:
    """With each candidate that joins two words without a link."""
    links, rows, columns = set(links), {s for s, _ in links}, {e for _, e in links}
    for s, e in candidates:
        if s not in rows and e not in columns:
            links.add((s, e))
            rows.add(s)
            columns.add(e)
    return links
