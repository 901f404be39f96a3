"""The published method (Clark, Frederking and Levin 2008), kept exact as the baseline."""

from featreview._engine.classic._method import detect_classic

__all__ = ["detect_classic"]
