"""What a whole collection says about which gloss goes with which English word."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from itertools import product

from featreview._syntax.english import words
from featreview._syntax.examples import Example, Link
from featreview._syntax.glosses import read_gloss
from featreview._syntax.trees import Token, Tree

#: By `word_key`, then by `english_key`: up to 1 for a sure pair, and -1 for one that people unlink.
Associations = Mapping[str, Mapping[str, float]]
Aligned = tuple[Example, Tree, Set[Link]]

_LEAST_DICE = 0.4
_LENT = 0.9


def word_key(example: Example, number: int) -> str:
    """That of its gloss, or else the word itself."""
    form = example.words[number - 1]
    gloss = read_gloss(example.word_glosses[number - 1], form)
    return gloss.key or _form_key(example, number)


def english_key(token: Token) -> str:
    return words.plain(token.lemma or token.form)


def associate(aligned: Sequence[Aligned], corrected: Iterable[Aligned]) -> Associations:
    """From the words that spelling left unlinked, and from the links that people checked."""
    together: Counter[tuple[str, str]] = Counter()
    sources: Counter[str] = Counter()
    targets: Counter[str] = Counter()
    for example, english, links in aligned:
        left = set(range(1, len(example.words) + 1)) - {source for source, _ in links}
        right = set(range(1, len(english.tokens) + 1)) - {target for _, target in links}
        keys = {word_key(example, number) for number in left}
        lemmas = {english_key(english.tokens[number - 1]) for number in right}
        sources.update(keys)
        targets.update(lemmas)
        together.update(product(keys, lemmas))
    found: dict[str, dict[str, float]] = {}
    for (key, lemma), count in together.items():
        dice = 2 * count / (sources[key] + targets[lemma] + 1)
        if count > 1 and dice >= _LEAST_DICE:
            found.setdefault(key, {})[lemma] = round(dice, 3)
    for key, lemma in _glossed_elsewhere(aligned):
        found.setdefault(key, {})[lemma] = _LENT
    for (key, lemma), strength in _taught(corrected).items():
        found.setdefault(key, {})[lemma] = strength
    return found


def _form_key(example: Example, number: int) -> str:
    return f"{example.language}:{example.words[number - 1].lower()}"


def _glossed_elsewhere(aligned: Sequence[Aligned]) -> Iterator[tuple[str, str]]:
    """A word without a gloss may have one in another example."""
    unglossed = {word_key(e, n + 1) for e, _, _ in aligned for n in range(len(e.words))}
    for example, english, links in aligned:
        for source, target in links:
            if (key := _form_key(example, source)) in unglossed:
                yield key, english_key(english.tokens[target - 1])


def _taught(corrected: Iterable[Aligned]) -> dict[tuple[str, str], float]:
    linked: Counter[tuple[str, str]] = Counter()
    together: Counter[tuple[str, str]] = Counter()
    for example, english, links in corrected:
        keys = [word_key(example, n) for n in range(1, len(example.words) + 1)]
        lemmas = [english_key(token) for token in english.tokens]
        together.update(set(product(keys, lemmas)))
        linked.update({(keys[source - 1], lemmas[target - 1]) for source, target in links})
    return {
        pair: 1 if linked[pair] else -1
        for pair, count in together.items()
        if 2 * linked[pair] > count or (count > 1 and not linked[pair])
    }
