"""What the translated minimal pairs show. They are counted afresh, as a detection may be old."""

import unicodedata
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import permutations

from featreview._engine.graphs import connected_components
from featreview._engine.guidance._corpus import Corpus, Paradigm
from featreview._engine.structures import Assignment, Slot
from featreview._engine.text import LetterCase, Orthography

#: A finding stands once it has been made in this many lexical clusters ...
ENOUGH = 3
#: ... and one that is still unclear in this many will not be cleared up by more of the same.
PLENTY = 8
#: One pair against this many is put down to a mistake.
_OUTVOTED = 4
#: A paradigm with more translated sides than this is compared in part.
_MOST_SIDES = 40


@dataclass
class Tally:
    """The lexical cluster of each minimal pair between two values."""

    alike: list[str] = field(default_factory=list)
    unlike: list[str] = field(default_factory=list)

    @property
    def clusters(self) -> set[str]:
        return {*self.alike, *self.unlike}

    @property
    def is_merger(self) -> bool:
        return _prevails(self.alike, self.unlike)

    @property
    def is_doubtful(self) -> bool:
        is_decided = self.is_merger or _prevails(self.unlike, self.alike)
        return bool(self.alike) and not is_decided and len(self.clusters) < PLENTY


def _prevails(these: list[str], those: list[str]) -> bool:
    return len(set(these)) >= ENOUGH and len(these) >= _OUTVOTED * len(those)


def _marks(text: str) -> frozenset[str]:
    """A question mark may be all that marks a question. Full stops and commas say little."""
    names = (unicodedata.name(sign, "") for sign in set(text) if not sign.isalnum())
    return frozenset(name for name in names if "QUESTION" in name or "EXCLAMATION" in name)


class Comparisons:
    def __init__(self, corpus: Corpus, letter_case: LetterCase) -> None:
        self._corpus = corpus
        targets = {index: corpus.sentences[index].target for index in sorted(corpus.trusted)}
        orthography = Orthography.of(list(targets.values()), letter_case)
        texts = {n: (orthography.forms(text), _marks(text)) for n, text in targets.items()}
        #: For each value, its pairs with each other value.
        self.tallies: dict[Assignment, dict[str, Tally]] = defaultdict(lambda: defaultdict(Tally))
        outcomes = []
        for paradigm in corpus.paradigms:
            sides = [
                (value, said)
                for value, side in paradigm.sides.items()
                if (said := {texts[index] for index in side if index in texts})
            ]
            for (value, ours), (other, theirs) in permutations(sides[:_MOST_SIDES], 2):
                tally = self.tallies[Assignment(*paradigm.slot, value)][other]
                is_alike = not ours.isdisjoint(theirs)
                (tally.alike if is_alike else tally.unlike).append(paradigm.cluster)
                outcomes.append((paradigm, value, other, is_alike))
        #: For each value, those that the language has shown it translates alike.
        self.mergers = {
            value: others
            for value, tallies in self.tallies.items()
            if (others := {other for other, tally in tallies.items() if tally.is_merger})
        }
        self._borne_out: dict[Assignment, Counter[object]] = defaultdict(Counter)
        self._broken: dict[Assignment, Counter[object]] = defaultdict(Counter)
        for paradigm, name, other, is_alike in outcomes:
            if other in self.mergers.get(merged := Assignment(*paradigm.slot, name), ()):
                (self._borne_out if is_alike else self._broken)[merged].update(paradigm.setting)

    @cached_property
    def unexpressed(self) -> set[Slot]:
        """The slots whose values are all joined by mergers."""
        values: dict[Slot, set[str]] = defaultdict(set)
        links: dict[Slot, list[tuple[str, str]]] = defaultdict(list)
        for value in self._corpus.contrasting:
            values[value.slot].add(value.value)
            links[value.slot] += [(value.value, other) for other in self.mergers.get(value, ())]
        return {s for s in values if len(connected_components(values[s], links[s])) == 1}

    def doubts(self, value: Assignment) -> dict[str, Tally]:
        """The values that it may or may not be translated like."""
        return {other: tally for other, tally in self.tallies[value].items() if tally.is_doubtful}

    def contrasted(self, value: Assignment) -> set[str]:
        """The lexical clusters in which it is in a translated minimal pair."""
        return set().union(*(tally.clusters for tally in self.tallies[value].values()))

    def untried(self, value: Assignment, paradigm: Paradigm) -> set[object]:
        """The parts of this setting in which a merger has not been shown to hold.

        A language that ignores definiteness in objects that are things may mark it in people.
        """
        borne_out, broken = self._borne_out[value], self._broken[value]
        return {part for part in paradigm.setting if borne_out[part] <= 2 * broken[part]}

    def is_unsayable(self, value: Assignment) -> bool:
        corpus = self._corpus
        if not corpus.set_aside or not corpus.translated.isdisjoint(corpus.having[value]):
            return False
        refused = {
            paradigm.cluster
            for paradigm in corpus.contrasting[value]
            if not corpus.set_aside.isdisjoint(paradigm.sides[value.value])
            and any(not corpus.translated.isdisjoint(side) for side in paradigm.sides.values())
        }
        return len(refused) >= ENOUGH
