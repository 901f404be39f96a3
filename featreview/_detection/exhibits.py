"""Evidence as a reader sees it: sentences with their English, and the forms highlighted."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from featreview._corpora.highlighting import changed_words, highlight
from featreview._corpora.models import Corpus, Sentence
from featreview._corpora.wording import Wording, slots_of
from featreview._detection import evidence
from featreview._detection.models import Proposal
from featreview._engine.results import Evidence, Excerpt
from featreview._engine.structures import NONE, Slot


@dataclass(frozen=True)
class Line:
    sentence: Sentence
    #: The English, or without it, the lexical cluster and the values that matter.
    meaning: SafeString
    target: SafeString


@dataclass(frozen=True)
class Exhibit:
    counts: Evidence
    #: Each is one sentence with the form, after the closest one without it if there is one.
    examples: list[list[Line]]
    elsewhere: list[Line]
    lacking: list[Line]

    @property
    def otherwise(self) -> int:
        """How many sentences have the value, and show it by another of the proposed forms."""
        return self.counts.with_value - self.counts.with_form - self.counts.lacking

    @property
    def exceptions(self) -> int:
        return self.counts.elsewhere + self.counts.lacking


def exhibits(corpus: Corpus, proposals: Sequence[Proposal]) -> list[Exhibit]:
    """With one query, however many there are."""
    found = [evidence.load(proposal.stored_evidence) for proposal in proposals]
    keys = {key for each in found for key in evidence.sentence_keys(each)}
    presenter = _Presenter(corpus, keys)
    return [
        presenter.exhibit(each, slots_of(proposal.pairing.context, proposal.pairing.feature))
        for proposal, each in zip(proposals, found, strict=True)
    ]


def minimal_pairs(corpus: Corpus, pairs: Sequence[Sequence[int]]) -> list[list[Line]]:
    presenter = _Presenter(corpus, {key for pair in pairs for key in pair})
    return [presenter.pair(Excerpt(a), Excerpt(b), []) for a, b in pairs]


class _Presenter:
    def __init__(self, corpus: Corpus, keys: Iterable[int]) -> None:
        self._sentences = Sentence.objects.defer("search_text", "extra").in_bulk(list(keys))
        self._words = Wording(corpus.specification)
        self._phrase = cache(self._phrase_of)

    def exhibit(self, found: Evidence, slots: list[Slot]) -> Exhibit:
        return Exhibit(
            found,
            examples=[
                self.pair(other, marked, slots) if other else [self._line(marked, None, slots)]
                for marked, other in found.examples
            ],
            elsewhere=[self._line(excerpt, None, slots) for excerpt in found.elsewhere_examples],
            lacking=[self._line(excerpt, None, slots) for excerpt in found.lacking_examples],
        )

    def pair(self, other: Excerpt, marked: Excerpt, slots: list[Slot]) -> list[Line]:
        return [self._line(other, marked, slots, is_foil=True), self._line(marked, other, slots)]

    def _line(
        self, excerpt: Excerpt, beside: Excerpt | None, slots: list[Slot], *, is_foil: bool = False
    ) -> Line:
        sentence = self._sentences[excerpt.sentence]
        other = self._sentences[beside.sentence] if beside else None
        is_twin = other and other.lexical_cluster == sentence.lexical_cluster
        if excerpt.spans and not is_foil:
            target = highlight(sentence.target, excerpt.spans)
        else:
            changed = changed_words(sentence.target, other.target) if other and is_twin else []
            target = highlight(sentence.target, excerpt.spans or changed, "u")
        if not sentence.source:
            return Line(sentence, self._values(sentence, other, slots), target)
        changed = changed_words(sentence.source, other.source) if other and is_twin else []
        return Line(sentence, highlight(sentence.source, changed, "b"), target)

    def _values(self, sentence: Sentence, other: Sentence | None, slots: list[Slot]) -> SafeString:
        ours = set(sentence.structure.assignments)
        shown = {a.slot: a.value for a in sorted(ours)}
        if other:
            theirs = set(other.structure.assignments)
            differing = sorted({assignment.slot for assignment in ours ^ theirs})
            shown = {slot: shown.get(slot) or self._default(slot) for slot in differing}
        features = {slot.feature for slot in slots}
        parts = [format_html("<span><bdi>{}</bdi></span>", sentence.lexical_cluster)]
        parts += [
            self._phrase(slot, value, slot.feature in features) for slot, value in shown.items()
        ]
        return mark_safe(" · ".join(parts))

    def _phrase_of(self, slot: Slot, value: str, is_claimed: bool) -> SafeString:
        words = f"{self._words.slot(*slot)}: {self._words.value(slot.feature, value)}"
        return format_html("<{0}><bdi>{1}</bdi></{0}>", "b" if is_claimed else "span", words)

    def _default(self, slot: Slot) -> str:
        feature = self._words.specification.feature(slot.feature)
        return (feature and feature.default) or NONE
