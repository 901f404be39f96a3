"""Translating a sentence with a grammar."""

from collections.abc import Sequence
from functools import lru_cache

from featreview._syntax.examples import MAX_WORDS
from featreview._syntax.grammar._chart import Chart, Hypothesis, feature_values
from featreview._syntax.grammar._fluency import Fluency
from featreview._syntax.grammar._matching import Lattice, find_matches
from featreview._syntax.grammar._options import Options
from featreview._syntax.grammar.model import Grammar, Weights
from featreview._syntax.grammar.morphology import Piece, Reading
from featreview._syntax.grammar.rules import as_word
from featreview._syntax.grammar.translations import Translation, read_off

#: How many ways to translate each stretch of a sentence are tried.
BEAM = 20
#: The whole sentence gets this many times more.
_LAST_BEAM = 6


class TooLong(ValueError):
    """The message gives the length and the limit."""


class Decoder:
    """It remembers the rules and scores that it has looked up, and so gets faster with use."""

    def __init__(self, grammar: Grammar, beam: int = BEAM, most_pieces: int = MAX_WORDS) -> None:
        self.grammar, self._beam, self._most_pieces = grammar, beam, most_pieces
        self._fluency = Fluency(grammar.models, grammar.english)
        self._options = Options(grammar, self._fluency)
        self._begins = lru_cache(1 << 17)(grammar.rules.begins)
        self.reweigh(grammar.weights)

    def reweigh(self, weights: Weights) -> None:
        self._chart = Chart(self._options, self._fluency, weights)

    def translate(self, words: Sequence[str]) -> Translation:
        if not (pieces := self.pieces(words)):
            return Translation()
        return read_off(self._search(pieces)[0], pieces, capitals=self.grammar.capitals)

    def candidates(self, words: Sequence[str]) -> list[tuple[list[str], list[float]]]:
        """For tuning: the best strings, each with its features in the order of `Weights`."""
        found = self._search(pieces) if (pieces := self.pieces(words)) else []
        return [([*map(as_word, each.words)], feature_values(each)) for each in found]

    def pieces(self, words: Sequence[str]) -> list[Piece]:
        """The words, cut into stems and affixes. Raises `TooLong`."""
        most = self._most_pieces
        if len(words) > most:
            raise TooLong(f"The sentence has {len(words):,} words. The most is {most}.")
        pieces = [piece for word in words for piece in self.grammar.morphology.pieces(word)]
        if len(pieces) > most:
            raise TooLong(
                f"The sentence has {len(pieces):,} stems and affixes. The most is {most}."
            )
        return pieces

    def _search(self, pieces: Sequence[Piece]) -> list[Hypothesis]:
        known = self.grammar.words.translations
        readings = [[r for r in p.readings if known(r.symbol)] or p.readings[:1] for p in pieces]
        bare = [[Reading(reading.symbol) for reading in each] for each in readings]
        # Features matter only where something is conditioned. A sentence that breaks a condition
        # however it is read is still translated.
        is_conditioned = any(f.conditions for each in readings for r in each for f in r.features)
        return (is_conditioned and self._search_among(readings)) or self._search_among(bare)

    def _search_among(self, readings: Sequence[Sequence[Reading]]) -> list[Hypothesis]:
        slots = self._options.slots
        words: Lattice = [[(r.symbol, r) for r in each] for each in readings]
        with_slots: Lattice = [
            [*own, *((slot, r) for _, r in own for slot, _ in slots(r.symbol))] for own in words
        ]
        matches = find_matches(
            [
                (words, lambda source: " " not in source or self._begins(source)),
                (with_slots, self.grammar.factors.begins),
            ]
        )
        return self._chart.search(len(readings), matches, self._beam, _LAST_BEAM * self._beam)
