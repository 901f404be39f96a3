"""What a word is cut into."""

from typing import NamedTuple

#: The states of the model: the edge of the word, a stem, a recurring piece that expresses nothing
#: in particular, and then one for each label.
EDGE, STEM, FILLER, FIRST_LABEL = range(4)


class Piece(NamedTuple):
    start: int
    end: int
    state: int


#: The pieces of one reading, from left to right.
Chain = list[Piece]
