"""The stretches of text that stay the same throughout a lexical cluster: its stems, roughly."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappush

import regex

#: Scripts that are written without spaces between words.
UNSPACED = regex.compile(r"[\p{Line_Break=SA}\p{Han}\p{Hiragana}\p{Katakana}\p{Tibetan}\p{Yi}]")
_IDEOGRAPH = regex.compile(r"\p{Han}")
_SAMPLE = 40
_LONGEST = 60
#: Up to this share of a cluster's sentences may have other stems, being wrongly translated.
_TOLERANCE = 0.15


def find_anchors(sentences: Sequence[tuple[str, ...]]) -> list[str]:
    """Longest first. Each occurs equally often in nearly all of the sentences."""
    sample = [" ".join(words) for words in sentences[:: 1 + len(sentences) // (_SAMPLE + 1)]]
    spare = int(_TOLERANCE * len(sample))
    anchors = _anchors(sample, spare)
    # The few sentences that lack an anchor may be no mistakes, but have a rare affix.
    fitting = [text for text in sample if all(_has_trace(text, anchor) for anchor in anchors)]
    if any(anchor not in text for anchor in anchors for text in fitting):
        return _anchors(fitting, 0)
    return anchors


def find_onset(anchor: str, words: Iterable[str]) -> str:
    """The letter that is always before an anchor, though not always next to it; if there is one.

    Tagalog `sulat` and `sumulat` have the anchor `ulat`, whose onset is `s`.
    """
    before = sorted(word.partition(anchor)[0] for word in words if anchor in word)
    adjacent = Counter(text[-1] for text in before if text)
    for letter, count in adjacent.most_common():
        if 4 * count >= len(before) and all(letter in text for text in before):
            return letter
    return ""


def _has_trace(text: str, anchor: str) -> bool:
    size = min(len(anchor), max(3, len(anchor) // 2))
    return any(anchor[n : n + size] in text for n in range(len(anchor) - size + 1))


def _anchors(sample: Sequence[str], spare: int) -> list[str]:
    model, needed = _most_typical(sample) if spare else sample[0], len(sample) - spare
    waiting = [(start - end, start, end) for start, end in _stretches(model, sample, needed)]
    heapify(waiting)
    anchors, taken = [], [False] * len(model)
    while waiting:
        _, start, end = heappop(waiting)
        free = [place for place in range(start, end) if not taken[place]]
        stretch = model[start:end]
        if len(free) < end - start:
            if free and free[-1] - free[0] + 1 == len(free):
                heappush(waiting, (-len(free), free[0], free[-1] + 1))
        elif _is_long_enough(stretch) and _is_steady(stretch, sample, needed):
            taken[start:end] = [True] * (end - start)
            anchors.append(stretch)
    return list(dict.fromkeys(anchors))


def _most_typical(sample: Sequence[str]) -> str:
    pairs = {text: {text[n : n + 2] for n in range(len(text))} for text in sample}
    counts = Counter(pair for text in sample for pair in pairs[text])
    return max(sample, key=lambda t: sum(counts[pair] for pair in pairs[t]) / (len(pairs[t]) + 1))


def _stretches(model: str, sample: Sequence[str], needed: int) -> Iterator[tuple[int, int]]:
    """The longest stretches of the model that enough of the sample has."""
    end = 0
    for start in range(len(model)):
        before = end = max(start, end)
        while (
            end < min(len(model), start + _LONGEST)
            and model[end] != " "
            and sum(model[start : end + 1] in text for text in sample) >= needed
        ):
            end += 1
        if end > before:
            yield start, end


def _is_long_enough(stretch: str) -> bool:
    return len(stretch) >= 3 - bool(UNSPACED.match(stretch)) - bool(_IDEOGRAPH.match(stretch))


def _is_steady(stretch: str, sample: Sequence[str], needed: int) -> bool:
    """A plural that any of three nouns may carry is seldom absent, but its count varies."""
    return max(Counter(text.count(stretch) for text in sample).values()) >= needed
