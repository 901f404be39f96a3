"""Finding a head for a word that has no link, by its gloss and the language's own word order."""

from collections.abc import Mapping
from math import log

from featreview._syntax.glosses import is_content
from featreview._syntax.projection._habits import Habits
from featreview._syntax.projection._words import Word

_NOMINAL = ("NOUN", "PROPN", "PRON")
#: How much a kind of word wants a predicate and a noun as its head. Any other content word has 0.
_WANTS = {
    **dict.fromkeys(("AUX", "SCONJ", "VERB"), (4.0, 0.0)),
    **dict.fromkeys(("ADV", "PRON", "PART"), (3.0, 0.5)),
    **dict.fromkeys(("NOUN", "PROPN", "X", "CCONJ"), (2.0, 1.0)),
    **dict.fromkeys(("DET", "ADJ", "NUM"), (0.5, 3.0)),
    "ADP": (1.0, 2.5),
}
_FUNCTION_WORD = -3.0
_CROSSING = 1.5


def attach_unlinked(words: Mapping[int, Word], placed: dict[int, int], habits: Habits) -> list[int]:
    """`placed` has the heads of the words that form a tree already."""
    waiting = [number for number in words if number not in placed]
    # Verbs first and function words last, so that these can attach to those.
    waiting.sort(key=lambda n: (words[n].upos != "VERB", not is_content(words[n].upos)))
    if not placed:
        best = [n for n in waiting if words[n].upos == words[waiting[0]].upos]
        root = best[-1] if habits.is_head_final else best[0]
        placed[root] = 0
        waiting.remove(root)
    root = next(number for number, head in placed.items() if not head)
    for number in waiting:
        if words[number].upos == "PUNCT":
            placed[number] = root
        else:
            near = sorted(placed, key=lambda head: abs(head - number))[:12]
            placed[number] = max(near, key=lambda h: _appeal(number, h, words, placed, habits))
    return [0, *(placed[number] for number in words)]


def _appeal(
    number: int, head: int, words: Mapping[int, Word], placed: dict[int, int], habits: Habits
) -> float:
    upos, above = words[number].upos, words[head].upos
    for_predicate, for_noun = _WANTS.get(upos, _WANTS["X"])
    kind = max(
        for_predicate if above == "VERB" or not placed[head] else _FUNCTION_WORD,
        for_noun if above in _NOMINAL else 0 if is_content(above) else _FUNCTION_WORD,
    )
    follows = habits.head_follows(upos)
    direction = log(max(follows if head > number else 1 - follows, 0.1))
    left, right = sorted((number, head))
    crossings = sum(
        (left < a < right) != (left < b < right) for a, b in placed.items() if head not in (a, b)
    )
    return kind + direction - log(right - left) - _CROSSING * min(crossings, 2)
