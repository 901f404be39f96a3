"""Competitive linking: the surest link first, and each link speaks for its neighbours."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from featreview._syntax.alignment._associations import Associations, english_key, word_key
from featreview._syntax.alignment._matches import matches
from featreview._syntax.english import words
from featreview._syntax.examples import Example, Link
from featreview._syntax.glosses import is_content, read_gloss
from featreview._syntax.trees import Tree

_NEIGHBOUR_WEIGHT = 0.25
_OTHER_SIDE = 0.8
_SURE = 0.7
_POSITION_WEIGHT = 0.1
_NOMINAL = {"NOUN", "PROPN"}


class _Candidate(NamedTuple):
    source: int
    #: The piece of the gloss. Each is linked once.
    piece: str
    target: int
    score: float

    @property
    def is_content(self) -> bool:
        return self.piece.isalpha() and not words.closed_class(self.piece)


def align_refined(example: Example, english: Tree, associations: Associations | None) -> set[Link]:
    """Without associations, only what the glosses say: associations are learned from the rest."""
    linker = _Linker(example, english, associations or {})
    candidates = list(linker.by_gloss())
    # Content words first: they tell one "the" from another.
    linker.compete([c for c in candidates if c.score >= 0.8 and c.is_content], least=0)
    linker.compete(candidates, least=0.3)
    linker.share()
    if associations is not None:
        linker.compete(list(linker.leftovers()), least=0.45)
    return linker.links


class _Linker:
    def __init__(self, example: Example, english: Tree, associations: Associations) -> None:
        self.forms = dict(enumerate(example.words, 1))
        self.glosses = {
            n: read_gloss(example.word_glosses[n - 1], form) for n, form in self.forms.items()
        }
        self.known = {n: associations.get(word_key(example, n), {}) for n in self.forms}
        self.tokens = dict(enumerate(english.tokens, 1))
        self.lemmas = {n: english_key(token) for n, token in self.tokens.items()}
        self.children = english.children()
        self.links: set[Link] = set()
        self.spent: set[tuple[int, str]] = set()
        #: How near a source word stands to those that are linked to an English word's neighbours.
        self.nearness: dict[Link, float] = defaultdict(float)

    def association(self, source: int, target: int) -> float:
        return self.known[source].get(self.lemmas[target], 0)

    def by_gloss(self) -> Iterator[_Candidate]:
        for source, target in product(self.forms, self.tokens):
            found = list(matches(self.forms[source], self.glosses[source], self.tokens[target]))
            if self.association(source, target) == 1 and not found:
                found = [("taught", 0.7)]
            if self.association(source, target) >= 0:
                yield from (_Candidate(source, piece, target, score) for piece, score in found)

    def compete(self, candidates: list[_Candidate], least: float) -> None:
        taken = {target for _, target in self.links}
        while candidates := [
            c for c in candidates if c.target not in taken and c[:2] not in self.spent
        ]:
            best = max(candidates, key=self._worth)
            if self._worth(best) < least:
                return
            self._link(best)
            taken.add(best.target)

    def share(self) -> None:
        """A word left over may repeat another: a second negation, a doubled pronoun."""
        for source in self._free_sources():
            gloss = self.glosses[source]
            if gloss.upos in ("DET", "ADP", "AUX", "PUNCT", "CCONJ", "SCONJ"):
                continue
            found = [
                _Candidate(source, piece, target, score)
                for target, token in self.tokens.items()
                for piece, score in matches(self.forms[source], gloss, token)
                if score >= 0.6 and self.association(source, target) >= 0
            ]
            if found:
                self._link(max(found, key=self._worth))

    def leftovers(self) -> Iterator[_Candidate]:
        """A translator says "gave" where the gloss says "held": the two are what is left."""
        taken = {target for _, target in self.links}
        targets = [n for n in self.tokens if n not in taken and self.tokens[n].upos != "PUNCT"]
        named = {source for source, piece in self.spent if piece.islower() and piece != "person"}
        # A verb that is linked by its agreement alone still has its stem to link.
        verbs = [n for n, g in self.glosses.items() if g.upos == "VERB" and n not in named]
        for source, target in product(sorted({*self._free_sources(), *verbs}), targets):
            association = self.association(source, target)
            fit = self._fit(source, target)
            if self.glosses[source].upos == "PUNCT":
                continue
            # Two function words meet in many sentences, whatever they mean.
            is_named = bool(self.glosses[source].stems)
            if (fit and association >= 0) or association > (_SURE if is_named else 0):
                yield _Candidate(source, "", target, max(fit, 0.25) + association / 2)

    def _fit(self, source: int, target: int) -> float:
        gloss, token = self.glosses[source], self.tokens[target]
        possible = {gloss.upos}
        if gloss.upos == "X":
            # Where the collection suggests several words, a content word is the likelier.
            return 0.4 if is_content(token.upos) and self.association(source, target) else 0
        if not gloss.labels and is_content(gloss.upos):
            possible.update(*map(words.classes, gloss.stems))
        if is_content(gloss.upos) and is_content(token.upos):
            is_alike = token.upos in possible or (token.upos in _NOMINAL and possible & _NOMINAL)
            if gloss.labels and gloss.upos == token.upos == "VERB":
                return 0.85
            return 0.6 if is_alike else 0.25 if "PRON" in (token.upos, gloss.upos) else 0.42
        if gloss.upos == "AUX" and gloss.stems and token.upos == "VERB":
            return 0.42
        return 0.3 if gloss.upos == token.upos and gloss.stems else 0

    def _free_sources(self) -> list[int]:
        taken = {source for source, _ in self.links}
        return [number for number in self.forms if number not in taken]

    def _link(self, candidate: _Candidate) -> None:
        source, piece, target, _ = candidate
        self.spent.add((source, piece))
        self.links.add((source, target))
        head = self.tokens[target].head
        for neighbour in [*self.children[target], *([head] if head else [])]:
            for other in self.forms:
                is_same_side = (other < source) == (neighbour < target)
                weight = 1 if is_same_side else _OTHER_SIDE
                self.nearness[other, neighbour] += weight / max(1, abs(other - source))

    def _worth(self, candidate: _Candidate) -> float:
        source, _, target, score = candidate
        apart = abs(source / len(self.forms) - target / len(self.tokens))
        nearness = min(self.nearness.get((source, target), 0), 2)
        return score + _NEIGHBOUR_WEIGHT * nearness - _POSITION_WEIGHT * apart
