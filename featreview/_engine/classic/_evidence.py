"""Choosing what to show a judge for each of the published method's pairings."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from featreview._engine.classic._comparison import Comparison, Side
from featreview._engine.classic._counts import SentenceIndex, gather_evidence
from featreview._engine.evidence import EXAMPLES_KEPT, in_turns
from featreview._engine.minimal_pairs import ANY_ROLE, ROLE, move_context
from featreview._engine.results import Evidence, Example, Excerpt, Span, ValueCluster
from featreview._engine.sentences import Sentence
from featreview._engine.structures import Slot, join_context, split_context
from featreview._engine.text import Orthography

#: The clearest examples are chosen from this many, so that large corpora cost no more.
_CANDIDATES = 120
_CANDIDATES_PER_LEXICAL_CLUSTER = 12


def sides_leaving(comparison: Comparison, cluster: ValueCluster) -> Iterator[tuple[Side, Side]]:
    """Each side whose value is in the cluster, with each comparable side whose value is not."""
    inside = set(cluster.values)
    for sides in comparison.clusters:
        for value, ours in sides.items():
            if value in inside:
                yield from ((ours, theirs) for v, theirs in sides.items() if v not in inside)


class Witness:
    def __init__(
        self,
        sentences: Sequence[Sentence],
        forms: Sequence[tuple[str, ...]],
        orthography: Orthography,
        *,
        pooled: bool,
    ) -> None:
        self.index = SentenceIndex(sentences)
        self._sentences = sentences
        self._forms = forms
        self._orthography = orthography
        self._pooled = pooled
        self._with_word: dict[str, list[int]] = defaultdict(list)
        for index, words in enumerate(forms):
            for word in words:
                self._with_word[word].append(index)

    def testify(
        self, comparison: Comparison, cluster: ValueCluster, words: list[str]
    ) -> Iterator[tuple[str, str, Evidence]]:
        """Each word, with its spelling and its evidence."""
        if not words:
            return
        with_value = set().union(
            *(self._having(comparison.wildcards, comparison.vertices[v]) for v in cluster.values)
        )
        lacking = with_value.difference(*(self._with_word[word] for word in words))
        for word, pairs in self._candidates(comparison, cluster, words).items():
            examples = [self._example(word, *pair) for pair in self._clearest(pairs)]
            with_form = set(self._with_word[word])
            spans_in = partial(self._spans, word)
            evidence = gather_evidence(examples, with_value, with_form, lacking, spans_in)
            yield word, self._spell(word), evidence

    def _having(self, wildcards: tuple[Slot, ...], values: tuple[str, ...]) -> set[int]:
        if self._pooled:
            slots = [slot for slot in self.index.values if slot.feature == wildcards[0].feature]
            return set().union(
                *(
                    self.index.with_value(s, *values) & self.index.with_role(s.context)
                    for s in slots
                )
            )
        value_of = dict(zip(wildcards, values, strict=True))
        wild = named = ""
        if role := next((slot for slot in wildcards if slot.feature == ROLE), None):
            wild = join_context([*split_context(role.context), ANY_ROLE])
            named = join_context([*split_context(role.context), value_of.pop(role)])
        return self.index.with_role(named).intersection(
            *(
                self.index.with_value(Slot(move_context(context, wild, named), feature), value)
                for (context, feature), value in value_of.items()
            )
        )

    def _candidates(
        self, comparison: Comparison, cluster: ValueCluster, words: list[str]
    ) -> dict[str, list[tuple[int, int]]]:
        """For each word, minimal pairs whose first sentence has more of it."""
        pairs: dict[str, list[tuple[int, int]]] = {word: [] for word in words}
        taken: Counter[tuple[str, str]] = Counter()
        wanted = set(words)
        for ours, theirs in sides_leaving(comparison, cluster):
            first = next(iter(ours.translations.values()))[0]
            lexical_cluster = self._sentences[first].lexical_cluster
            for word in wanted.intersection(ours.words):
                if taken[word, lexical_cluster] == _CANDIDATES_PER_LEXICAL_CLUSTER:
                    continue
                most = max(ours.translations, key=lambda t: t.count(word))
                least = min(theirs.translations, key=lambda t: t.count(word))
                if most.count(word) > least.count(word):
                    pairs[word].append((ours.translations[most][0], theirs.translations[least][0]))
                    taken[word, lexical_cluster] += 1
                    if len(pairs[word]) == _CANDIDATES:
                        wanted.remove(word)
            if not wanted:
                break
        return pairs

    def _clearest(self, pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
        """Few words changed and short sentences first; a lexical cluster's second pair last."""

        def noise(pair: tuple[int, int]) -> tuple[int, int]:
            ours, theirs = (self._forms[index] for index in pair)
            return len(set(ours) ^ set(theirs)), len(ours)

        distinct = {tuple(self._forms[i] for i in pair): pair for pair in reversed(pairs)}
        ranked = sorted(sorted(distinct.values()), key=noise)
        return in_turns(
            ranked, lambda pair: self._sentences[pair[0]].lexical_cluster, EXAMPLES_KEPT
        )

    def _example(self, word: str, ours: int, theirs: int) -> Example:
        return Example(Excerpt(ours, self._spans(word, ours)), Excerpt(theirs))

    def _spans(self, form: str, index: int) -> tuple[Span, ...]:
        found = self._orthography.words(self._sentences[index].target)
        return tuple((word.start, word.end) for word in found if word.form == form)

    def _spell(self, word: str) -> str:
        index = self._with_word[word][0]
        start, end = self._spans(word, index)[0]
        return self._orthography.spell(self._sentences[index].target[start:end])
