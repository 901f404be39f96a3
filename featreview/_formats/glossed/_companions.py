"""The files that may come with glossed text: English trees, and links in Pharaoh format."""

import re
from collections.abc import Sequence
from dataclasses import replace

from featreview._formats.conllu import read_conllu, unpacked
from featreview._formats.decoding import decode
from featreview._formats.problems import quoted, refusal
from featreview._syntax.examples import Example, Link


def with_english_trees(examples: Sequence[Example], data: bytes) -> list[Example]:
    """One tree for each example, in order; or for each that has a translation."""
    trees = list(read_conllu(data))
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
    """A line for each example: "0-2" links its first word to the third of the translation."""
    lines = re.split(r"\r*\n|\r", decode(unpacked(data)).text)
    while len(lines) > len(examples) and not lines[-1].strip():
        lines.pop()
    if len(lines) != len(examples):
        raise refusal(f"There are {len(lines):,} lines here, but {len(examples):,} examples.")
    return [
        replace(example, links=frozenset(_link(pair, example, number) for pair in line.split()))
        for number, (example, line) in enumerate(zip(examples, lines, strict=True), 1)
    ]


def _link(pair: str, example: Example, line: int) -> Link:
    if not (found := re.fullmatch(r"([0-9]{1,6})-([0-9]{1,6})", pair)):
        raise refusal(f"{quoted(pair)} is not a link such as 0-2.", f"line {line}")
    source, target = int(found[1]) + 1, int(found[2]) + 1
    english = len(example.english.tokens if example.english else example.translation.split())
    if source > len(example.words) or target > english:
        raise refusal(
            f"The link {pair} is out of range: the example has {len(example.words)} words and "
            f"{english} English words, counted from 0.",
            f"line {line}",
        )
    return source, target
