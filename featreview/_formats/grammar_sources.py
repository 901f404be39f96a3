"""What a grammar is trained from: parallel sentences, Pharaoh links, and tables of families."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from featreview._formats.conllu import parse_conllu, unpacked
from featreview._formats.decoding import decode
from featreview._formats.problems import BadInput, Report, quoted, refusal
from featreview._syntax.examples import MAX_WORDS, Link
from featreview._syntax.grammar.families import VerbFamilies
from featreview._syntax.trees import Token, Tree

_FIRST_WORD = re.compile(r"1(-[0-9]+)?(\t[^\t]*){5}|1(-[0-9]+)?( +\S+){5} +([0-9]+|_)( +\S+){3}$")
_LINK = re.compile(r"([0-9]{1,6})-([0-9]{1,6})")
#: In WordNet's data.verb: the offset, file and class, the number of words, and the rest.
_SYNSET = re.compile(r"[0-9]{8} [0-9]{2} v ([0-9a-f]{2}) ([^|]*)")
_FRAME = re.compile(r" \+ ([0-9]{2}) ([0-9a-f]{2})(?= |$)")
_VERB_HEADERS = {"word", "verb", "lemma"}


def read_sentences(data: bytes, encoding: str, warn: Callable[[str], None]) -> list[Tree]:
    """CoNLL-U, or a sentence a line with spaces between its words. An empty line is a sentence."""
    decoded = decode(unpacked(data), encoding)
    if decoded.is_guess:
        warn(f"The encoding was guessed to be {decoded.encoding}. If it is not, give --encoding.")
    lines = _lines(decoded.text)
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
    _stop_at_errors(report)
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


def read_links(data: bytes, sizes: Sequence[tuple[int, int]]) -> list[frozenset[Link]]:
    """A line for each pair, whose `sizes` are given: "0-2" links the first word to the third."""
    lines, report = _lines(decode(unpacked(data)).text), Report()
    while len(lines) > len(sizes) and not lines[-1]:
        lines.pop()
    if len(lines) != len(sizes):
        cause = f"There are {len(lines):,} lines of links, but {len(sizes):,} sentence pairs."
        raise refusal(cause, f"line {min(len(lines), len(sizes)) + 1}")
    every = []
    for number, (line, (source, english)) in enumerate(zip(lines, sizes, strict=True), 1):
        links = set()
        for text in line.split():
            if not (link := _LINK.fullmatch(text)):
                report.error(f"{quoted(text)} is not a link such as 0-2.", f"line {number}")
            elif int(link[1]) >= source or int(link[2]) >= english:
                cause = (
                    f"the sentence has {source} words and its English {english}, counted from 0."
                )
                report.error(f"The link {text} is out of range: {cause}", f"line {number}")
            else:
                links.add((int(link[1]) + 1, int(link[2]) + 1))
        every.append(frozenset(links))
    _stop_at_errors(report)
    return every


def read_families(data: bytes) -> VerbFamilies:
    """WordNet's data.verb, or a table: an English verb, and then its families."""
    lines = _lines(decode(unpacked(data)).text)
    synsets = [found for line in lines if (found := _SYNSET.match(line))]
    families: dict[str, set[str]] = defaultdict(set)
    for verb, family in _frames(synsets) if synsets else _rows(lines):
        families[verb.lower()].add(family)
    if not families:
        raise refusal("There is no verb with a family here.")
    return {verb: tuple(sorted(names)) for verb, names in families.items()}


def _frames(synsets: list[re.Match[str]]) -> list[tuple[str, str]]:
    """A frame is for one of the synset's words, or with 00 for all."""
    return [
        (verb, f"frame {int(frame)}")
        for synset in synsets
        for frame, only in _FRAME.findall(synset[2])
        for place, verb in enumerate(synset[2].split()[: 2 * int(synset[1], 16) : 2], 1)
        if int(only, 16) in (0, place)
    ]


def _rows(lines: list[str]) -> list[tuple[str, str]]:
    """Under a header, only the columns that it names count."""
    table = [(n, _cells(line)) for n, line in enumerate(lines, 1) if not line.startswith("#")]
    for place, (_, cells) in enumerate(table):
        names = [cell.lower() for cell in cells]
        verbs = [n for n, name in enumerate(names) if name in _VERB_HEADERS]
        if verbs and (families := [n for n, name in enumerate(names) if "famil" in name]):
            columns = [verbs[0], *families]
            table = [(n, [r[c] for c in columns if c < len(r)]) for n, r in table[place + 1 :]]
            break
    rows, report = [], Report()
    for number, cells in table:
        if filled := [cell for cell in cells if cell]:
            if len(filled) == 1:
                report.error(f"{quoted(filled[0])} has no family after it.", f"line {number}")
            rows += [(filled[0], name) for name in filled[1:]]
    _stop_at_errors(report)
    return rows


def _cells(line: str) -> list[str]:
    cells = re.split(r"[\t;,]", line) if re.search(r"[\t;,]", line) else line.split()
    return [cell.strip().strip("\"'") for cell in cells]


def _lines(text: str) -> list[str]:
    """Only a line feed or a carriage return ends a line, or the two sides would drift apart."""
    text = text.removesuffix("\x1a")
    lines = [line.rstrip().lstrip(" \ufeff") for line in re.split(r"\r*\n|\r", text)]
    return lines if lines[-1] else lines[:-1]


def _without_empty_end(sentences: Sequence[Tree]) -> int:
    return max((number for number, tree in enumerate(sentences, 1) if tree.tokens), default=0)


def _stop_at_errors(report: Report) -> None:
    if report.has_errors:
        raise BadInput(report.problems())
