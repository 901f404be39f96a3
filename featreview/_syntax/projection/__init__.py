"""From the English tree, across the links, to a tree over the source words."""

from featreview._syntax.projection._brackets import brackets
from featreview._syntax.projection._classic import project_classic
from featreview._syntax.projection._habits import Habits, learn_directions, learn_moves
from featreview._syntax.projection._labels import labelled
from featreview._syntax.projection._refined import project_refined
from featreview._syntax.projection._words import source_words

__all__ = [
    "Habits",
    "brackets",
    "labelled",
    "learn_directions",
    "learn_moves",
    "project_classic",
    "project_refined",
    "source_words",
]
