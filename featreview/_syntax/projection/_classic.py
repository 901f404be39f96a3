"""The paper's four steps."""

from collections.abc import Mapping

from featreview._syntax.heads import ancestors, heads_of
from featreview._syntax.projection._words import Word
from featreview._syntax.trees import Tree


def project_classic(words: Mapping[int, Word], english: Tree) -> list[int]:
    english_heads = heads_of(english)
    copies: dict[int, list[int]] = {}
    for number, word in words.items():
        for target in word.linked:
            copies.setdefault(target, []).append(number)
    heads = [0] * (len(words) + 1)
    aligned = [number for number, word in words.items() if word.linked]
    for number in aligned:
        # Step 3 keeps the copy nearest the root. Step 1 skips the unaligned words above it, and
        # step 2 makes siblings of one word's copies, of which the first takes the dependents.
        above = (
            copies[n] for n in ancestors(english_heads, words[number].linked[0]) if n in copies
        )
        heads[number] = next(above, [0])[0]
    root = next((number for number in aligned if not heads[number]), 1)
    for number in words:
        if number != root and not heads[number]:
            heads[number] = root if number in aligned else _host(number, aligned, heads) or root
    return heads


def _host(number: int, aligned: list[int], heads: list[int]) -> int:
    """Step 4, after Quirk and others (2005): the lower end of the shortest edge across the word."""
    across = [n for n in aligned if heads[n] and min(n, heads[n]) < number < max(n, heads[n])]
    if across:
        return min(across, key=lambda n: abs(n - heads[n]))
    return min(aligned, key=lambda n: abs(n - number), default=0)
