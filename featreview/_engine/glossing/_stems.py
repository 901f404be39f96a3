"""Glossing a stem with the English lemma that shares its lexical clusters."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import cache
from math import log
from typing import NamedTuple

from featreview._engine.clustering import content_words
from featreview._engine.sentences import Sentence

#: Stems that begin alike count as one, since their endings may not have been accepted yet.
_SHARED_START = 5
#: The least Dice coefficient between the clusters of a stem and those of its lemma.
_LEAST_OVERLAP = 0.5
#: Two words that inflect together less than this may do so by chance.
_LEAST_COVARIATION = 0.5

_Score = tuple[float, float]


class Stem(NamedTuple):
    text: str
    #: The word that it stands in.
    word: str
    #: A word of the lexicon: mostly grammatical, but detection may pair a whole noun or verb.
    is_listed: bool = False


class _Occurrences:
    """For each stem or lemma: its clusters, and its word in each sentence."""

    def __init__(self, sentences: Sequence[Sentence], words: Sequence[dict[str, str]]) -> None:
        self.clusters: dict[str, set[str]] = defaultdict(set)
        self.words: dict[str, dict[int, str]] = defaultdict(dict)
        for place, (sentence, each) in enumerate(zip(sentences, words, strict=True)):
            for key, word in each.items():
                self.clusters[key].add(sentence.lexical_cluster)
                self.words[key][place] = word


def translate_stems(
    sentences: Sequence[Sentence], stems: Sequence[Sequence[Stem]]
) -> list[dict[str, str]]:
    """For each sentence, the English for those of its stems that can be told from the others."""
    words_of = cache(content_words)
    lemmas = [dict(words_of(s.source) if s.source else _named(s)) for s in sentences]
    starts = [{stem.text[:_SHARED_START]: stem.word for stem in each} for each in stems]
    target, english = _Occurrences(sentences, starts), _Occurrences(sentences, lemmas)
    all_clusters = len({sentence.lexical_cluster for sentence in sentences})

    @cache
    def score(start: str, is_listed: bool, lemma: str) -> _Score | None:
        a, b = target.clusters[start], english.clusters[lemma]
        overlap = 2 * len(a & b) / (len(a) + len(b))
        if overlap < _LEAST_OVERLAP or (is_listed and (len(a) == all_clusters or not a <= b)):
            return None
        return overlap, _covariation(target.words[start], english.words[lemma])

    @cache
    def link(starts: frozenset[tuple[str, bool]], lemmas: frozenset[str]) -> dict[str, str]:
        return _clear_winners({(s[0], lemma): score(*s, lemma) for s in starts for lemma in lemmas})

    translations = []
    for each, own in zip(stems, lemmas, strict=True):
        links = link(frozenset((s.text[:_SHARED_START], s.is_listed) for s in each), frozenset(own))
        translations.append({s.text: links.get(s.text[:_SHARED_START], "") for s in each})
    return translations


def _named(sentence: Sentence) -> list[tuple[str, str]]:
    """Without English, a cluster that is named by a word (as UniMorph's are) lends its name."""
    name = sentence.lexical_cluster
    return [] if any(map(str.isdigit, name)) else [(word, word) for word in name.split()]


def _covariation(target: dict[int, str], english: dict[int, str]) -> float:
    """How far two words inflect together: their normalised mutual information.

    This tells the verb from the noun where both occur in one cluster only.
    """
    pairs = [(target[place], english[place]) for place in target.keys() & english.keys()]
    apart = _entropy(pair[0] for pair in pairs) + _entropy(pair[1] for pair in pairs)
    # Rounded, so that equal figures tie.
    shared = round(2 * (1 - _entropy(pairs) / apart), 6) if apart else 0
    return shared if shared >= _LEAST_COVARIATION else 0


def _entropy(items: Iterable[Hashable]) -> float:
    counts = Counter(items)
    total = counts.total()
    return sum(count / total * log(total / count) for count in counts.values())


def _clear_winners(scores: dict[tuple[str, str], _Score | None]) -> dict[str, str]:
    """Link from the best score down. A tie links nothing: better no gloss than a wrong one."""
    by_score = defaultdict(list)
    for pair, score in scores.items():
        if score:
            by_score[score].append(pair)
    links: dict[str, str] = {}
    spent_stems: set[str] = set()
    spent_lemmas: set[str] = set()
    for score in sorted(by_score, reverse=True):
        pairs = [p for p in by_score[score] if p[0] not in spent_stems and p[1] not in spent_lemmas]
        stems, lemmas = Counter(p[0] for p in pairs), Counter(p[1] for p in pairs)
        links |= {stem: lemma for stem, lemma in pairs if stems[stem] == lemmas[lemma] == 1}
        spent_stems.update(stems)
        spent_lemmas.update(lemmas)
    return links
