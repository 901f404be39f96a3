"""Every minimal pair that the corpus holds, whether or not it is translated yet."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from featreview._engine.minimal_pairs import minimal_pair_clusters
from featreview._engine.sentences import Sentence
from featreview._engine.structures import Assignment, FeatureStructure, Slot


@dataclass(eq=False)
class Paradigm:
    """Sentences of one lexical cluster that differ in one slot alone."""

    slot: Slot
    cluster: str
    #: The sentences, by their value. Those of one side are alternatives.
    sides: dict[str, list[int]]
    #: Of any one of them.
    structure: FeatureStructure

    @cached_property
    def setting(self) -> frozenset[object]:
        """What the sentences have in common: their roles, and each of their other values."""
        others = (a for a in self.structure.assignments if a[:2] != self.slot)
        return frozenset([self.structure.roles, *others])


class Corpus:
    def __init__(
        self, sentences: Sequence[Sentence], set_aside: Collection[int], suspects: Iterable[int]
    ) -> None:
        self.sentences = sentences
        self.translated = {n for n, s in enumerate(sentences) if s.target.strip()}
        #: A suspect translation proves nothing, so another sentence is asked for in its place.
        self.trusted = self.translated.difference(suspects)
        self.set_aside = set(set_aside) - self.translated
        self.untranslated = set(range(len(sentences))) - self.translated - self.set_aside
        self.having: dict[Assignment, list[int]] = defaultdict(list)
        clusters = defaultdict(list)
        for index, sentence in enumerate(sentences):
            clusters[sentence.lexical_cluster].append(index)
            for assignment in sentence.structure.assignments:
                self.having[assignment].append(index)
        self.paradigms = [
            Paradigm(
                slot,
                cluster,
                {value: side for (value,), side in sides.items()},
                sentences[next(iter(sides.values()))[0]].structure,
            )
            for cluster, members in clusters.items()
            for (slot,), sides in minimal_pair_clusters(sentences, members)
        ]
        self.contrasting: dict[Assignment, list[Paradigm]] = defaultdict(list)
        #: For each sentence, the paradigms that it is in, and its value there.
        self.places: list[list[tuple[Paradigm, str]]] = [[] for _ in sentences]
        for paradigm in self.paradigms:
            for value, side in paradigm.sides.items():
                self.contrasting[Assignment(*paradigm.slot, value)].append(paradigm)
                for index in side:
                    self.places[index].append((paradigm, value))

    @cached_property
    def values(self) -> list[Assignment]:
        """The commonest first, but last each slot's usual one, which the others' pairs bring along.

        A value that its role always has can show nothing, and is left out.
        """
        roles: dict[str, int] = defaultdict(int)
        for sentence in self.sentences:
            for role in ("", *sentence.structure.roles):
                roles[role] += 1
        telling = [a for a, having in self.having.items() if len(having) < roles[a.context]]
        is_usual = {a: 2 * len(self.having[a]) > roles[a.context] for a in telling}
        return sorted(
            telling, key=lambda a: (is_usual[a], -len(self.having[a]), self.having[a][0], a)
        )

    def translated_clusters(self, value: Assignment) -> set[str]:
        indices = self.trusted.intersection(self.having[value])
        return {self.sentences[index].lexical_cluster for index in indices}
