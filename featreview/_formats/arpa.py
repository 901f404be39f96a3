"""Language models as ARPA files, and raw counts as SRILM's `ngram-count -read` takes them."""

import json
import math
import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field

import numpy as np
from numpy.typing import NDArray

from featreview._engine.arrays import Floats, Ints
from featreview._formats.decoding import decode
from featreview._formats.files import unpacked
from featreview._formats.limits import MAX_UNPACKED_BYTES
from featreview._formats.lines import lines_of
from featreview._formats.problems import quoted, refusal
from featreview._syntax.lm.counts import Counts, word_ids
from featreview._syntax.lm.events import SYMBOLS
from featreview._syntax.lm.model import NEVER, Model
from featreview._syntax.lm.options import Options

#: A model is several times the size of its treebank's text.
MAX_MODEL_BYTES = MAX_UNPACKED_BYTES
_MAX_ORDER = 20
#: Other programs skip a comment before \data\.
_OPTIONS = "# featreview "
_SIZE = re.compile(r"ngram\s+([0-9]{1,4})\s*=\s*([0-9]{1,12})")
_BLOCK = 1 << 16

_Lines = Iterator[tuple[int, str]]
_Texts = NDArray[np.object_]


def write_arpa(model: Model) -> Iterator[bytes]:
    sizes = [np.count_nonzero(~np.isnan(level)) for level in model.log_probabilities]
    header = [_OPTIONS + json.dumps(asdict(model.options)), "", "\\data\\"]
    header += [f"ngram {order}={size}" for order, size in enumerate(sizes, 1)]
    yield "\n".join([*header, ""]).encode()
    words = _Words(model.vocabulary)
    for order in range(1, model.order + 1):
        yield b"\n\\%d-grams:\n" % order
        for rows, log_probabilities, backoffs in model.ngrams(order):
            ends = _printed("\t%.6f\n", backoffs) if order < model.order else "\n"
            # In two halves, since few probabilities are the same but many of their halves are.
            high, low = np.divmod(np.rint(log_probabilities * -1e6).astype(np.int64), 1000)
            start = _printed("-%.3f", high / 1000), _printed("%03d\t", low)
            yield _joined(*start, *words.columns(rows), ends)
    yield b"\n\\end\\\n"


def write_counts(counts: Counts) -> Iterator[bytes]:
    words = _Words(counts.vocabulary)
    for order, occurrences in enumerate(counts.occurrences, 1):
        seen = np.flatnonzero(occurrences)
        for part in np.split(seen, range(_BLOCK, len(seen), _BLOCK)):
            rows = word_ids(counts.keys[:order], part)
            yield _joined(*words.columns(rows), _printed("\t%d\n", occurrences[part]))


class _Words:
    def __init__(self, vocabulary: list[str]) -> None:
        self._first = np.array(vocabulary, object)
        self._later = np.array([f" {word}" for word in vocabulary], object)

    def columns(self, rows: Ints) -> list[_Texts]:
        return [self._first[rows[:, 0]], *self._later[rows.T[1:]]]


def _joined(first: _Texts, *others: _Texts | str) -> bytes:
    cells = np.empty((len(first), 1 + len(others)), object)
    for number, column in enumerate((first, *others)):
        cells[:, number] = column
    return "".join(cells.ravel().tolist()).encode()


def _printed(pattern: str, numbers: Floats | Ints) -> _Texts:
    """Printing numbers is most of the work of writing, and many are the same."""
    different, positions = np.unique(numbers, return_inverse=True)
    return np.array([pattern % number for number in different.tolist()], object)[positions]


@dataclass(slots=True)
class _Section:
    words: "array[int]" = field(default_factory=lambda: array("q"))
    lines: "array[int]" = field(default_factory=lambda: array("q"))
    log_probabilities: "array[float]" = field(default_factory=lambda: array("d"))
    backoffs: "array[float]" = field(default_factory=lambda: array("d"))


def read_arpa(data: bytes, assumed: Options | None = None) -> Model:
    """Plain or gzipped. Another program's file does not say how it was made: see `assumed`."""
    lines = _lines(decode(unpacked(data, MAX_MODEL_BYTES)).text)
    options = _preamble(lines) or assumed or Options()
    sizes: list[int] = []
    number, line = next(lines)
    while (size := _SIZE.fullmatch(line)) and int(size[1]) == len(sizes) + 1 <= _MAX_ORDER:
        sizes.append(int(size[2]))
        number, line = next(lines)
    if not sizes:
        _expect("ngram 1=", number, line)
    ids = {symbol: number for number, symbol in enumerate(SYMBOLS)}
    sections = [_Section() for _ in sizes]
    for order, (section, promised) in enumerate(zip(sections, sizes, strict=True), 1):
        _expect(f"\\{order}-grams:", number, line)
        number, line = _read_section(lines, order, ids, section)
        if line and len(section.lines) != promised:
            cause = f"The header promises {promised:,} {order}-grams, not {len(section.lines):,}."
            raise refusal(cause, f"line {number}")
    _expect("\\end\\", number, line)
    return _model(options, list(ids), sections)


