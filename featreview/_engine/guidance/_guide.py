"""The open questions, in the order in which they are put."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from featreview._engine.guidance._comparisons import ENOUGH, PLENTY, Comparisons
from featreview._engine.guidance._corpus import Corpus, Paradigm
from featreview._engine.guidance._forms import Forms
from featreview._engine.guidance._plan import Plan
from featreview._engine.guidance._results import Guidance, Reason, State
from featreview._engine.guidance._standings import needless_sentences, standing
from featreview._engine.results import Detection
from featreview._engine.sentences import Sentence, with_defaults
from featreview._engine.specification import Specification
from featreview._engine.structures import Assignment
from featreview._engine.text import LetterCase

_LIKELY_WRONG = 0.5
#: Further lexical clusters asked for a weak pairing, before a detection has its say again.
_STEP = 2


def guide(
    sentences: Sequence[Sentence],
    specification: Specification,
    detection: Detection | None = None,
    *,
    set_aside: Collection[int] = (),
    letter_case: LetterCase = LetterCase.AUTO,
) -> Guidance:
    """Put the untranslated sentences in the order that settles most. Deterministic.

    `set_aside` has the indices of those that cannot be said. The detection may be older than
    some translations, but its suspects must be indices into these sentences.
    """
    detection = detection or Detection()
    suspects = [s.sentence for s in detection.suspects if s.score >= _LIKELY_WRONG]
    corpus = Corpus(with_defaults(sentences, specification), set_aside, suspects)
    comparisons = Comparisons(corpus, letter_case)
    forms = Forms(detection)
    standings = {value: standing(value, corpus, comparisons, forms) for value in corpus.values}
    needless = needless_sentences(corpus, comparisons)
    plan = Plan(corpus, needless)
    for suspect in filter(corpus.translated.__contains__, suspects):
        plan.surround(suspect, neighbours=2)
    unsettled = [value for value in standings if standings[value].state is State.OPEN]
    _settle(unsettled, plan, corpus, comparisons, forms)
    for value in standings:
        if value in comparisons.mergers:
            _try_merger(value, plan, corpus, comparisons)
        elif standings[value].state is not State.UNSAYABLE:
            _try_roles(value, plan, corpus)
    plan.finish()
    return Guidance(
        tuple(plan.requests.values()),
        tuple(sorted(needless.difference(plan.requests))),
        tuple(standings[value] for value in sorted(standings)),
    )


def _settle(
    unsettled: list[Assignment], plan: Plan, corpus: Corpus, comparisons: Comparisons, forms: Forms
) -> None:
    for value in unsettled:
        for other, tally in comparisons.doubts(value).items():
            plan.compare(value, other, max(ENOUGH, len(tally.clusters) + 1))
    for value in unsettled:
        reason = Reason.WEAK_PAIRING if comparisons.contrasted(value) else Reason.UNCONTRASTED
        plan.contrast(value, ENOUGH, reason)
    for value in unsettled:
        if forms.is_clear(value) is False:
            clusters = len(comparisons.contrasted(value) or corpus.translated_clusters(value))
            if clusters >= ENOUGH:
                plan.contrast(value, min(clusters + _STEP, PLENTY), Reason.WEAK_PAIRING)


def _try_merger(value: Assignment, plan: Plan, corpus: Corpus, comparisons: Comparisons) -> None:
    """One pair for whatever the merger has not yet been seen beside."""
    merged = comparisons.mergers[value]
    paradigms = [p for p in corpus.contrasting[value] if not merged.isdisjoint(p.sides)]
    tried = set().union(*(p.setting for p in paradigms if plan.has(p, value, merged)))
    for paradigm in paradigms:
        if not tried >= paradigm.setting and plan.pair(
            value, [paradigm], Reason.NEW_SETTING, merged
        ):
            tried |= paradigm.setting


def _try_roles(value: Assignment, plan: Plan, corpus: Corpus) -> None:
    """One pair with each set of roles, since an object may change how all else is marked."""
    by_roles: dict[tuple[str, ...], list[Paradigm]] = defaultdict(list)
    for paradigm in corpus.contrasting[value]:
        by_roles[paradigm.structure.roles].append(paradigm)
    for paradigms in by_roles.values():
        if not any(plan.has(paradigm, value) for paradigm in paradigms):
            plan.pair(value, paradigms, Reason.NEW_SETTING)
