"""Finding the translation that needs the least editing to fit another sentence."""

import re
from collections.abc import Iterable

from featreview._engine.sentences import Sentence


def most_similar(sentence: Sentence, others: Iterable[Sentence]) -> Sentence | None:
    """The closest translated one: of the same lexical cluster if possible, and of equals the last.

    So pass `others` in the order of translating. None if no other sentence is translated.
    """
    words, meaning = _words(sentence), _meaning(sentence)

    def closeness(other: Sentence) -> tuple[bool, float, float]:
        theirs = _words(other)
        shared_words = len(words & theirs) / max(len(words | theirs), 1)
        # A changed value and an added one are each one difference.
        differences = len({item[:2] for item in meaning ^ _meaning(other)})
        if other.lexical_cluster == sentence.lexical_cluster:
            return True, -differences, shared_words
        return False, shared_words, -differences

    translated = [other for other in others if other.target.strip() and other != sentence]
    return max(reversed(translated), key=closeness, default=None)


def _words(sentence: Sentence) -> set[str]:
    return set(re.findall(r"\w+", sentence.source.casefold()))


def _meaning(sentence: Sentence) -> set[tuple[str, ...]]:
    return {*sentence.structure.assignments, *((role,) for role in sentence.structure.roles)}
