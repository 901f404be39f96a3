"""A sentence with its dependency tree, as CoNLL-U describes one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(slots=True)
class Token:
    """A word. What is not known is empty. Tokens share their mappings: replace, never change."""

    form: str
    lemma: str = ""
    upos: str = ""
    xpos: str = ""
    feats: Mapping[str, str] = field(default_factory=dict)
    #: The head's number, counted from 1. 0 for the root, None where no tree is given.
    head: int | None = None
    deprel: str = ""
    #: Enhanced dependencies: the head's ID ("0", "4", or an empty node's "4.1") and the relation.
    deps: tuple[tuple[str, str], ...] = ()
    misc: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class MultiwordToken:
    """One written form for the words numbered `first` to `last`: "del" for "de el"."""

    first: int
    last: int
    form: str
    misc: Mapping[str, str] = field(default_factory=dict)


@dataclass(slots=True)
class Tree:
    #: The word numbered n is `tokens[n - 1]`.
    tokens: list[Token]
    #: Without their "# ".
    comments: list[str] = field(default_factory=list)
    multiword_tokens: list[MultiwordToken] = field(default_factory=list)
    #: By their ID, such as "4.1". Only enhanced dependencies reach them.
    empty_nodes: dict[str, Token] = field(default_factory=dict)
    #: Where the sentence begins in its file, for messages.
    line: int = field(default=0, compare=False)

    def comment(self, name: str) -> str:
        """The value of the comment `name = value`, or nothing."""
        for comment in self.comments:
            key, _, value = comment.partition("=")
            if key.strip() == name:
                return value.strip()
        return ""

    def children(self) -> list[list[int]]:
        """The numbers of each word's dependents, by its number. The roots are at 0."""
        children: list[list[int]] = [[] for _ in range(len(self.tokens) + 1)]
        for number, token in enumerate(self.tokens, 1):
            if token.head is not None:
                children[token.head].append(number)
        return children


def find_cycle(heads: Sequence[int | None]) -> int:
    """The number of a word that is its own ancestor, or 0. `heads[n - 1]` is the head of word n."""
    reached_from = [0] * (len(heads) + 1)
    for start in range(1, len(heads) + 1):
        word = start
        while word and not reached_from[word]:
            reached_from[word] = start
            word = heads[word - 1] or 0
        if word and reached_from[word] == start:
            return word
    return 0
