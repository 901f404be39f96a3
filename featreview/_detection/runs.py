"""Starting runs, and choosing among them."""

from dataclasses import asdict, replace

from django.db.models import Q, QuerySet
from django.dispatch import Signal
from django.utils import timezone

from featreview._accounts.models import User
from featreview._corpora.access import Refused
from featreview._corpora.models import Corpus, Membership
from featreview._database.transactions import in_turn
from featreview._detection.models import Run
from featreview._engine.settings import Settings
from featreview._engine.text import LetterCase
from featreview._jobs import queue

DETECT = "detect"

#: Sent by the job before it publishes, with `run`, `keys`, `sentences` and what was `found`.
detected = Signal()


@in_turn()
def start(
    corpus: Corpus, user: User, settings: Settings | None = None, *, is_automatic: bool = False
) -> Run:
    """Without settings, those of the current run. Asking twice for the same run starts one."""
    settings = replace(
        settings or settings_in_use(corpus), letter_case=LetterCase(corpus.letter_case)
    )
    last = latest(corpus)
    is_repeat = last and (last.settings, last.corpus_version) == (settings, corpus.version)
    if last and is_repeat and last.job.is_unfinished:
        return last
    return Run.objects.create(
        corpus=corpus,
        number=last.number + 1 if last else 1,
        stored_settings=asdict(settings),
        corpus_version=corpus.version,
        job=queue.start(DETECT),
        started_by=user,
        is_automatic=is_automatic,
    )


def cancel(run: Run) -> None:
    queue.cancel(run.job)


@in_turn()
def choose(member: Membership, run: Run) -> None:
    """Make a run the one that the sketch, the queue and the tallies cover."""
    if not run.chosen_at:
        raise Refused("This run did not finish.")
    run.chosen_at = timezone.now()
    run.save(update_fields=["chosen_at"])
    member.log(f"Made run {run.number} the current one")


def finished(corpus: Corpus) -> QuerySet[Run]:
    return corpus.runs.exclude(chosen_at=None).order_by("-number")


def listed(corpus: Corpus) -> QuerySet[Run]:
    """The latest first, without the automatic runs that others have superseded."""
    run = current(corpus)
    superseded = Q(is_automatic=True, number__lt=run.number if run else 0)
    return corpus.runs.exclude(superseded).order_by("-number")


def current(corpus: Corpus) -> Run | None:
    return finished(corpus).order_by("-chosen_at", "-number").first()


def latest(corpus: Corpus) -> Run | None:
    """The last one started, finished or not."""
    return corpus.runs.select_related("job").order_by("-number").first()


def settings_in_use(corpus: Corpus) -> Settings:
    run = current(corpus) or latest(corpus)
    return run.settings if run else Settings()
