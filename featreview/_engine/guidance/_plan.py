"""Choosing sentences one after another, each as if those before it were already translated."""

from collections import Counter, defaultdict
from collections.abc import Collection

from featreview._engine.guidance._corpus import Corpus, Paradigm
from featreview._engine.guidance._results import Reason, Request
from featreview._engine.structures import Assignment


class Plan:
    def __init__(self, corpus: Corpus, needless: Collection[int]) -> None:
        self._corpus = corpus
        self._needless = needless
        self.requests: dict[int, Request] = {}
        #: The values of each paradigm that are translated or planned.
        self._present: dict[Paradigm, set[str]] = defaultdict(set)
        #: For each value, the lexical clusters where it is in a pair, and where it is at all.
        self._contrasted: dict[Assignment, set[str]] = defaultdict(set)
        self._seen: dict[Assignment, set[str]] = defaultdict(set)
        for index in corpus.trusted:
            self._count(index)
        #: For each paradigm, the sentence to ask for each value, the most welcome first.
        self._offers = {paradigm: self._offer(paradigm) for paradigm in corpus.paradigms}

    def ask(self, index: int, reason: Reason, about: Assignment | None = None) -> None:
        self.requests[index] = Request(index, reason, about)
        self._count(index)

    def contrast(self, value: Assignment, clusters: int, reason: Reason) -> None:
        """Have it in minimal pairs in so many lexical clusters; failing that, in sentences."""
        done = self._contrasted[value]
        while len(done) < clusters:
            fresh = [p for p in self._corpus.contrasting[value] if p.cluster not in done]
            if not self.pair(value, fresh, reason):
                break
        # The morph method learns from sentences that are in no minimal pair, too.
        for index in self._corpus.having[value]:
            if len(self._seen[value]) >= clusters:
                break
            cluster = self._corpus.sentences[index].lexical_cluster
            if cluster not in self._seen[value] and self._is_free(index):
                self.ask(index, reason, value)

    def compare(self, value: Assignment, other: str, clusters: int) -> None:
        """Have it in minimal pairs with one other value in so many lexical clusters."""
        paradigms = [p for p in self._corpus.contrasting[value] if other in p.sides]
        while len(done := {p.cluster for p in paradigms if self.has(p, value, {other})}) < clusters:
            fresh = [paradigm for paradigm in paradigms if paradigm.cluster not in done]
            if not self.pair(value, fresh, Reason.DOUBTFUL_MERGER, {other}):
                break

    def has(self, paradigm: Paradigm, value: Assignment, partners: set[str] | None = None) -> bool:
        """Whether the paradigm has a pair of the value and one of these, or any, other values."""
        present = self._present[paradigm]
        if value.value not in present:
            return False
        return len(present) > 1 if partners is None else not partners.isdisjoint(present)

    def pair(
        self,
        value: Assignment,
        paradigms: list[Paradigm],
        reason: Reason,
        partners: set[str] | None = None,
    ) -> bool:
        """Complete a pair in the paradigm where that takes least. False if none can give one."""
        options = [
            (self._cost(paradigm, missing), missing)
            for paradigm in paradigms
            if (missing := self._missing(paradigm, value.value, partners))
        ]
        for index in min(options)[1] if options else ():
            self.ask(index, reason, value)
        return bool(options)

    def _missing(self, paradigm: Paradigm, value: str, partners: set[str] | None) -> list[int]:
        present, offers = self._present[paradigm], self._offers[paradigm]

        def fits(other: str) -> bool:
            return other != value and (partners is None or other in partners)

        missing = [] if any(map(fits, present)) else [next(filter(fits, offers), "")]
        missing += [] if value in present else [value]
        return [offers[name] for name in missing] if all(n in offers for n in missing) else []

    def _cost(self, paradigm: Paradigm, missing: list[int]) -> tuple[int, ...]:
        """Few sentences, which are compared with many: now, and once others are translated."""
        return (
            sum(index in self._needless for index in missing),
            len(missing),
            -len(self._present[paradigm]),
            -sum(len(self._corpus.places[index]) for index in missing),
        )

    def _offer(self, paradigm: Paradigm) -> dict[str, int]:
        firsts = [
            (index in self._needless, -len(self._corpus.places[index]), index, value)
            for value, side in paradigm.sides.items()
            if (index := next(filter(self._corpus.untranslated.__contains__, side), -1)) >= 0
        ]
        return {value: index for *_, index, value in sorted(firsts)}

    def _is_free(self, index: int) -> bool:
        is_taken = index in self.requests or index in self._needless
        return index in self._corpus.untranslated and not is_taken

    def _count(self, index: int) -> None:
        sentence = self._corpus.sentences[index]
        for value in sentence.structure.assignments:
            self._seen[value].add(sentence.lexical_cluster)
        for paradigm, name in self._corpus.places[index]:
            present = self._present[paradigm]
            present.add(name)
            if len(present) > 1:
                for paired in present if len(present) == 2 else [name]:
                    self._contrasted[Assignment(*paradigm.slot, paired)].add(paradigm.cluster)

    def surround(self, suspect: int, neighbours: int) -> None:
        """Have so many minimal pairs with a suspect translation, to hold it against."""
        places = self._corpus.places[suspect]
        wanted = neighbours - sum(len(self._present[p] - {name}) for p, name in places)
        offered = [i for p, name in places for v, i in self._offers[p].items() if v != name]
        for index in list(filter(self._is_free, offered))[: max(wanted, 0)]:
            self.ask(index, Reason.SUSPECT)

    def finish(self) -> None:
        """Add all the others: first those with a value that has been seen least."""
        sentences = self._corpus.sentences
        asked = [sentences[index] for index in (*self._corpus.translated, *self.requests)]
        counts = Counter(a for sentence in asked for a in sentence.structure.assignments)
        meanings = {(sentence.lexical_cluster, sentence.structure) for sentence in asked}
        ranked = []
        for index in filter(self._is_free, range(len(sentences))):
            structure = sentences[index].structure
            is_repeat = (meaning := (sentences[index].lexical_cluster, structure)) in meanings
            meanings.add(meaning)
            counts.update(structure.assignments)
            rarest = min(map(counts.__getitem__, structure.assignments), default=0)
            ranked.append((is_repeat, rarest, index))
        self.requests |= {index: Request(index, Reason.FURTHER) for *_, index in sorted(ranked)}
