"""Inferring lexical clusters from the English: the same content lemmas in the same roles."""

import re
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from featreview._engine.clustering._content import content_words
from featreview._engine.clustering._vocabulary import MASCULINE

__all__ = ["content_words", "infer_clusters"]

_Lemmas = tuple[str, ...]

_NAME_WIDTH = 60
_GENDERED_PART = re.compile(r"(?:woman|mother|daughter|sister)$")


def infer_clusters(sources: Sequence[str], *, join_genders: bool = True) -> list[str]:
    """Name the cluster of each English sentence. A blank sentence gets the empty name.

    Like the paper, this takes "boy" and "girl" for one word in two genders. Turn `join_genders`
    off for a corpus without a gender feature, where they would pass for synonyms.
    """
    lemmas = {source: _lemmas(source) for source in set(sources)}
    distinct = sorted(set(lemmas.values()))
    clusters = _join_genders(distinct) if join_genders else [[each] for each in distinct]
    names = {
        member: name
        for cluster, name in zip(clusters, _numbered(map(_name, clusters)), strict=True)
        for member in cluster
    }
    return [names[lemmas[source]] for source in sources]


def _lemmas(source: str) -> _Lemmas:
    """A sentence without a content word, such as "No", stands as it was typed."""
    return tuple([lemma for lemma, _ in content_words(source)] or source.lower().split())


def _join_genders(sentences: Iterable[_Lemmas]) -> list[list[_Lemmas]]:
    groups: dict[_Lemmas, list[_Lemmas]] = defaultdict(list)
    for lemmas in sentences:
        groups[tuple(map(_masculine, lemmas))].append(lemmas)
    clusters = []
    for group in groups.values():
        # "The boy saw the girl" beside only "The girl saw the boy" changes roles, not genders.
        only_roles_change = len({tuple(sorted(lemmas)) for lemmas in group}) == 1
        clusters += [[lemmas] for lemmas in group] if only_roles_change else [group]
    return clusters


def _masculine(lemma: str) -> str:
    """A key, never shown. Compounds follow their parts: policewoman, great-aunt."""
    if "-" in lemma:
        return "-".join(map(_masculine, lemma.split("-")))
    if lemma in MASCULINE:
        return MASCULINE[lemma]
    if lemma.endswith("ess") and len(lemma) > len("stress"):
        return lemma.removesuffix("ess")
    return _GENDERED_PART.sub(lambda part: MASCULINE[part[0]], lemma)


def _name(cluster: list[_Lemmas]) -> str:
    name = " ".join("/".join(sorted(set(words))) for words in zip(*cluster, strict=True))
    if len(name) <= _NAME_WIDTH:
        return name
    return textwrap.wrap(name[: 2 * _NAME_WIDTH], _NAME_WIDTH)[0] + "…"


def _numbered(names: Iterable[str]) -> Iterable[str]:
    """Long names that were cut short may have become equal."""
    seen: Counter[str] = Counter()
    for name in names:
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} ({seen[name]})"
