"""What an English word can be a form of, from LemmInflect's dictionary."""

from functools import lru_cache
from typing import NamedTuple

from featreview._engine.clustering._vocabulary import BARE_PARTICIPLES

# Where the dictionary's first lemma is the rarer one.
_NOUNS = {"leaves": "leaf", "people": "person", "persons": "person", "mrs": "mrs", "ms": "ms"}
# No word is this long, and the guesser is slow.
_LONGEST_GUESS = 30


class Readings(NamedTuple):
    """A word's lemma in each part of speech; empty where it cannot be one."""

    noun: str = ""
    verb: str = ""
    adjective: str = ""
    is_bare_verb: bool = False
    is_participle: bool = False


@lru_cache(maxsize=65536)
def look_up(word: str, *, is_name: bool = False) -> Readings:
    """The word is in lower case. If it may be a name, its ending is not guessed at."""
    import lemminflect

    lemmas: dict[str, tuple[str, ...]] = lemminflect.getAllLemmas(word)
    if not lemmas and "-" in word:
        head, _, last = word.rpartition("-")
        noun, verb, adjective, *flags = look_up(last, is_name=is_name)
        return Readings(
            noun and f"{head}-{noun}", verb and f"{head}-{verb}", adjective and word, *flags
        )
    if not lemmas and not is_name:
        lemmas = _guess(word)
    noun, verb, adjective = (lemmas.get(part, ("",))[0] for part in ("NOUN", "VERB", "ADJ"))
    is_past = verb not in ("", word) and not word.endswith(("s", "ing"))
    return Readings(
        _NOUNS.get(word, noun),
        verb,
        adjective,
        is_bare_verb=word in lemmas.get("VERB", ()),
        is_participle=is_past or word in BARE_PARTICIPLES,
    )


def _guess(word: str) -> dict[str, tuple[str, ...]]:
    import lemminflect

    if word.isascii() and word.isalpha() and 4 <= len(word) <= _LONGEST_GUESS:
        if word.endswith(("ed", "ing")):
            return dict(lemminflect.getAllLemmasOOV(word, "VERB"))
        if word.endswith("s") and not word.endswith(("ss", "us", "is")):
            return dict(lemminflect.getAllLemmasOOV(word, "NOUN"))
    return {}
