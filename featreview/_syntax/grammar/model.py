"""All that translating needs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from featreview._syntax.grammar.english import Word
from featreview._syntax.grammar.factors import Factors
from featreview._syntax.grammar.morphology import Morphology
from featreview._syntax.grammar.rules import RuleTable
from featreview._syntax.grammar.words import WordTable
from featreview._syntax.lm import Model


class Weights(NamedTuple):
    """A weight for each feature of a derivation. Probabilities count by their log to base 10."""

    # Summed over the rules.
    backward: float = 0.4
    forward: float = 0.6
    lexical_backward: float = 0.5
    lexical_forward: float = 0.15
    rules: float = 0
    words: float = 1.4
    gaps: float = 0
    #: One over the number of times that the rule was seen.
    rarity: float = -1
    generated: float = 0
    glue: float = -1.5
    inverted_glue: float = -0.3
    dropped: float = -1.2
    unknown: float = -2
    # Of the whole.
    string_model: float = 1
    chain_model: float = 0.3
    #: Gaps with dependents that were filled by something without a single head.
    headless: float = -0.5
    #: Gaps that were filled by a verb in another form than the rule was seen with.
    misinflected: float = -2.5


class LanguageModels(NamedTuple):
    strings: Model
    #: Strings in which tags stand for the content words.
    shapes: Model
    #: Head chains of lemmas.
    chains: Model


@dataclass(frozen=True)
class Grammar:
    rules: RuleTable
    factors: Factors
    words: WordTable
    english: Mapping[str, Word]
    models: LanguageModels
    morphology: Morphology
    #: Whether most English sentences began with a capital.
    capitals: bool
    weights: Weights = field(default_factory=Weights)
