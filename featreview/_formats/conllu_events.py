"""A language model's events from CoNLL-U, a column at a time where that gives the same result.

Building every token takes most of the time of training. So a tidy file is checked and cut up with
arrays, and any doubt sends it to `conllu`, which alone tolerates, refuses and explains.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

import numpy as np
from numpy.typing import NDArray

from featreview._engine.arrays import Flags, Ints, offsets, ranges
from featreview._formats.conllu import parse_conllu
from featreview._formats.decoding import read_text
from featreview._formats.lines import with_line_feeds
from featreview._formats.problems import BadInput, Warn, ignore
from featreview._syntax.lm.events import Events
from featreview._syntax.lm.options import Options, Unit

_BLOCK = 1 << 19
_ID, _FORM, _LEMMA, _HEAD, _DEPS, _MISC = 0, 1, 2, 6, 8, 9

_Bytes = NDArray[np.uint8]


class _Untidy(Exception):
    pass


def read_events(data: bytes, options: Options, encoding: str = "", warn: Warn = ignore) -> Events:
    """The same as `Events.of(read_conllu(data, encoding), options)`."""
    text = with_line_feeds(read_text(data, encoding, warn))
    takes_every_word = options.punctuation and options.function_words and not options.enhanced
    if takes_every_word and not options.features and options.unit is not Unit.UPOS:
        try:
            return _skimmed(text, options)
        except (_Untidy, BadInput):
            pass
    return Events.of(parse_conllu(text), options)


def _skimmed(text: str, options: Options) -> Events:
    _require(text.count("\t", 0, _BLOCK) > 0 and "\ufeff" not in text)
    types: dict[str, int] = defaultdict(count().__next__)
    parts = []
    for block in _blocks(text):
        words, heads, sizes = _skim(block, options)
        parts.append((np.fromiter(map(types.__getitem__, words), np.int64), heads, sizes))
    typed, heads, sizes = map(np.concatenate, zip(*parts, strict=True))
    return Events.of_columns(options, [(word,) for word in types], typed, heads, sizes)


def _blocks(text: str) -> Iterator[bytes]:
    """Whole sentences, between empty lines."""
    start = 0
    while start < len(text):
        end = text.find("\n\n", start + _BLOCK)
        end = len(text) if end < 0 else end
        if block := text[start:end].strip("\n"):
            yield f"\n{block}\n\n".encode()
        start = end


def _skim(block: bytes, options: Options) -> tuple[list[str], Ints, Ints]:
    """Each word's text and head, and each sentence's size."""
    data = np.frombuffer(block, np.uint8)
    ends, tabs = np.flatnonzero(data == ord("\n")), np.flatnonzero(data == ord("\t"))
    starts = np.append(0, ends[:-1] + 1)
    is_blank = starts == ends
    rows = np.flatnonzero(~is_blank & (data[starts] != ord("#")))
    _require(len(tabs) == 9 * len(rows) > 0)
    # Each row's cell n lies between its edges n and n + 1.
    edges = np.vstack([starts[rows] - 1, tabs.reshape(-1, 9).T, ends[rows]])
    _require((edges[1:] - edges[:-1] > 1).all(), data[edges[_MISC] + 1] != ord(" "))
    ids, after = _numbers(data, edges[_ID] + 1)
    is_word, is_range = after == edges[_ID + 1], data[after] == ord("-")
    is_empty_node = data[after] == ord(".")
    _require(is_word | is_range | is_empty_node, is_empty_node | (data[starts[rows]] != ord("0")))

    sentences = np.cumsum(is_blank)[rows] - 1
    sizes = np.bincount(sentences[is_word], minlength=sentences[-1] + 1)
    before, size = offsets(sizes)[sentences], sizes[sentences]
    _require(size > 0, ids == np.cumsum(is_word) - before + is_range)
    dashes = after[is_range]
    last, after = _numbers(data, dashes + 1)
    _require(after == edges[_ID + 1, is_range], data[dashes + 1] != ord("0"))
    _require(ids[is_range] <= last, last <= size[is_range])
    is_unusual = is_empty_node | ~_has_plain_deps(data, edges, size)
    is_unusual |= is_range & ~_is_blank(data, edges, _HEAD)
    blanks = starts[is_blank]
    for sentence in np.unique(sentences[is_unusual]).tolist():
        next(parse_conllu(block[blanks[sentence] : blanks[sentence + 1]].decode()))

    edges, before = edges[:, is_word], before[is_word]
    heads, after = _numbers(data, edges[_HEAD] + 1)
    _require(after == edges[_HEAD + 1], heads <= size[is_word])
    _require_no_cycle(np.append(0, np.where(heads, heads + before, 0)))
    has_lemma = ~_is_blank(data, edges, _LEMMA) & (options.unit is Unit.LEMMA)
    first = np.where(has_lemma, edges[_LEMMA], edges[_FORM]) + 1
    tab = np.where(has_lemma, edges[_LEMMA + 1], edges[_FORM + 1])
    words = data[_spans(first, tab + 1)].tobytes().decode().split("\t")[:-1]
    return words, ids[is_word] - 1 if options.strings else heads, sizes[sizes > 0]


def _has_plain_deps(data: _Bytes, edges: Ints, size: Ints) -> Flags:
    """For each row: it has no enhanced dependencies, or each is HEAD: with a word as HEAD."""
    places = _spans(edges[_DEPS], edges[_DEPS + 1])
    places = places[(data[places] == ord("\t")) | (data[places] == ord("|"))]
    rows = np.cumsum(data[places] == ord("\t")) - 1
    heads, after = _numbers(data, places + 1)
    is_odd = (after == places + 1) | (data[after] != ord(":")) | (heads > size[rows])
    is_plain = _is_blank(data, edges, _DEPS)
    return is_plain | ~np.isin(np.arange(len(size)), rows[is_odd])


def _is_blank(data: _Bytes, edges: Ints, column: int) -> Flags:
    is_short = edges[column + 1] - edges[column] == 2
    return np.asarray(is_short & (data[edges[column] + 1] == ord("_")))


def _numbers(data: _Bytes, places: Ints) -> tuple[Ints, Ints]:
    """The value of up to five digits from each place on, and the place after them."""
    values = np.zeros(len(places), np.int64)
    for _ in range(5):
        digits = data[places] - np.uint8(ord("0"))
        if not (is_digit := digits < 10).any():
            break
        values, places = np.where(is_digit, values * 10 + digits, values), places + is_digit
    return values, places


def _spans(starts: Ints, ends: Ints) -> Ints:
    """Every place from each start up to its end."""
    return ranges(starts, ends - starts)[1]


def _require_no_cycle(heads: Ints) -> None:
    for _ in range(len(heads).bit_length()):
        heads = heads[heads]
    _require(heads == 0)


def _require(*conditions: bool | np.bool_ | Flags) -> None:
    if not all(np.all(condition) for condition in conditions):
        raise _Untidy
