"""How much each substring looks like a stem: common in its lexical cluster, and rare outside."""

from typing import NamedTuple

import numpy as np

from featreview._engine.arrays import Flags, Floats, group_sums, number, pair, sums
from featreview._engine.morph._corpus import Corpus
from featreview._engine.morph._vocabulary import Vocabulary

#: A stem's weight falls by these factors for each letter by which it differs from an anchor.
_PER_LETTER_ADDED, _PER_LETTER_TRIMMED = 0.2, 0.1
_MOST_TRIMMED = 2
#: Anything may be a stem that nothing else vouches for, at this share of its chance.
_NOVEL = 0.1
#: However long a stem that two words share, its spelling leaves it this much weight.
_SHARED = 0.1
#: In the background that a cluster is compared with, its own sentences count this much. In full,
#: no stem of a three-word paradigm stands out; at nothing, a few sentences outside prove too much.
_OWN_CLUSTER = 0.1


class Stems(NamedTuple):
    #: For each substring.
    weights: Floats
    #: For each word, whether it holds an anchor.
    is_content_word: Flags


def weigh_stems(vocabulary: Vocabulary, corpus: Corpus) -> Stems:
    substrings = vocabulary.substrings
    spans = {(r.word, *span) for r in vocabulary.readings for t in r.tokens for span in t.anchors}
    word, start, end = np.array(list(spans), np.int64).reshape(-1, 3).T
    span, substring = substrings.of(word)
    size = (end - start)[span]
    left, right = substrings.start[substring] - start[span], end[span] - substrings.end[substring]

    # Otherwise each lexical cluster would learn its noun's plural by heart, as a second stem.
    overlaps = (left < size) & (right < size)
    added = np.maximum(-left, 0) + np.maximum(-right, 0)
    nearness = np.zeros(len(substrings.word))
    np.maximum.at(nearness, substring[overlaps], _PER_LETTER_ADDED ** added[overlaps])
    weights = _by_distribution(vocabulary, corpus) * np.where(nearness > 0, nearness, 1)

    is_core = (added == 0) & (left + right <= np.clip(size - 2, 0, _MOST_TRIMMED))
    weights[substring[is_core]] = 0
    np.maximum.at(weights, substring[is_core], _PER_LETTER_TRIMMED ** (left + right)[is_core])
    is_content_word = np.bincount(word, minlength=len(substrings.lengths)) > 0
    return Stems(weights + _NOVEL * substrings.chance, is_content_word)


def _by_distribution(vocabulary: Vocabulary, corpus: Corpus) -> Floats:
    substrings = vocabulary.substrings
    word, cluster, count = vocabulary.uses
    use, substring = substrings.of(word)
    tokens, string, once = count[use], substrings.string[substring], substrings.is_first[substring]
    in_cluster = number(pair(cluster[use], string))

    def mean(values: Floats) -> Floats:
        """Over the lexical clusters that the word occurs in."""
        return sums(substring, tokens * values) / sums(substring, tokens)

    sizes = np.bincount(corpus.cluster_of)[cluster[use]]
    here = group_sums(in_cluster, tokens * once)
    inside = mean(here / sizes)
    everywhere, left_out = sums(string, tokens * once)[string], 1 - _OWN_CLUSTER
    outside = mean((everywhere - left_out * here) / (len(corpus) - left_out * sizes))
    specificity = np.clip(1 - outside / inside, 0, 1)
    # The more words share a stem, the less its spelling costs any one of them.
    sharers = mean(group_sums(in_cluster, once))
    spelling = np.maximum(substrings.chance ** (sharers**-2.5), _SHARED * (sharers >= 2))
    # A stem occurs once in each sentence of its cluster: not less often, and not more.
    weights: Floats = specificity**4 * np.minimum(inside, inside**-2) ** 2 * spelling
    return weights
