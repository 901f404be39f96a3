"""The default method: cut words into morphs, and say what each expresses. See docs/morph.md."""

from featreview._engine.morph._method import detect_morph

__all__ = ["detect_morph"]
