"""The stretches of text to analyse: words, less those that a lexical cluster never changes."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache, partial
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from featreview._engine.morph._anchors import UNSPACED, find_onset
from featreview._engine.morph._corpus import Corpus
from featreview._engine.progress import Progress
from featreview._engine.results import Span

_LONGEST_TOKEN = 40
#: In a lexical cluster with fewer sentences, an affix may stay the same by chance.
LARGE_CLUSTER = 5
#: How many letters of an anchor stay with the text beside it, which may yet claim some.
_MARGIN = 4
_CLUSTERS_SAMPLED = 30


class Token(NamedTuple):
    #: Which word of which sentence this is, or is part of, and where in that word it begins.
    sentence: int
    word: int
    offset: int
    form: str
    #: Where the form has anchors of its lexical cluster.
    anchors: tuple[Span, ...]
    #: Is from text without spaces, so that its edges are not those of a word.
    is_run_on: bool


_Part = tuple[int, str, tuple[Span, ...], bool]


def find_tokens(corpus: Corpus, progress: Progress) -> list[Token]:
    lacks_spaces = _lacks_spaces(corpus)
    words = {form for forms in corpus.forms for form in forms}
    run_on = {w for w in words if lacks_spaces or len(w) > _LONGEST_TOKEN or UNSPACED.search(w)}
    tokens: list[Token] = []
    for cluster, members in enumerate(corpus.clusters):
        progress(cluster / len(corpus.clusters))
        is_run_on = any(run_on.intersection(corpus.forms[index]) for index in members)
        anchors = corpus.anchors(cluster) if is_run_on or len(members) >= LARGE_CLUSTER else []
        words = {word for index in members for word in corpus.forms[index]}
        onsets = {anchor: find_onset(anchor, words.difference(run_on)) for anchor in anchors}
        parts = cache(partial(_parts, onsets, run_on))
        tokens += _changing(
            [
                [
                    Token(i, n, *part)
                    for n, word in enumerate(corpus.forms[i])
                    for part in parts(word)
                ]
                for i in members
            ]
        )
    return [token for token in tokens if len(token.form) <= _LONGEST_TOKEN]


def _lacks_spaces(corpus: Corpus) -> bool:
    """In any script: sentences are written as one word, yet hold several stems."""
    if sum(len(forms) > 1 for forms in corpus.forms) >= 0.2 * len(corpus):
        return False
    largest = sorted(range(len(corpus.clusters)), key=lambda n: -len(corpus.clusters[n]))
    anchors = [corpus.anchors(cluster) for cluster in largest[:_CLUSTERS_SAMPLED]]
    return median(map(len, anchors)) >= 2 or median(len("".join(a)) for a in anchors) > 16


def _parts(onsets: Mapping[str, str], run_on: set[str], word: str) -> list[_Part]:
    """`onsets` has the anchors, each with the letter that an infix may part from it."""
    spans, rest = [], word
    for anchor, onset in onsets.items():
        while (start := rest.find(anchor)) >= 0:
            end = start + len(anchor)
            if onset and word.endswith(onset, 0, start):
                start -= 1
            elif onset and (place := rest.rfind(onset, 0, max(start - 2, 1))) >= 0:
                spans.append((place, place + 1))
            spans.append((start, end))
            rest = rest.replace(anchor, " " * len(anchor), 1)
    spans.sort()
    return list(_gaps(word, spans)) if word in run_on else [(0, word, tuple(spans), False)]


def _gaps(text: str, anchors: list[Span]) -> Iterator[_Part]:
    """What lies between two anchors, with a margin of each."""
    for (first, start), (end, last) in pairwise([(0, 0), *anchors, (len(text), len(text))]):
        first, last = max(first, start - _MARGIN), min(last, end + _MARGIN)
        margins = ((0, start - first), (end - first, last - first))
        yield first, text[first:last], tuple((a, b) for a, b in margins if a < b), True


def _changing(sentences: list[list[Token]]) -> list[Token]:
    """Leave out what all of a cluster's translations have, if they differ at all."""
    texts = list({tuple(token.form for token in tokens) for tokens in sentences})
    constant: Counter[str] = Counter(texts[0] if len(texts) > 1 else ())
    for text in texts[1:]:
        if constant:
            constant &= Counter(text)
    if not constant:
        return [token for tokens in sentences for token in tokens]
    changing = []
    for tokens in sentences:
        seen: Counter[str] = Counter()
        for token in tokens:
            seen[token.form] += 1
            if seen[token.form] > constant[token.form]:
                changing.append(token)
    return changing
