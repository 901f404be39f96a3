"""Choosing the sentences of a questionnaire: all of a design's, or the best few."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from difflib import get_close_matches

from featreview._engine.sentences import Sentence
from featreview._engine.specification import Specification
from featreview._engine.structures import Assignment, FeatureStructure, Slot, split_context
from featreview._formats.problems import listed, quoted, refusal
from featreview._formats.spelling import name_key
from featreview._questionnaire._design import Design
from featreview._questionnaire._frames import Item

#: A contrast is fully covered in this many lexical clusters.
_CLUSTERS = 3


def build_questionnaire(
    design: Design,
    size: int | None = None,
    features: Collection[str] | None = None,
    *,
    or_fewer: bool = False,
) -> tuple[list[Sentence], Specification]:
    """Untranslated sentences, the most important first, and the features that they use.

    Raises `BadInput` for an unknown feature, and unless `or_fewer`, for too large a size.
    """
    items: Sequence[Item] = design.items
    if features is not None:
        items = _contrasting(items, _known(features, design.specification))
    if not items:
        raise refusal("No frame contrasts the chosen features.")
    if size is None or (or_fewer and size > len(items)):
        size = len(items)
    if not 1 <= size <= len(items):
        raise refusal(f"The size must be between 1 and {len(items):,}, not {size}.")
    chosen = _without_idle_features(_best(items, size))
    sentences = [replace(s, id=f"q{number}") for number, s in enumerate(chosen, start=1)]
    return sentences, _used(design.specification, sentences)


def _known(names: Iterable[str], specification: Specification) -> set[str]:
    known = {name_key(feature.name): feature.name for feature in specification.features}
    for name in names:
        if name_key(name) not in known:
            nearest = get_close_matches(name_key(name), known, 1)
            advice = f"Did you mean {quoted(known[nearest[0]])}? " if nearest else ""
            every = listed(known.values(), most=50)
            raise refusal(f"There is no feature {quoted(name)}. {advice}The design has {every}.")
    return {known[name_key(name)] for name in names}


def _contrasting(items: Sequence[Item], features: set[str]) -> list[Item]:
    """Sets of sentences that differ in these features alone.

    A lexical cluster gives one set, so that no other feature varies, and more only for values
    that need another setting: commands need a listener as their actor.
    """
    sets: dict[object, list[Item]] = defaultdict(list)
    for item in items:
        structure = item.sentence.structure
        rest = tuple(a for a in structure.assignments if a.feature not in features)
        sets[item.sentence.lexical_cluster, structure.roles, rest].append(item)
    clusters_of: dict[Assignment, set[str]] = defaultdict(set)
    used: set[str] = set()
    kept: set[Item] = set()
    contrasts = [(members, varied) for members in sets.values() if (varied := _varied(members))]
    # Values that lack clusters have the first pick of the free ones.
    for must_be_needed, must_be_free in (True, True), (True, False), (False, True):
        for members, varied in contrasts:
            cluster = members[0].sentence.lexical_cluster
            is_needed = any(
                len(clusters_of[a]) < _CLUSTERS and cluster not in clusters_of[a] for a in varied
            )
            if (must_be_needed and not is_needed) or (must_be_free and cluster in used):
                continue
            kept.update(members)
            used.add(cluster)
            for value in varied:
                clusters_of[value].add(cluster)
    return [item for item in items if item in kept]


def _varied(items: Sequence[Item]) -> list[Assignment]:
    stated = Counter(a for item in items for a in item.sentence.structure.assignments)
    return [a for a, count in stated.items() if count < len(items)]


def _best(items: Sequence[Item], size: int) -> list[Sentence]:
    """As many frames as fit in three clusters each, and then more of the same values."""
    frames: dict[str, dict[str, list[Sentence]]] = defaultdict(lambda: defaultdict(list))
    for frame, sentence in items:
        frames[frame][sentence.lexical_cluster].append(sentence)
    sets = [list(clusters.values()) for clusters in frames.values()]
    cores = [[s for members in frame[:_CLUSTERS] for s in members] for frame in sets]
    further = [s for frame in sets for members in frame[_CLUSTERS:] for s in members]
    chosen: list[Sentence] = []
    while cores and len(chosen) + len(cores[0]) <= size:
        chosen += cores.pop(0)
    covered = {a for sentence in chosen for a in sentence.structure.assignments}
    roles = {sentence.structure.roles for sentence in chosen}
    waiting = [*(sentence for core in cores for sentence in core), *further]
    waiting.sort(
        key=lambda s: (
            s.structure.roles not in roles or not covered.issuperset(s.structure.assignments)
        )
    )
    return chosen + waiting[: size - len(chosen)]


def _without_idle_features(sentences: list[Sentence]) -> list[Sentence]:
    """A slot that never changes within a lexical cluster can show nothing, and is left out."""
    having = Counter((s.lexical_cluster, r) for s in sentences for r in ("", *s.structure.roles))
    stated = Counter((s.lexical_cluster, a) for s in sentences for a in s.structure.assignments)
    varied: set[Slot] = {
        a.slot for (cluster, a), count in stated.items() if count < having[cluster, a.context]
    }
    kept = {a for _, a in stated if a.slot in varied or not varied}
    return [
        replace(
            s,
            structure=FeatureStructure.of(
                kept.intersection(s.structure.assignments), s.structure.roles
            ),
        )
        for s in sentences
    ]


def _used(specification: Specification, sentences: Sequence[Sentence]) -> Specification:
    features = {a.feature for s in sentences for a in s.structure.assignments}
    contexts = {context for s in sentences for context in s.structure.roles}
    roles = {role for context in contexts for role in split_context(context)}
    return Specification(
        tuple(feature for feature in specification.features if feature.name in features),
        tuple(role for role in specification.roles if role.name in roles),
    )
