"""Parallel text: two files of sentences, each plain or CoNLL-U."""

import re
from collections.abc import Sequence

from featreview._formats.conllu import parse_conllu
from featreview._formats.decoding import read_text
from featreview._formats.lines import lines_of
from featreview._formats.problems import Report, Warn, refusal
from featreview._syntax.examples import MAX_WORDS
from featreview._syntax.trees import Token, Tree

_FIRST_WORD = re.compile(r"1(-[0-9]+)?(\t[^\t]*){5}|1(-[0-9]+)?( +\S+){5} +([0-9]+|_)( +\S+){3}$")


def read_sentences(data: bytes, encoding: str, warn: Warn) -> list[Tree]:
    """CoNLL-U, or a sentence a line with spaces between its words. An empty line is a sentence."""
    lines = [line.rstrip().lstrip(" \ufeff") for line in lines_of(read_text(data, encoding, warn))]
    first = next((line for line in lines if line and not line.startswith("#")), "")
    if _FIRST_WORD.match(first):
        trees = list(parse_conllu("\n".join(lines)))
    else:
        trees = [Tree([*map(Token, line.split())], line=n) for n, line in enumerate(lines, 1)]
    report = Report()
    for tree in trees:
        if (size := len(tree.tokens)) > MAX_WORDS:
            cause = f"The sentence has {size:,} words. The most is {MAX_WORDS}."
            report.error(cause, f"line {tree.line}")
    report.stop_at_errors()
    return trees


def matched(sentences: Sequence[Tree], others: Sequence[Tree], name: str) -> list[Tree]:
    """`sentences`, one for each of the `others`, which are from the file `name`.

    Empty lines at the end count only as far as both files have them.
    """
    mine, theirs = (_without_empty_end(each) for each in (sentences, others))
    size = max(mine, theirs)
    if min(len(sentences), len(others)) >= size:
        return list(sentences[:size])
    counts = f"There are {mine:,} sentences here, but {theirs:,} in {name}"
    if mine > theirs:
        raise refusal(f"{counts}. This one has no partner.", f"line {sentences[len(others)].line}")
    raise refusal(f"{counts}, whose line {others[len(sentences)].line} has no partner.")


def _without_empty_end(sentences: Sequence[Tree]) -> int:
    return max((number for number, tree in enumerate(sentences, 1) if tree.tokens), default=0)
