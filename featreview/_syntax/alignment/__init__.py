"""Linking the source words, through their glosses, to the words of the translation."""

from featreview._syntax.alignment._associations import Associations, associate
from featreview._syntax.alignment._classic import align_classic
from featreview._syntax.alignment._refined import align_refined

__all__ = ["Associations", "align_classic", "align_refined", "associate"]
