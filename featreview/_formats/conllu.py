"""CoNLL-U, read and written a sentence at a time."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from sys import intern

from featreview._formats.decoding import read_text
from featreview._formats.lines import lines_of
from featreview._formats.problems import BadInput, Warn, ignore, quoted, refusal
from featreview._syntax.trees import MultiwordToken, Token, Tree, find_cycle

_RANGE = re.compile(r"([1-9][0-9]{0,5})-([1-9][0-9]{0,5})")
_EMPTY_NODE = re.compile(r"[0-9]{1,6}\.[1-9][0-9]{0,5}")
_NUMBER = re.compile(r"[0-9]{1,6}")
_BREAKS = re.compile(r"[\t\n\r\v\f\x1c-\x1e\x85\u2028\u2029]+")
#: Stands for "|" in a value. The customary "\p" would misread a gloss such as "father\pl".
_BAR = "&#124;"


def read_conllu(data: bytes, encoding: str = "", warn: Warn = ignore) -> Iterator[Tree]:
    """Plain or gzipped. Raises `BadInput`, with the line, on reaching the first fault."""
    return parse_conllu(read_text(data, encoding, warn))


def parse_conllu(text: str) -> Iterator[Tree]:
    tree = Tree([])
    lines: list[int] = []
    for number, line in enumerate(lines_of(text), 1):
        if not (line := line.strip(" \t\ufeff")):
            if tree.tokens:
                yield _checked(tree, lines)
                tree, lines = Tree([]), []
            continue
        tree.line = tree.line or number
        if line[0] == "#":
            tree.comments.append(line[1:].strip())
            continue
        try:
            if _add_row(tree, line):
                lines.append(number)
        except BadInput as error:
            raise refusal(str(error), f"line {number}") from None
    if tree.tokens:
        yield _checked(tree, lines)


def write_conllu(trees: Iterable[Tree]) -> Iterator[str]:
    """Each sentence's text, with the empty line that ends it."""
    for tree in trees:
        rows = [f"# {_BREAKS.sub(' ', comment)}" for comment in tree.comments]
        ranges = {token.first: token for token in tree.multiword_tokens}
        empty: dict[int, list[str]] = {}
        for name, node in tree.empty_nodes.items():
            empty.setdefault(int(name.partition(".")[0]), []).append(_row(name, node))
        rows += empty.get(0, ())
        for number, token in enumerate(tree.tokens, 1):
            if span := ranges.get(number):
                rows.append(_row(f"{number}-{span.last}", Token(span.form, misc=span.misc)))
            rows.append(_row(str(number), token))
            rows += empty.get(number, ())
        yield "\n".join(rows) + "\n\n"


def _add_row(tree: Tree, line: str) -> bool:
    """True if the row is a word."""
    cells = line.split("\t")
    if len(cells) != 10:
        # Pasted from a page, the tabs have become spaces.
        if len(line.split()) != 10:
            raise refusal(f"CoNLL-U has 10 columns with tabs between; this line has {len(cells)}.")
        cells = line.split()
    name, form, lemma, upos, xpos, feats, head, deprel, deps, misc = cells
    token = Token(
        intern(form),
        "" if lemma == "_" != form else intern(lemma),
        _value(upos),
        _value(xpos),
        _pairs(feats),
        _head(head),
        _value(deprel),
        _enhanced(deps),
        _pairs(misc),
    )
    expected = len(tree.tokens) + 1
    if name == str(expected):
        tree.tokens.append(token)
        return True
    if (span := _RANGE.fullmatch(name)) and int(span[1]) == expected <= int(span[2]):
        tree.multiword_tokens.append(MultiwordToken(expected, int(span[2]), form, token.misc))
    elif _EMPTY_NODE.fullmatch(name) and int(name.partition(".")[0]) == expected - 1:
        tree.empty_nodes[name] = token
    else:
        hint = " An empty line goes between sentences." if name == "1" else ""
        raise refusal(f"Word {expected} should come here, but the ID is {quoted(name)}.{hint}")
    return False


@lru_cache(maxsize=1 << 12)
def _value(cell: str) -> str:
    return "" if cell == "_" else cell


@lru_cache(maxsize=1 << 12)
def _head(cell: str) -> int | None:
    if cell != "_" and not _NUMBER.fullmatch(cell):
        raise refusal(f"The head {quoted(cell)} is not a word's number.")
    return None if cell == "_" else int(cell)


@lru_cache(maxsize=1 << 16)
def _pairs(cell: str) -> Mapping[str, str]:
    pairs = [] if cell in ("_", "") else [pair.partition("=") for pair in cell.split("|")]
    return {intern(name): intern(value.replace(_BAR, "|")) for name, _, value in pairs}


@lru_cache(maxsize=1 << 16)
def _enhanced(cell: str) -> tuple[tuple[str, str], ...]:
    edges = [] if cell in ("_", "") else [edge.partition(":") for edge in cell.split("|")]
    if not all(_NUMBER.fullmatch(head) or _EMPTY_NODE.fullmatch(head) for head, _, _ in edges):
        raise refusal(f"The enhanced dependencies {quoted(cell)} are not HEAD:RELATION pairs.")
    return tuple((head, relation) for head, _, relation in edges)


def _checked(tree: Tree, lines: list[int]) -> Tree:
    size = len(tree.tokens)
    for token, line in zip(tree.tokens, lines, strict=True):
        if (token.head or 0) > size:
            cause = f"The head is {token.head}, but the sentence has {size} words."
            raise refusal(cause, f"line {line}")
        for head, _ in token.deps:
            if head not in tree.empty_nodes and ("." in head or int(head) > size):
                raise refusal(f"The enhanced head {head} is not in the sentence.", f"line {line}")
    if word := find_cycle([token.head for token in tree.tokens]):
        raise refusal("This word's chain of heads leads back to it.", f"line {lines[word - 1]}")
    if any(span.last > size for span in tree.multiword_tokens):
        raise refusal("The sentence ends inside a multiword token.", f"line {lines[-1]}")
    return tree


def _row(name: str, token: Token) -> str:
    cells = (
        *(name, token.form, token.lemma, token.upos, token.xpos, _joined(token.feats)),
        "" if token.head is None else str(token.head),
        token.deprel,
        "|".join(f"{head}:{relation}" for head, relation in token.deps),
        _joined(token.misc),
    )
    return "\t".join(_BREAKS.sub(" ", cell).strip() or "_" for cell in cells)


def _joined(pairs: Mapping[str, str]) -> str:
    return "|".join(
        f"{name}={value.replace('|', _BAR)}" if value else name for name, value in pairs.items()
    )
