"""Trees as bare lists of heads: `heads[n]` is the head of word n, and `heads[0]` is unused."""

from collections.abc import Iterator, Sequence

from featreview._syntax.trees import Tree


def heads_of(tree: Tree) -> list[int]:
    return [0, *(token.head or 0 for token in tree.tokens)]


def ancestors(heads: Sequence[int], word: int) -> Iterator[int]:
    """From the word's head up to the root."""
    while word := heads[word]:
        yield word


def depths(heads: Sequence[int]) -> list[int]:
    return [sum(1 for _ in ancestors(heads, word)) for word in range(len(heads))]


def reattach(heads: list[int], word: int, head: int) -> None:
    """Give a word another head, and move what must move for the whole to stay one tree.

    A head from inside the word's own phrase takes the word's old place. A new root takes the old
    one as its dependent.
    """
    if head == word:
        return
    if head == 0:
        heads[1:] = [old or word for old in heads[1:]]
    elif word in ancestors(heads, head):
        heads[head] = heads[word]
    heads[word] = head
