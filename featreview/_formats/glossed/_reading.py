"""From a file's bytes to its examples, whatever its format."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace

from lxml import etree

from featreview._formats.decoding import decode
from featreview._formats.elicitation_tool import is_elicitation_text
from featreview._formats.files import check_size, unpacked
from featreview._formats.glossed._cldf import find_header, read_cldf
from featreview._formats.glossed._conllu import read_glossed_conllu
from featreview._formats.glossed._flextext import read_flextext
from featreview._formats.glossed._gb4e import read_gb4e
from featreview._formats.glossed._records import NO_LINE, Record, Roles, to_example
from featreview._formats.glossed._three_lines import read_three_lines
from featreview._formats.glossed._toolbox import read_toolbox
from featreview._formats.glossed._translations import is_quoted
from featreview._formats.glossed._xigt import read_xigt
from featreview._formats.intake.source import is_corpus_table
from featreview._formats.limits import MAX_CELL_LENGTH, MEGABYTE
from featreview._formats.lines import check_line_count, with_line_feeds
from featreview._formats.problems import BadInput, Problem, Report, listed, quoted, refusal
from featreview._formats.whole_files import refuse_whole_file
from featreview._formats.xml_text import declared_encoding, parse_xml
from featreview._syntax.examples import Example

MAX_GLOSSED_BYTES = 50 * MEGABYTE
FORMATS = {
    "text": "Three-line text",
    "toolbox": "Toolbox",
    "flextext": "FLEx flextext",
    "gb4e": "LaTeX with gb4e",
    "cldf": "CLDF examples",
    "xigt": "Xigt",
    "conllu": "CoNLL-U",
}
_READERS: dict[str, Callable[[str], tuple[list[Record], Roles]]] = {
    "text": read_three_lines,
    "toolbox": read_toolbox,
    "flextext": lambda text: read_flextext(_xml(text)),
    "gb4e": read_gb4e,
    "cldf": read_cldf,
    "xigt": lambda text: read_xigt(_xml(text)),
    "conllu": read_glossed_conllu,
}
_SIGNS = {
    "xigt": r"<xigt-corpus\b",
    "flextext": r"<interlinear-text\b|\A\s{0,99}<\?xml",
    "gb4e": r"\\gll+(?![A-Za-z])[^\n]*(?:\\\\|\n[^\n]*\\\\|\n[^\n]*\n\s{0,99}\\glt)"
    r"|\\documentclass",
    "conllu": r"(?m)^ *1(?:\t[^\t\n]*){5}\t(?:\d+|_)\t|^# ?sent_id ?="
    r"|^1(?: +\S+){5} +\d+(?: +\S+){2} +_$",
    "toolbox": r"\A(?:[^\n]*\n){0,9}[ \t]*\\[A-Za-z_]+(?:\s[^\n]*)?\n\s{0,99}\\[A-Za-z_]",
}
_FOR_CORPORA = "A corpus is uploaded on the start page, or given to `featreview detect`."
IS_A_CORPUS = f"This looks like sentences with features, and not glossed text. {_FOR_CORPORA}"
_GLOSS_WITH_PARTS = re.compile(r"\w[-=.:]\w")
#: Enough to tell what a file is.
_SAMPLE_BYTES = 50_000
_MOST_LINE_NAMES = 60
# Text that was pasted from a word processor or a PDF has them.
_OTHER_LINE_ENDS = re.compile(r"[\v\f\x85\u2028\u2029]")


@dataclass(frozen=True)
class Choices:
    """What is left empty is guessed."""

    format: str = ""
    encoding: str = ""
    roles: Roles = Roles()  # noqa: RUF009


@dataclass(frozen=True)
class GlossedText:
    #: Every example, flagged or not, each with a name of its own.
    examples: list[Example]
    #: With the guesses filled in.
    choices: Choices
    #: The name of each line, with the first text that it holds.
    samples: dict[str, str]
    warnings: tuple[Problem, ...]


def read_glossed(data: bytes, choices: Choices = Choices()) -> GlossedText:
    """Raises `BadInput` for a file that cannot be read. A faulty example is only flagged."""
    data = unpacked(data)
    refuse_whole_file(data)
    check_size(data, MAX_GLOSSED_BYTES)
    if data.startswith((b"PK\x03\x04", b"%PDF", b"\xd0\xcf\x11\xe0", b"{\\rtf")):
        raise refusal(
            "This is a document, workbook or zip file. Save the examples as plain text. "
            + _FOR_CORPORA
        )
    decoded = decode(data, choices.encoding, declared=declared_encoding(data))
    check_line_count(decoded.text)
    text = _OTHER_LINE_ENDS.sub("\n", with_line_feeds(decoded.text)).replace("\ufeff", "")
    kind = choices.format or _format_of(text)
    is_unmarked = kind == "text" and not choices.format
    if is_unmarked and (is_corpus_table(text) or is_elicitation_text(text)):
        raise refusal(IS_A_CORPUS)
    records, guessed = _READERS[kind](text)
    if not records:
        raise refusal(f"Read as {FORMATS[kind]}, this file has no examples.")
    samples = _samples(records)
    for name in choices.roles:
        if name not in ("", NO_LINE, *samples):
            raise refusal(f"There is no line named {quoted(name)}, only {listed(samples)}.")
    roles = Roles(*(own or guess for own, guess in zip(choices.roles, guessed, strict=True)))
    roles = Roles(*(name if name in samples else NO_LINE for name in roles))
    report = Report()
    examples = _examples(records, roles, report)
    warnings = (*decoded.warnings, *report.problems())
    return GlossedText(examples, Choices(kind, decoded.encoding, roles), samples, warnings)


def plain_format(data: bytes) -> str:
    """The key in `FORMATS` of a file that is plainly glossed text or a treebank, or else empty."""
    start = data if len(data) <= _SAMPLE_BYTES else data[:_SAMPLE_BYTES].rpartition(b"\n")[0]
    try:
        text = with_line_feeds(decode(start).text)
    except BadInput:
        return ""
    if (kind := _format_of(text)) == "text":
        records, roles = read_three_lines(text)
        count = sum(_is_plainly_glossed(record, roles) for record in records)
        return kind if 4 * count > len(records) and not is_corpus_table(text) else ""
    return "" if kind == "flextext" and "<interlinear-text" not in text else kind


def _is_plainly_glossed(record: Record, roles: Roles) -> bool:
    """It has a gloss for each word, and a translation that is quoted or a gloss with parts."""
    has_parts = _GLOSS_WITH_PARTS.search(record.text(roles.glosses))
    is_marked = has_parts or is_quoted(record.text(roles.translation))
    return bool(is_marked) and not to_example(record, roles).flag


def _format_of(text: str) -> str:
    start = "\n".join(line[:2000] for line in text[:MEGABYTE].split("\n"))
    found = (kind for kind, sign in _SIGNS.items() if re.search(sign, start))
    return next(found, "") or ("cldf" if find_header(text) else "text")


def _examples(records: list[Record], roles: Roles, report: Report) -> list[Example]:
    examples = []
    repeats: Counter[str] = Counter()
    taken: set[str] = set()
    for number, record in enumerate(records, 1):
        if any(len(record.text(name)) > MAX_CELL_LENGTH for name in roles):
            cause = f"A line of this example is longer than {MAX_CELL_LENGTH:,} characters."
            raise refusal(cause, record.place)
        example = to_example(record, roles)
        name = typed = example.name or str(number)
        while name in taken:
            repeats[typed] += 1
            name = f"{typed}#{repeats[typed] + 1}"
        taken.add(name)
        examples.append(replace(example, name=name))
        if example.flag and not (example.tree and NO_LINE in roles):
            report.warn(re.sub(r": \d+ words, \d+ glosses", "", example.flag), record.place)
    return examples


def _samples(records: list[Record]) -> dict[str, str]:
    samples: dict[str, str] = {}
    for record in records:
        for name in record.lines:
            if name not in samples and len(samples) < _MOST_LINE_NAMES and record.text(name):
                samples[name] = record.text(name)[:200]
    return samples


def _xml(text: str) -> etree._Element:
    """Without the default namespace, so that the readers can ask for plain tags."""
    root = parse_xml(text)
    for element in root.iter(etree.Element):
        if element.prefix is None:
            element.tag = str(element.tag).rpartition("}")[2]
    return root