def _lines(text: str) -> _Lines:
    """Those that hold something, and then an empty one for ever."""
    last = 1
    for number, typed in enumerate(lines_of(text), 1):
        if line := typed.strip(" \t"):
            last = number
            yield number, line
    while True:
        yield last, ""


def _expect(wanted: str, number: int, line: str) -> None:
    if line != wanted or wanted.endswith("="):
        found = f"not {quoted(line)}" if line else "but the file ends: it was cut short"
        raise refusal(f"“{wanted}” should come here, {found}.", f"line {number}")


def _preamble(lines: _Lines) -> Options | None:
    options = None
    for number, line in lines:
        if not line:
            raise refusal("This is no ARPA model: it ends with no “\\data\\”.", f"line {number}")
        if line == "\\data\\":
            break
        if line.startswith(_OPTIONS + "{"):
            options = _options(line.removeprefix(_OPTIONS), number)
    return options


def _options(text: str, number: int) -> Options:
    try:
        return Options.from_dict(json.loads(text))
    except (ValueError, TypeError, RecursionError):
        cause = "These options are damaged, or come from a later version of featreview."
        raise refusal(cause, f"line {number}") from None


def _read_section(
    lines: _Lines, order: int, ids: dict[str, int], into: _Section
) -> tuple[int, str]:
    """Gives the line that follows it."""
    for number, line in lines:
        if not line or line[0] == "\\":
            break
        # Not `split()`: another program's words may hold no-break spaces.
        cells = line.replace("\t", " ").split(" ")
        if "" in cells:
            cells = list(filter(None, cells))
        try:
            log_probability = float(cells[0])
            backoff = float(cells.pop()) if len(cells) == order + 2 else 0.0
        except ValueError:
            log_probability = backoff = math.nan
        if len(cells) != order + 1 or not (log_probability <= 0 and backoff < -NEVER):
            cause = f"{quoted(line)} is not a log probability (0 or less), a {order}-gram and "
            raise refusal(cause + "perhaps a back-off weight.", f"line {number}")
        if order == 1:
            ids.setdefault(cells[1], len(ids))
        try:
            into.words.extend(map(ids.__getitem__, cells[1:]))
        except KeyError as error:
            cause = f"The word {quoted(error.args[0])} is not among the 1-grams."
            raise refusal(cause, f"line {number}") from None
        into.lines.append(number)
        into.log_probabilities.append(log_probability)
        into.backoffs.append(backoff)
    return number, line


def _model(options: Options, vocabulary: list[str], sections: Sequence[_Section]) -> Model:
    size = len(vocabulary)
    rows = [np.asarray(each.words).reshape(-1, order) for order, each in enumerate(sections, 1)]
    positions = [np.zeros(len(each), np.int64) for each in rows]
    model = Model(options, vocabulary, [], [], [])
    for level, section in enumerate(sections):
        # Longer n-grams take part, since pruning may have removed their histories.
        wanted = [positions[n] * size + rows[n][:, level] for n in range(level, len(rows))]
        keys = np.unique(np.concatenate(wanted)) if level else np.arange(size)
        positions[level:] = [np.searchsorted(keys, each) for each in wanted]
        _refuse_repeats(positions[level], section.lines)
        log_probabilities = np.full(len(keys), np.nan if level else NEVER)
        log_probabilities[positions[level]] = np.maximum(section.log_probabilities, NEVER)
        backoffs = np.zeros(len(keys))
        backoffs[positions[level]] = np.maximum(section.backoffs, NEVER)
        model.keys.append(keys)
        model.log_probabilities.append(log_probabilities)
        model.backoffs.append(backoffs)
    return model


def _refuse_repeats(positions: Ints, lines: Sequence[int]) -> None:
    repeated = np.flatnonzero(np.bincount(positions) > 1)
    if len(repeated):
        first, second = np.flatnonzero(positions == repeated[0])[:2].tolist()
        raise refusal(f"This n-gram is on line {lines[first]} too.", f"line {lines[second]}")
