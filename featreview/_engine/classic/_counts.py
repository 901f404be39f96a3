"""Counting the sentences for and against a pairing."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from collections.abc import Set as AbstractSet
from heapq import nsmallest

from featreview._engine.evidence import EXCEPTIONS_KEPT
from featreview._engine.results import Evidence, Example, Excerpt, Span
from featreview._engine.sentences import Sentence
from featreview._engine.structures import NONE, Assignment, Slot


class SentenceIndex:
    """Which translated sentences have which values and roles."""

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self._with_role: dict[str, list[int]] = defaultdict(list)
        self._with_value: dict[Assignment, list[int]] = defaultdict(list)
        for index, sentence in enumerate(sentences):
            if sentence.target.strip():
                for context in ("", *sentence.structure.roles):
                    self._with_role[context].append(index)
                for assignment in sentence.structure.assignments:
                    self._with_value[assignment].append(index)
        self.values: dict[Slot, list[str]] = {}
        for assignment in sorted(self._with_value):
            self.values.setdefault(assignment.slot, []).append(assignment.value)

    def with_role(self, context: str) -> set[int]:
        return set(self._with_role.get(context, ()))

    def with_value(self, slot: Slot, value: str) -> set[int]:
        if value != NONE:
            return set(self._with_value.get(Assignment(*slot, value), ()))
        stated = (self._with_value[Assignment(*slot, v)] for v in self.values.get(slot, ()))
        return self.with_role("").difference(*stated)


def gather_evidence(
    examples: Iterable[Example],
    with_value: AbstractSet[int],
    with_form: AbstractSet[int],
    lacking: AbstractSet[int],
    spans_in: Callable[[int], tuple[Span, ...]],
) -> Evidence:
    elsewhere = with_form - with_value
    return Evidence(
        examples=tuple(examples),
        with_value=len(with_value),
        with_form=len(with_form) - len(elsewhere),
        elsewhere=len(elsewhere),
        elsewhere_examples=tuple(
            Excerpt(index, spans_in(index)) for index in nsmallest(EXCEPTIONS_KEPT, elsewhere)
        ),
        lacking=len(lacking),
        lacking_examples=tuple(map(Excerpt, nsmallest(EXCEPTIONS_KEPT, lacking))),
    )
