"""Working out after each run what to ask next, and telling how far the translating is."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from featreview._corpora.models import Corpus
from featreview._corpora.wording import Wording
from featreview._detection.models import Run
from featreview._elicitation.models import Plan
from featreview._engine.guidance import Reason, State, guide
from featreview._engine.results import Detection
from featreview._engine.sentences import Sentence
from featreview._formats.corpus_out import UNSAYABLE


@dataclass(frozen=True)
class Outlook:
    translated: int
    unsayable: int
    #: The names of the sentences to ask, in order.
    queue: list[str]
    needless: int
    #: How many of the queue the open questions need.
    remaining: int
    #: The labels of the features that are settled; and of the others, with their open values.
    settled: list[str]
    open: list[tuple[str, str]]


def make_plan(run: Run, sentences: Sequence[Sentence], found: Detection, **_: Any) -> None:
    if not run.corpus.takes_translations:
        return
    guidance = guide(
        sentences,
        run.corpus.specification,
        found,
        set_aside={n for n, s in enumerate(sentences) if not s.target and is_unsayable(s.extra)},
        letter_case=run.settings.letter_case,
    )
    plan = {
        "requests": [[sentences[r.sentence].id, r.reason] for r in guidance.queue],
        "needless": [sentences[index].id for index in guidance.needless],
        "standings": [asdict(standing) for standing in guidance.standings],
    }
    Plan.objects.update_or_create(run=run, defaults=plan)


def is_unsayable(extra: Sequence[Sequence[str]]) -> bool:
    return any(header.casefold() == UNSAYABLE and cell.strip() for header, cell in extra)


def outlook(corpus: Corpus) -> Outlook:
    """By the latest plan, less what has been translated since."""
    blank = dict(corpus.sentences.filter(target="").values_list("name", "extra"))
    askable = dict.fromkeys(name for name, extra in blank.items() if not is_unsayable(extra))
    plans = Plan.objects.filter(run__corpus=corpus, run__chosen_at__isnull=False)
    plan = plans.order_by("-run__number").first() or Plan(requests=[], needless=[], standings=[])
    reasons = {name: reason for name, reason in plan.requests if name in askable}
    needless = askable.keys() & set(plan.needless)
    # One that the plan does not know was emptied since, as by an undo, or there is no plan yet.
    unplanned = [name for name in askable if name not in reasons and name not in needless]
    return Outlook(
        corpus.sentences.count() - len(blank),
        len(blank) - len(askable),
        [*unplanned, *reasons],
        len(needless),
        len(unplanned) + sum(reason != Reason.FURTHER for reason in reasons.values()),
        *_features(plan, Wording(corpus.specification)),
    )


def _features(plan: Plan, words: Wording) -> tuple[list[str], list[tuple[str, str]]]:
    open_values: dict[str, dict[str, None]] = defaultdict(dict)
    for standing in plan.standings:
        values = open_values[standing["feature"]]
        if standing["state"] == State.OPEN:
            values[words.value(standing["feature"], standing["value"])] = None
    return (
        [words.feature(name) for name, values in open_values.items() if not values],
        [
            (words.feature(name), ", ".join(values))
            for name, values in open_values.items()
            if values
        ],
    )
