"""The files that may come with glossed text: English trees, and links in Pharaoh format."""

from collections.abc import Sequence
from dataclasses import replace

from featreview._formats.conllu import read_conllu
from featreview._formats.pharaoh import read_links
from featreview._formats.problems import Warn, ignore, refusal
from featreview._syntax.examples import Example


def with_english_trees(
    examples: Sequence[Example], data: bytes, warn: Warn = ignore
) -> list[Example]:
    """One tree for each example, in order; or for each that has a translation."""
    trees = list(read_conllu(data, warn=warn))
    for tree in trees:
        if any(token.head is None for token in tree.tokens):
            raise refusal("A word of this sentence has no head.", f"line {tree.line}")
    is_for_all = len(trees) == len(examples)
    if not is_for_all and len(trees) != sum(bool(example.translation) for example in examples):
        raise refusal(f"There are {len(trees):,} trees here, but {len(examples):,} examples.")
    remaining = iter(trees)
    return [
        replace(example, english=next(remaining)) if is_for_all or example.translation else example
        for example in examples
    ]


def with_links(examples: Sequence[Example], data: bytes) -> list[Example]:
    """Without a tree, the English words are those between spaces."""
    sizes = [
        (len(each.words), len(each.english.tokens if each.english else each.translation.split()))
        for each in examples
    ]
    pairs = zip(examples, read_links(data, sizes), strict=True)
    return [replace(example, links=links) for example, links in pairs]
