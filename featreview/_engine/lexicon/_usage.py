"""What the corpus shows about the claims on one form."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from featreview._engine.affixes import Affix
from featreview._engine.lexicon._claims import Claim
from featreview._engine.results import Condition, Kind
from featreview._engine.sentences import Sentence
from featreview._engine.structures import NONE
from featreview._engine.text import Orthography

#: Has a truth value for each translated sentence.
_Mask = NDArray[np.bool_]

#: The claims must make a form this many times as likely for the corpus to tell anything.
_LEAST_RISE = 1.5
#: The part of a form's occurrences with two claims that neither may account for by itself.
_FUSED_PART = 0.5


class Usage:
    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self._sentences = [sentence for sentence in sentences if sentence.target]
        self._orthography = Orthography.of([sentence.target for sentence in self._sentences])
        self._meeting = cache(self._find_meeting)
        self._showing = cache(self._find_showing)

    def are_fused(self, forms: Sequence[str], one: Claim, other: Claim) -> bool | None:
        """Whether it takes both claims to bring the form; None if the corpus cannot tell.

        Neither first person nor plural brings "we" by itself. But -s comes with a plural noun in
        any tense, and with the present tense whatever the noun.
        """
        kind = one.pairings[0].kind
        if kind not in (Kind.WORD, Kind.AFFIX):
            return None
        scope = self._all(one.conditions)
        a, b = self._all(one.constraints), self._all(other.constraints)
        cells = [scope & cell for cell in (a & b, a & ~b, ~a & b, ~a & ~b)]
        # A prefix may open the word, or follow another prefix.
        answers = []
        for at_edge in (True, False) if kind == Kind.AFFIX else (True,):
            shown = np.logical_or.reduce([self._showing(form, kind, at_edge) for form in forms])
            answers.append(_takes_both(*(shown[cell] for cell in cells)))
        return min((answer for answer in answers if answer is not None), default=None)

    def _all(self, constraints: Iterable[Condition]) -> _Mask:
        mask = np.ones(len(self._sentences), dtype=bool)
        for constraint in constraints:
            mask &= self._meeting(constraint)
        return mask

    def _find_meeting(self, constraint: Condition) -> _Mask:
        context, feature, values = constraint
        places = self._places.get((context, feature), {})
        mask = np.zeros(len(self._sentences), dtype=bool)
        for value in values if feature else places:
            mask[places.get(value, [])] = True
        if NONE in values:
            lacking = self._meeting(Condition(context)).copy()
            lacking[[place for each in places.values() for place in each]] = False
            mask |= lacking
        return mask

    @cached_property
    def _places(self) -> dict[tuple[str, str], dict[str, list[int]]]:
        """By context, feature and value. The empty context pools the roles, as a pairing may."""
        places: dict[tuple[str, str], dict[str, list[int]]] = {}
        for place, sentence in enumerate(self._sentences):
            roles = [(role, "", "") for role in ("", *sentence.structure.roles)]
            for context, feature, value in [*sentence.structure.assignments, *roles]:
                for key in {(context, feature), ("", feature)}:
                    places.setdefault(key, {}).setdefault(value, []).append(place)
        return places

    def _find_showing(self, form: str, kind: Kind, at_edge: bool) -> _Mask:
        form = self._orthography.fold(form)
        before, letters, after = Affix.of(form) if kind == Kind.AFFIX else Affix("", form, "")
        sought = ("" if before else " ") + letters + ("" if after else " ")
        sought = sought if at_edge else letters
        return np.array([sought in text for text in self._texts], dtype=bool)

    @cached_property
    def _texts(self) -> list[str]:
        return [f" {' '.join(self._orthography.forms(s.target))} " for s in self._sentences]


def _takes_both(both: _Mask, only_a: _Mask, only_b: _Mask, neither: _Mask) -> bool | None:
    """Each says, of the sentences that meet those claims, whether they show the form."""
    if not both.size:
        return False if only_a.size and only_b.size else None
    chance = neither.mean() if neither.size else 0
    # There may be no sentence with one alone, as a noun class brings third person with it.
    alone = [max(each.mean(), chance) if each.size else chance for each in (only_a, only_b)]
    if max(both.mean(), *alone) <= _LEAST_RISE * chance:
        return None
    unfused = 1 - (1 - alone[0]) * (1 - alone[1]) / (1 - chance)
    return bool(both.mean() - unfused > _FUSED_PART * abs(both.mean() - chance))
