"""Projection that chooses among copies, and fills the place of an English head that has none."""

from collections.abc import Mapping

from featreview._syntax.glosses import is_content
from featreview._syntax.heads import ancestors, depths, heads_of
from featreview._syntax.projection._habits import Habits
from featreview._syntax.projection._unlinked import attach_unlinked
from featreview._syntax.projection._words import Word, weight
from featreview._syntax.trees import Tree

#: Who takes the place of a missing head, the likeliest first.
_HEIRS = ("VERB", "AUX", "NOUN", "PROPN", "ADJ", "NUM", "PRON", "ADP", "ADV", "DET")


def project_refined(words: Mapping[int, Word], english: Tree, habits: Habits) -> list[int]:
    english_heads = heads_of(english)
    depth = depths(english_heads)
    bearers = _bearers(words, english, habits)
    _fill_gaps(bearers, words, english, depth, habits)
    # A word stands where the highest of the English words that it bears stood.
    places = {bearers[n]: n for n in sorted(bearers, key=lambda n: -depth[n])}
    placed: dict[int, int] = {}
    for number, word in words.items():
        if number in places:
            above = ancestors(english_heads, places[number])
            placed[number] = next((bearers[n] for n in above if n in bearers), 0)
        elif word.linked:
            placed[number] = _beside_its_twin(number, word, bearers, english_heads)
    roots = [number for number, head in placed.items() if not head]
    root = min(roots, key=lambda n: _rank(words[n].upos), default=0)
    placed |= {number: root for number in roots if number != root}
    if root and words[len(words)].upos == "PUNCT" and len(words) not in placed.values():
        placed[len(words)] = 0 if root == len(words) else root
    heads = attach_unlinked(words, placed, habits)
    habits.apply_moves(words, heads)
    return heads


def _bearers(words: Mapping[int, Word], english: Tree, habits: Habits) -> dict[int, int]:
    """For each linked English word, the one source word that takes over its dependents."""
    side = 1 if habits.is_head_final else -1
    children = english.children()
    claims = []
    for number, word in words.items():
        for target in word.linked:
            is_own = target == word.counterpart
            # An affix that is a word in English says nothing of where its stem belongs.
            if is_own or children[target]:
                token = english.tokens[target - 1]
                is_alike = is_content(word.gloss.upos) == is_content(token.upos)
                is_named = weight(word.gloss, token)[1]
                claims.append(
                    (is_own, is_alike, is_named, -len(word.linked), side * number, target, number)
                )
    return {target: number for *_, target, number in sorted(claims)}


def _fill_gaps(
    bearers: dict[int, int],
    words: Mapping[int, Word],
    english: Tree,
    depth: list[int],
    habits: Habits,
) -> None:
    """Keep a phrase together when its head is unlinked, from the bottom up."""
    children = english.children()
    free = [n for n, word in words.items() if word.gloss.stems and _is_free(word, english)]
    unglossed = [n for n, word in words.items() if not word.linked and word.upos == "X"]
    below: dict[int, list[int]] = {}
    for target in sorted(range(1, len(depth)), key=lambda n: -depth[n]):
        heirs = below[target] = [
            heir for n in children[target] for heir in ([bearers[n]] if n in bearers else below[n])
        ]
        upos = english.tokens[target - 1].upos
        if target in bearers or not heirs or (depth[target] and not is_content(upos)):
            continue
        verbs = [n for n in free if words[n].gloss.upos in ("VERB", "AUX")]
        if verbs and (upos == "VERB" or not depth[target]):
            bearers[target] = min(verbs, key=lambda n: min(abs(n - heir) for heir in heirs))
            free.remove(bearers[target])
        elif unglossed and not depth[target]:
            bearers[target] = unglossed[-1 if habits.is_head_final else 0]
        elif (heir := min(heirs, key=lambda n: _rank(words[n].upos))) and (
            words[heir].upos != "PUNCT"
        ):
            bearers[target] = heir


def _is_free(word: Word, english: Tree) -> bool:
    """Unlinked, or linked only by an affix."""
    return not word.linked or not any(weight(word.gloss, english.tokens[word.counterpart - 1]))


def _beside_its_twin(number: int, word: Word, bearers: dict[int, int], heads: list[int]) -> int:
    """A second copy of a content word depends on the first; a function word's is its sibling."""
    twin = bearers[word.counterpart]
    above = next((bearers[n] for n in ancestors(heads, word.counterpart) if n in bearers), twin)
    return twin if is_content(word.upos) and word.upos != "PRON" else above


def _rank(upos: str) -> int:
    return _HEIRS.index(upos) if upos in _HEIRS else len(_HEIRS) + (upos == "PUNCT")
