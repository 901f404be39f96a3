"""Where the words, arcs and links of two linked trees go in a picture. The English is on top."""

import unicodedata
from collections import Counter
from typing import NamedTuple

from featreview._syntax.linked import Linked
from featreview._syntax.trees import Tree

_LETTER, _PADDING, _GAP = 9, 18, 12
_LEVEL, _BETWEEN, _MARGIN = 24, 64, 14
_ENGLISH_HEIGHT, _SOURCE_HEIGHT = 30, 62


class Box(NamedTuple):
    number: int
    form: str
    gloss: str
    upos: str
    #: The form of its head; empty for the root.
    head: str
    #: The forms of the words that it is linked to.
    linked: str
    x: int
    width: int

    @property
    def middle(self) -> int:
        return self.x + self.width // 2


class Arc(NamedTuple):
    path: str
    arrow: str
    label: str
    x: int
    y: int


class Row(NamedTuple):
    side: str
    y: int
    height: int
    boxes: list[Box]
    arcs: list[Arc]


class Line(NamedTuple):
    source: int
    target: int
    path: str


class Drawing(NamedTuple):
    width: int
    height: int
    rows: list[Row]
    lines: list[Line]
    #: Of the source. The English always runs from left to right.
    direction: str = "ltr"


def draw(linked: Linked) -> Drawing:
    counterparts = [(s, linked.english.tokens[t - 1].form) for s, t in sorted(linked.links)]
    english, source = _boxes(linked.english, []), _boxes(linked.source, counterparts)
    width = max(_extent(english), _extent(source))
    english, source = (_spread(boxes, width) for boxes in (english, source))
    direction = _direction(linked.source)
    if direction == "rtl":
        source = [box._replace(x=width + 2 * _MARGIN - box.x - box.width) for box in source]
    above, below = _levels(linked.english), _levels(linked.source)
    english_y = _MARGIN + _LEVEL * max(above, default=0)
    source_y = english_y + (_ENGLISH_HEIGHT + _BETWEEN if english else 0)
    bottom, top = source_y + _SOURCE_HEIGHT, english_y + _ENGLISH_HEIGHT
    upper = _arcs(linked.english, english, above, english_y, -1)
    lower = _arcs(linked.source, source, below, bottom, 1)
    rows = [
        Row("english", english_y, _ENGLISH_HEIGHT, english, upper),
        Row("source", source_y, _SOURCE_HEIGHT, source, lower),
    ]
    lines = [
        Line(s, t, f"M{english[t - 1].middle} {top}L{source[s - 1].middle} {source_y}")
        for s, t in sorted(linked.links)
    ]
    height = bottom + _LEVEL * max(below) + _MARGIN
    return Drawing(width + 2 * _MARGIN, height, rows, lines, direction)


def draw_english(tree: Tree) -> Drawing:
    boxes, levels = _boxes(tree, []), _levels(tree)
    width, y = _extent(boxes), _MARGIN + _LEVEL * max(levels, default=0)
    boxes = _spread(boxes, width)
    row = Row("english", y, _ENGLISH_HEIGHT, boxes, _arcs(tree, boxes, levels, y, -1))
    return Drawing(width + 2 * _MARGIN, y + _ENGLISH_HEIGHT + _MARGIN, [row], [])


def _direction(tree: Tree) -> str:
    """That of most of its letters, since a sentence may begin with a foreign name."""
    kinds = Counter(unicodedata.bidirectional(c) for token in tree.tokens for c in token.form)
    return "rtl" if kinds["R"] + kinds["AL"] > kinds["L"] else "ltr"


def _boxes(tree: Tree, counterparts: list[tuple[int, str]]) -> list[Box]:
    boxes = []
    for number, token in enumerate(tree.tokens, 1):
        gloss = token.misc.get("Gloss", "")
        letters = max(_letters(token.form), _letters(gloss), len(token.upos) - 1, 2)
        head = tree.tokens[token.head - 1].form if token.head else ""
        linked = " ".join(form for word, form in counterparts if word == number)
        width = _LETTER * letters + _PADDING
        boxes.append(Box(number, token.form, gloss, token.upos, head, linked, 0, width))
    return boxes


def _letters(text: str) -> int:
    spacing = [c for c in text if not unicodedata.combining(c)]
    return len(spacing) + sum(unicodedata.east_asian_width(c) in "WF" for c in spacing)


def _extent(boxes: list[Box]) -> int:
    return sum(box.width + _GAP for box in boxes)


def _spread(boxes: list[Box], width: int) -> list[Box]:
    """Both rows over the same width, so that the links slant little."""
    gap = _GAP + (width - _extent(boxes)) // max(len(boxes), 1)
    placed, x = [], _MARGIN + gap // 2
    for box in boxes:
        placed.append(box._replace(x=x))
        x += box.width + gap
    return placed


def _levels(tree: Tree) -> list[int]:
    """For each word: its arc passes over all shorter arcs in its way, and the root's over all."""
    spans = [sorted((n, token.head or n)) for n, token in enumerate(tree.tokens, 1)]
    highest, levels = [0] * (len(spans) + 1), [0] * len(spans)
    for place in sorted(range(len(spans)), key=lambda n: spans[n][1] - spans[n][0]):
        left, right = spans[place]
        if left < right:
            levels[place] = max(highest[left:right]) + 1
            highest[left:right] = [levels[place]] * (right - left)
    return [level or max(highest) + 1 for level in levels]


def _arcs(tree: Tree, boxes: list[Box], levels: list[int], y: int, way: int) -> list[Arc]:
    """`way` is -1 for arcs above their words, and 1 for arcs below."""
    arcs = []
    for token, box, level in zip(tree.tokens, boxes, levels, strict=True):
        x, far, tip = box.middle, y + way * _LEVEL * level, y + way * 7
        start, path = x, f"M{x} {far}V{tip}"
        if token.head:
            above = boxes[token.head - 1].middle
            side = 1 if above < x else -1
            start = above + side * max(4, 16 - 3 * level)
            near, bend = far - way * 8, side * 8
            path = f"M{start} {y}V{near}Q{start} {far} {start + bend} {far}"
            path += f"H{x - bend}Q{x} {far} {x} {near}V{tip}"
        arrow = f"M{x} {y}L{x - 4} {tip}H{x + 4}Z"
        label = "" if token.deprel == "dep" else token.deprel
        arcs.append(Arc(path, arrow, label, (start + x) // 2, far))
    return arcs
