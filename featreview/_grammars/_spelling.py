"""One spelling for a word of a glossed example and for the same word as someone types it."""

import regex

from featreview._syntax.examples import is_punctuation
from featreview._syntax.grammar.model import Grammar

# Glossing writes a typed hyphen or equals sign as a look-alike.
_BOUNDARIES = str.maketrans("", "", "-=\u2010\ua78a")
#: An apostrophe may be a letter.
_EDGES = regex.compile(r"(?V1)([\p{P}--['‘’=-]]*)(.*?)([\p{P}--['‘’=-]]*)")


def unsegmented(word: str) -> str:
    return word if is_punctuation(word) else word.translate(_BOUNDARIES)


def typed_words(text: str, grammar: Grammar) -> list[str]:
    """Punctuation is parted from a word, unless the grammar knows the two together.

    An unknown word keeps its hyphens, since it is passed through.
    """
    words = []
    for typed in text.split():
        parts = _EDGES.fullmatch(typed)
        if not parts or grammar.words.translations(grammar.morphology.spell(unsegmented(typed))):
            words.append(unsegmented(typed))
        else:
            bare = unsegmented(parts[2])
            word = bare if _is_known(bare, grammar) else parts[2]
            words += [*parts[1], *filter(None, [word]), *parts[3]]
    return words


def _is_known(word: str, grammar: Grammar) -> bool:
    symbols = [piece.readings[0].symbol for piece in grammar.morphology.pieces(word)]
    return any(grammar.words.translations(s) or grammar.factors.slots(s) for s in symbols)
