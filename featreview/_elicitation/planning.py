"""Working out after each run what to ask next."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from featreview._corpora.models import Need, Sentence
from featreview._corpora.storage import is_unsayable
from featreview._detection.models import Run
from featreview._elicitation.models import Plan
from featreview._engine import sentences as engine
from featreview._engine.guidance import Guidance, Reason, guide
from featreview._engine.results import Detection
from featreview._jobs import batches

#: Of the sentences that no open question needs, so many are put in order. The next plan comes
#: before they are used up, and does not have to write every row of a large corpus again.
_MOST_FURTHER = 2000


def make_plan(
    run: Run, keys: Sequence[int], sentences: Sequence[engine.Sentence], found: Detection, **_: Any
) -> None:
    if not run.corpus.takes_translations:
        return
    guidance = guide(
        sentences,
        run.corpus.specification,
        found,
        set_aside={n for n, s in enumerate(sentences) if is_unsayable(s)},
        letter_case=run.settings.letter_case,
    )
    wanted = {keys[index]: place for index, place in _places(guidance).items()}
    stored = run.corpus.sentences.filter(target="").values_list("pk", "need", "turn")
    needs, turns = [], []
    for key, need, turn in list(stored):
        new_need, new_turn = wanted.get(key, (need, turn))
        needs += [Sentence(pk=key, need=new_need)] if new_need != need else []
        turns += [Sentence(pk=key, turn=new_turn)] if new_turn != turn else []
    batches.update(turns, "turn")
    batches.update(needs, "need")
    standings = [asdict(standing) for standing in guidance.standings]
    Plan.objects.update_or_create(run=run, defaults={"standings": standings})


def _places(guidance: Guidance) -> dict[int, tuple[Need, int]]:
    places = dict.fromkeys(guidance.needless, (Need.NEEDLESS, 0))
    last = guidance.remaining + _MOST_FURTHER
    for turn, request in enumerate(guidance.queue):
        need = Need.FURTHER if request.reason is Reason.FURTHER else Need.NEEDED
        places[request.sentence] = (need, turn) if turn < last else (Need.LATER, 0)
    return places
