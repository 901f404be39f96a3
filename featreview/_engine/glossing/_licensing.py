"""Which of an entry's meanings the sentences of one lexical cluster bear out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from featreview._engine.leipzig import join_tags
from featreview._engine.lexicon import Entry, Sense
from featreview._engine.results import Condition
from featreview._engine.structures import NONE, FeatureStructure

#: Some sentences of the cluster, as the bits of a number.
Sentences = int

#: An affix is cut from a word only if this share of the word's uses have one of its senses.
_STEADY_SHARE = 0.85
#: Letters belong to the stem if more than this share of the sentences without the sense have them.
_STEM_SHARE = 1 / 3


class _Reading(NamedTuple):
    """A sense, as said of one role."""

    #: Where some of its meanings hold, and none is contradicted.
    fits: Sentences
    #: Each tag, and where it holds.
    tags: list[tuple[str, Sentences]]

    def tags_in(self, sentence: Sentences) -> list[str]:
        return [tag for tag, holds in self.tags if holds & sentence]


class Licences:
    def __init__(self, structures: Sequence[FeatureStructure], entries: Sequence[Entry]) -> None:
        self._entries = entries
        self._readings: dict[int, list[_Reading]] = {}
        self._all = (1 << len(structures)) - 1
        self._with_role: dict[str, Sentences] = defaultdict(int, {"": self._all})
        #: By feature, context and value.
        self._with_value: dict[str, dict[str, dict[str, Sentences]]] = defaultdict(dict)
        for place, structure in enumerate(structures):
            for role in structure.roles:
                self._with_role[role] |= 1 << place
            for context, feature, value in structure.assignments:
                values = self._with_value[feature].setdefault(context, {})
                values[value] = values.get(value, 0) | 1 << place

    def gloss_word(self, entry: int, sentence: Sentences) -> str:
        """What holds of the fullest sense that fits; empty if none does."""
        fitting = [r.tags_in(sentence) for r in self._of(entry) if r.fits & sentence]
        fitting.sort(key=len, reverse=True)
        return join_tags(fitting[0]) if fitting else ""

    def gloss_affix(
        self, entry: int, sentence: Sentences, uses: Sentences, surroundings: Sequence[Sentences]
    ) -> str:
        """As for a word, but the letters may be there by chance.

        `uses` have the same word: the -a of "canta" is not feminine, as it stays for a boy.
        `surroundings` have the same letters beside the same neighbours: the -s of "descansaron"
        is not plural, as "descansa" has it too.
        """
        readings = self._of(entry)
        fitting = [reading for reading in readings if reading.fits & sentence]
        if not fitting or _share(_union(r.fits for r in readings), uses) < _STEADY_SHARE:
            return ""
        ranked = []
        for reading in fitting:
            others = self._all & ~reading.fits
            if all(_share(same, others) <= _STEM_SHARE for same in surroundings):
                # The steadiest sense, and then the one that more sentences could have belied.
                steadiness = _share(reading.fits, uses)
                ranked.append((steadiness, others.bit_count(), reading.tags_in(sentence)))
        return join_tags(max(ranked)[-1]) if ranked else ""

    def _of(self, entry: int) -> list[_Reading]:
        if entry not in self._readings:
            senses = self._entries[entry].senses
            self._readings[entry] = [each for sense in senses for each in self._read(sense)]
        return self._readings[entry]

    def _read(self, sense: Sense) -> Iterator[_Reading]:
        # A pooled pairing names no role, so it may be about any that has its features.
        pooled = {m.constraint.feature for m in sense.meanings if not m.constraint.context}
        roles = {role for feature in pooled for role in self._with_value[feature] if role}
        for role in sorted(roles) or [""]:
            fits, tags = self._with_role[role], []
            for condition in sense.conditions:
                fits &= self._test(condition, role)[0]
            for meaning in sense.meanings:
                holds, is_open = self._test(meaning.constraint, role)
                fits &= holds | is_open
                tags.append((meaning.tag, holds))
            yield _Reading(fits & _union(holds for _, holds in tags), tags)

    def _test(self, constraint: Condition, role: str) -> tuple[Sentences, Sentences]:
        """Where the constraint holds, and where the sentence leaves its slot open."""
        context, feature, wanted = constraint
        if not feature:
            return self._with_role[context], 0
        if not context and "" not in self._with_value[feature]:
            context = role
        values = self._with_value[feature].get(context, {})
        is_open = self._with_role[context] & ~_union(values.values())
        holds = _union(is_open if value == NONE else values.get(value, 0) for value in wanted)
        return holds, is_open


def _union(sets: Iterable[Sentences]) -> Sentences:
    union = 0
    for each in sets:
        union |= each
    return union


def _share(part: Sentences, whole: Sentences) -> float:
    return (part & whole).bit_count() / whole.bit_count() if whole else 0
