"""Deciding which values are settled, and which sentences would therefore tell nothing."""

from featreview._engine.guidance._comparisons import ENOUGH, PLENTY, Comparisons
from featreview._engine.guidance._corpus import Corpus
from featreview._engine.guidance._forms import Forms
from featreview._engine.guidance._results import Standing, State
from featreview._engine.structures import NONE, Assignment


def standing(value: Assignment, corpus: Corpus, comparisons: Comparisons, forms: Forms) -> Standing:
    same_as = comparisons.mergers.get(value, set())
    is_known = forms.is_clear(value) and len(corpus.translated_clusters(value)) >= ENOUGH
    if comparisons.is_unsayable(value):
        state = State.UNSAYABLE
    elif comparisons.doubts(value):
        state = State.OPEN
    elif value.slot in comparisons.unexpressed:
        state = State.UNEXPRESSED
    elif is_known or NONE in same_as or len(comparisons.contrasted(value)) >= PLENTY:
        state = State.MERGED if same_as else State.DISTINCT
    else:
        state = State.OPEN
    return Standing(*value, state)


def needless_sentences(corpus: Corpus, comparisons: Comparisons) -> set[int]:
    """Those that would come out like another, which is translated or comes earlier."""
    needless = {
        index
        for value in corpus.values
        if comparisons.is_unsayable(value)
        for index in corpus.having[value]
    }
    available = corpus.trusted | (corpus.untranslated - needless)
    for paradigm in corpus.paradigms:
        firsts = {
            name: min((index not in corpus.trusted, index) for index in usable)
            for name, side in paradigm.sides.items()
            if (value := Assignment(*paradigm.slot, name)) in comparisons.mergers
            and not comparisons.untried(value, paradigm)
            and (usable := available.intersection(side))
        }
        for name, first in firsts.items():
            merged = comparisons.mergers[Assignment(*paradigm.slot, name)]
            if any(firsts[other] < first for other in merged if other in firsts):
                needless.update(paradigm.sides[name])
    return needless & corpus.untranslated
