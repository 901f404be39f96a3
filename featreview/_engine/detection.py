"""Running a detection, whichever the method."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from featreview._engine.classic import detect_classic
from featreview._engine.morph import detect_morph
from featreview._engine.progress import Progress, unreported
from featreview._engine.results import Detection, Pairing
from featreview._engine.sentences import Sentence, with_defaults
from featreview._engine.settings import Method, Settings
from featreview._engine.specification import Specification, infer_specification

#: In the judging order, each pairing already taken from a feature costs its next one this much.
_REPEAT_PENALTY = 0.05


def detect(
    sentences: Sequence[Sentence],
    specification: Specification | None = None,
    settings: Settings | None = None,
    progress: Progress = unreported,
) -> Detection:
    """Find which forms express which features. The same input gives the same output."""
    settings = settings or Settings()
    specification = specification or infer_specification(s.structure for s in sentences)
    method = detect_classic if settings.method is Method.CLASSIC else detect_morph
    found = method(with_defaults(sentences, specification), specification, settings, progress)
    return replace(
        found,
        pairings=tuple(sorted(found.pairings, key=_best_first)),
        value_clusters=tuple(
            sorted(found.value_clusters, key=lambda v: (v.context, v.feature, v.values))
        ),
    )


def judging_order(pairings: Iterable[Pairing]) -> list[Pairing]:
    """Best first, but taking turns among features while the scores are close."""
    waiting: dict[str, list[Pairing]] = {}
    for pairing in sorted(pairings, key=_best_first, reverse=True):
        waiting.setdefault(pairing.feature, []).append(pairing)
    ordered: list[Pairing] = []
    while waiting:
        recent = Counter(pairing.feature for pairing in ordered[-4:])
        feature = max(waiting, key=lambda f: waiting[f][-1].score - _REPEAT_PENALTY * recent[f])
        ordered.append(waiting[feature].pop())
        if not waiting[feature]:
            del waiting[feature]
    return ordered


def _best_first(pairing: Pairing) -> tuple[object, ...]:
    return (
        -pairing.score,
        -pairing.support,
        pairing.context,
        pairing.feature,
        pairing.values,
        pairing.form,
        pairing.kind,
        pairing.conditions,
    )
