"""Cutting source words into the stems and affixes of the judged lexicon, and naming their senses.

Glossing knows what a sentence means. A sentence to translate comes without that, so a word is cut
where that leaves the stem that glossing found most often.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from featreview._engine.affixes import Affix
from featreview._engine.glossing import gloss_sentences
from featreview._engine.lexicon import Entry
from featreview._engine.results import Condition, Kind
from featreview._engine.sentences import Sentence
from featreview._engine.structures import FeatureStructure
from featreview._engine.text import LetterCase, Orthography
from featreview._syntax.grammar.rules import as_symbol
from featreview._syntax.grammar.unification import ANYTHING, Alternatives, Features

_SHORTEST_STEM = 2
_LONGEST_WORD = 100
#: Partial cuts of one word that are followed up.
_MOST_CUTS = 500


class Reading(NamedTuple):
    #: As the rules have it: "-lar:PL". Allomorphs share it.
    symbol: str
    features: Alternatives = ANYTHING


class Piece(NamedTuple):
    """A word, a stem or an affix of a sentence."""

    text: str
    readings: tuple[Reading, ...]

    def symbol_in(self, structure: FeatureStructure | None) -> str:
        """That of the fullest sense that is true of the sentence."""
        if structure is None or len(self.readings) == 1:
            return self.readings[0].symbol
        return max(self.readings, key=lambda r: max(_fit(f, structure) for f in r.features)).symbol


@dataclass(frozen=True)
class Morphology:
    letter_case: LetterCase = LetterCase.FOLD
    #: By form: "ka" for a word, "ni-", "-ta-" or "-lar" for an affix.
    readings: Mapping[str, tuple[Reading, ...]] = field(default_factory=dict)
    stems: Mapping[str, int] = field(default_factory=dict)

    @classmethod
    def of(
        cls, entries: Sequence[Entry], sentences: Sequence[Sentence], letter_case: LetterCase
    ) -> "Morphology":
        """The corpus's sentences, with their default values filled in, show the stems."""
        orthography = Orthography.of([s.target for s in sentences], letter_case)
        senses: dict[str, dict[str, set[Features]]] = defaultdict(lambda: defaultdict(set))
        for entry in (entry for entry in entries if entry.is_morph):
            for form, sense in ((form, sense) for form in entry.forms for sense in entry.senses):
                name = form if entry.kind is Kind.AFFIX else form.strip("-=")
                meanings = frozenset(meaning.constraint for meaning in sense.meanings)
                symbol = as_symbol(f"{entry.form}:{sense.gloss}")
                senses[orthography.spell(name)][symbol].add(
                    Features(meanings, frozenset(sense.conditions))
                )
        stems = Counter(
            orthography.spell("".join(morph.text for morph in word.morphs if not morph.tags))
            for glossed in gloss_sentences(sentences, entries, orthography)
            for word in glossed.words
        )
        readings = {
            form: tuple(Reading(symbol, frozenset(each)) for symbol, each in own.items())
            for form, own in senses.items()
        }
        return cls(orthography.letter_case, readings, {s: n for s, n in stems.items() if s})

    def spell(self, typed: str) -> str:
        return as_symbol(self._orthography.spell(typed))

    def pieces(self, typed: str) -> list[Piece]:
        """An infix follows the stem."""
        word = self.spell(typed)
        if word in self.readings and Affix.of(word).letters == word:
            return [Piece(typed, self.readings[word])]
        before, stem, after = self._cut(word)
        return [
            *(Piece(form, self.readings[form]) for form in before),
            Piece(
                typed if stem == word else stem,
                (Reading(as_symbol(stem) if before or after else stem),),
            ),
            *(Piece(form, self.readings[form]) for form in after),
        ]

    def _cut(self, word: str) -> "_Cut":
        cuts = [_Cut((), word, ())]
        if not self._affixes or len(word) > _LONGEST_WORD:
            return cuts[0]
        seen = {word}
        for cut in cuts:
            for shorter in self._peeled(cut) if len(cuts) < _MOST_CUTS else ():
                if len(shorter.stem) >= _SHORTEST_STEM and shorter.stem not in seen:
                    seen.add(shorter.stem)
                    cuts.append(shorter)
        return max(cuts, key=lambda cut: (self.stems.get(cut.stem, 0), -len(cut.stem)))

    def _peeled(self, cut: "_Cut") -> Iterator["_Cut"]:
        """With one more affix taken off. One written "-ta-" may stand on either side, or inside."""
        before, stem, after = cut
        for form, (left, letters, right) in self._affixes:
            if letters not in stem or form in before or form in after:
                continue
            if left and stem.endswith(letters):
                yield _Cut(before, stem.removesuffix(letters), (form, *after))
            if right and stem.startswith(letters):
                yield _Cut((*before, form), stem.removeprefix(letters), after)
            inner = stem[0] + stem[1:].replace(letters, "", 1)
            if left and right and inner in self.stems:
                yield _Cut(before, inner, (form, *after))

    @cached_property
    def _orthography(self) -> Orthography:
        return Orthography(self.letter_case)

    @cached_property
    def _affixes(self) -> list[tuple[str, Affix]]:
        return [(form, Affix.of(form)) for form in self.readings if Affix.of(form).letters != form]


class _Cut(NamedTuple):
    before: tuple[str, ...]
    stem: str
    after: tuple[str, ...]


def _fit(features: Features, structure: FeatureStructure) -> int:
    constraints = features.meanings | features.conditions
    return len(constraints) if all(_holds(each, structure) for each in constraints) else -1


def _holds(constraint: Condition, structure: FeatureStructure) -> bool:
    """A feature that names no role may be about any."""
    context, feature, values = constraint
    if not feature:
        return context in structure.roles
    contexts = [context] if context else ["", *structure.roles]
    return any(structure.value(each, feature) in values for each in contexts)
