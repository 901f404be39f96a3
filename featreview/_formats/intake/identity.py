"""Giving each sentence an id of its own and a lexical cluster."""

import re
from collections import Counter, defaultdict
from collections.abc import Container
from itertools import pairwise

from featreview._engine.structures import FeatureStructure
from featreview._formats.intake.dates import looks_like_date
from featreview._formats.intake.rows import Draft
from featreview._formats.problems import Report, listed, quoted
from featreview._formats.spelling import name_key


def settle_ids(drafts: list[Draft], report: Report) -> None:
    """A missing id is made from the sentence's position; a repeated one gets a number."""
    if all(re.fullmatch(r"[0-9]+\.0|", draft.id) for draft in drafts):
        for draft in drafts:
            draft.id = draft.id.removesuffix(".0")
    taken = {draft.id for draft in drafts}
    seen: Counter[str] = Counter()
    for position, draft in enumerate(drafts, 1):
        if looks_like_date(draft.id):
            cause = "The id looks like a date, which a spreadsheet may have made of one like 1-2."
            report.warn(cause, draft.place)
        seen[draft.id] += 1
        if not draft.id:
            draft.id = _unused(f"s{position}", taken)
        elif seen[draft.id] > 1:
            report.warn(
                "An earlier row has the same id, so a number is added to this one.", draft.place
            )
            draft.id = _unused(draft.id, taken, seen[draft.id])
        taken.add(draft.id)


def settle_clusters(drafts: list[Draft], report: Report) -> bool:
    """Unify the spellings of clusters and infer the missing ones. Says whether any was inferred."""
    _fill_down(drafts, report)
    _unify_spellings(drafts, report)
    missing = [draft for draft in drafts if not draft.lexical_cluster]
    if not missing:
        return False
    if len(missing) == len(drafts) and not any(draft.source for draft in drafts):
        report.error(
            "There are no lexical clusters, and no English to infer them from. Add a column "
            "“lexical_cluster” that is the same for sentences with the same content words, or a "
            "column “source” with the English."
        )
        return False
    for draft in missing:
        if not draft.source:
            cause = "The row has no lexical cluster, and no English to infer one from. Add either."
            report.error(cause, draft.place)
    if not any(draft.source for draft in missing):
        return False
    _infer([draft for draft in drafts if draft.source], {d.lexical_cluster for d in drafts})
    if len(missing) == len(drafts):
        report.warn("The lexical clusters were inferred from the English. Check them.")
    else:
        for draft in missing:
            if draft.source:
                report.warn("The lexical cluster was inferred from the English.", draft.place)
    return True


def _fill_down(drafts: list[Draft], report: Report) -> None:
    """Paradigms often name their lemma in the first row alone."""
    names = [draft.lexical_cluster for draft in drafts if draft.lexical_cluster]
    if not names or not drafts[0].lexical_cluster or any(draft.source for draft in drafts):
        return
    for above, draft in pairwise(drafts) if len(set(names)) == len(names) else ():
        if not draft.lexical_cluster:
            draft.lexical_cluster = above.lexical_cluster
            report.warn("An empty lexical cluster was read as the one above it.", draft.place)


def _infer(drafts: list[Draft], taken: set[str]) -> None:
    """A sentence joins the named cluster that most of its like are in, or else a new one."""
    groups = defaultdict(list)
    for draft, name in zip(drafts, _inferred_names(drafts), strict=True):
        groups[name].append(draft)
    for inferred, group in groups.items():
        named = Counter(draft.lexical_cluster for draft in group if draft.lexical_cluster)
        name = named.most_common(1)[0][0] if named else _unused(inferred, taken)
        taken.add(name)
        for draft in group:
            draft.lexical_cluster = draft.lexical_cluster or name


def _inferred_names(drafts: list[Draft]) -> list[str]:
    """Boy and girl are one word in two genders, unless no feature tells their sentences apart."""
    from featreview._engine.clustering import infer_clusters

    sources = [draft.source for draft in drafts]
    joined = infer_clusters(sources)
    meanings = [(name, draft.structure) for name, draft in zip(joined, drafts, strict=True)]
    if len(set(meanings)) == len(set(zip(meanings, sources, strict=True))):
        return joined
    apart = infer_clusters(sources, join_genders=False)
    first: dict[object, str] = {}
    unmarked = {
        meaning[0]
        for meaning, name in zip(meanings, apart, strict=True)
        if first.setdefault(meaning, name) != name
    }
    return [b if a in unmarked else a for a, b in zip(joined, apart, strict=True)]


def _unify_spellings(drafts: list[Draft], report: Report) -> None:
    """``Eat`` is ``eat``, unless the two translate one structure differently.

    Then they are two words: some romanisations use capitals as letters.
    """
    counts = Counter(draft.lexical_cluster for draft in drafts)
    spellings = defaultdict(list)
    for name, _ in counts.most_common():
        spellings[name_key(name)].append(name)
    variants = defaultdict(list)
    for draft in drafts if len(spellings) < len(counts) else ():
        if len(spellings[key := name_key(draft.lexical_cluster)]) > 1:
            variants[key].append(draft)
    for key, group in variants.items():
        names = spellings[key]
        if _disagree(group):
            report.warn(f"The lexical clusters {listed(names)} were kept apart.")
            continue
        report.warn(f"The lexical clusters {listed(names)} were joined as {quoted(names[0])}.")
        for draft in group:
            draft.lexical_cluster = names[0]


def _disagree(drafts: list[Draft]) -> bool:
    targets: dict[FeatureStructure, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for draft in drafts:
        targets[draft.structure][draft.lexical_cluster].add(draft.target)
    return any(not set.intersection(*by_name.values()) for by_name in targets.values())


def _unused(name: str, taken: Container[str], number: int = 2) -> str:
    candidate = name
    while candidate in taken:
        candidate, number = f"{name} ({number})", number + 1
    return candidate
