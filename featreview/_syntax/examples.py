"""An example of glossed text, and what a person may change in its analysis."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from featreview._syntax.trees import Tree

#: The numbers, counted from 1, of a source word and of an English word.
Link = tuple[int, int]

#: A longer line is a paragraph: it is kept and flagged, but not aligned.
MAX_WORDS = 200


def is_punctuation(word: str) -> bool:
    return bool(word) and not any(map(str.isalnum, word)) and word not in ("∅", "_", "***")


@dataclass(frozen=True)
class Example:
    words: tuple[str, ...]
    #: As the file has them: there may be more or fewer than there are words.
    glosses: tuple[str, ...] = ()
    translation: str = ""
    name: str = ""
    language: str = ""
    #: The linguist's mark before the sentence: "*", "??".
    judgement: str = ""
    #: What the user supplied, if anything: the English tree, the links, the source's own tree.
    english: Tree | None = None
    links: frozenset[Link] | None = None
    tree: Tree | None = None
    #: What else was printed with it: a line in another script, a citation, a second reading.
    note: str = ""

    @cached_property
    def word_glosses(self) -> tuple[str, ...]:
        """One for each word. Lines that do not match up are paired from the left."""
        if len(self.glosses) == len(self.words):
            return self.glosses
        remaining = (gloss for gloss in self.glosses if not is_punctuation(gloss))
        return tuple("" if is_punctuation(word) else next(remaining, "") for word in self.words)

    @property
    def is_too_long(self) -> bool:
        english = self.english.tokens if self.english else self.translation.split()
        return max(len(self.words), len(english)) > MAX_WORDS

    @property
    def flag(self) -> str:
        """Why its projection is not to be trusted, or nothing."""
        reasons = []
        words, glosses = (
            sum(not is_punctuation(token) for token in line) for line in (self.words, self.glosses)
        )
        if not self.words:
            reasons.append("It has no words.")
        elif not any(self.glosses):
            reasons.append("It has no glosses.")
        elif len(self.words) != len(self.glosses) and words != glosses:
            reasons.append(f"The lines do not match up: {words} words, {glosses} glosses.")
        if not self.translation and not self.english:
            reasons.append("It has no translation.")
        if self.is_too_long:
            reasons.append(f"It is longer than {MAX_WORDS} words.")
        return " ".join(reasons)


@dataclass(frozen=True)
class Edits:
    """One person's corrections to one example. What she left alone is projected anew each time."""

    #: True for a link that she drew, False for one that she removed.
    links: Mapping[Link, bool] = field(default_factory=dict)
    #: By the word's number, in the order in which she set them.
    english_heads: Mapping[int, int] = field(default_factory=dict)
    heads: Mapping[int, int] = field(default_factory=dict)
    relations: Mapping[int, str] = field(default_factory=dict)
    parts_of_speech: Mapping[int, str] = field(default_factory=dict)
