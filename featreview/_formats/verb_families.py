"""The families of English verbs, from a table or from WordNet."""

import re
from collections import defaultdict

from featreview._formats.decoding import read_text
from featreview._formats.lines import lines_of
from featreview._formats.problems import Report, quoted, refusal
from featreview._syntax.grammar.families import VerbFamilies

#: In WordNet's data.verb: the offset, file and class, the number of words, and the rest.
_SYNSET = re.compile(r"[0-9]{8} [0-9]{2} v ([0-9a-f]{2}) ([^|]*)")
_FRAME = re.compile(r" \+ ([0-9]{2}) ([0-9a-f]{2})(?= |$)")
_VERB_HEADERS = {"word", "verb", "lemma"}


def read_families(data: bytes) -> VerbFamilies:
    """WordNet's data.verb, or a table: an English verb, and then its families."""
    lines = [line.rstrip().lstrip(" \ufeff") for line in lines_of(read_text(data))]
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
    report.stop_at_errors()
    return rows


def _cells(line: str) -> list[str]:
    cells = re.split(r"[\t;,]", line) if re.search(r"[\t;,]", line) else line.split()
    return [cell.strip().strip("\"'") for cell in cells]
