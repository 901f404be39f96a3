"""Counting verdicts: the paper's table, for a run as a whole and for its parts."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from featreview._corpora.wording import Wording
from featreview._detection import runs
from featreview._detection.models import Pairing, Proposal, Run
from featreview._engine.agreement import Agreement, measure_agreement
from featreview._engine.intervals import Interval, wilson
from featreview._review import rounds
from featreview._review.models import OPINIONS, Round, Verdict
from featreview._review.outcomes import FINALS, UNJUDGED, additions, judge_names, outcomes


@dataclass(frozen=True)
class Share:
    count: int
    total: int

    @property
    def value(self) -> float | None:
        return self.count / self.total if self.total else None

    @property
    def interval(self) -> Interval | None:
        return wilson(self.count, self.total)


@dataclass(frozen=True)
class Tally:
    correct: int
    ambiguous: int
    incorrect: int
    #: These two are not in the total.
    disputed: int
    unjudged: int

    @classmethod
    def of(cls, verdicts: Iterable[str]) -> "Tally":
        counts = Counter(verdicts)
        return cls(*(counts[verdict] for verdict in FINALS))

    @property
    def total(self) -> int:
        return self.correct + self.ambiguous + self.incorrect

    @property
    def pairings(self) -> int:
        return self.total + self.disputed + self.unjudged

    @property
    def precision(self) -> Share:
        return Share(self.correct, self.total)

    @property
    def lenient_precision(self) -> Share:
        return Share(self.correct + self.ambiguous, self.total)


class Part(NamedTuple):
    #: As in the files, and in plain words.
    name: str
    label: str
    tally: Tally


class Tallies:
    """Of final verdicts, except where they are by judge."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.outcomes = outcomes(run.corpus)
        best_first = run.proposals.order_by("-score", "rank")
        self._feature_of = dict(best_first.values_list("pairing", "pairing__feature"))

    def of(self, pairings: Iterable[int]) -> Tally:
        return Tally.of(self.outcomes[key].final for key in pairings)

    @cached_property
    def overall(self) -> Tally:
        return self.of(self._feature_of)

    @cached_property
    def judges(self) -> dict[int, str]:
        return judge_names(self.run.corpus)

    @cached_property
    def by_feature(self) -> list[Part]:
        members = defaultdict(list)
        for key, feature in self._feature_of.items():
            members[feature].append(key)
        words = Wording(self.run.corpus.specification)
        return [Part(name, words.feature(name), self.of(members[name])) for name in sorted(members)]

    @cached_property
    def by_judge(self) -> list[Part]:
        given = defaultdict(list)
        for key in self._feature_of:
            for judge, verdict in self.outcomes[key].verdicts.items():
                given[judge].append(verdict)
        return [
            Part(name, name, Tally.of(hers + [UNJUDGED] * (len(self._feature_of) - len(hers))))
            for judge, name in self.judges.items()
            if (hers := given[judge])
        ]

    @cached_property
    def by_round(self) -> list[Part]:
        return [Part(round_.name, round_.name, tally) for round_, tally in self._rounds]

    @cached_property
    def by_run(self) -> list[Part]:
        members = defaultdict(list)
        finished = list(runs.listed(self.run.corpus).exclude(chosen_at=None).reverse())
        proposals = Proposal.objects.filter(run__in=finished)
        for run, key in proposals.values_list("run", "pairing"):
            members[run].append(key)
        return [Part(str(run.number), str(run), self.of(members[run.pk])) for run in finished]

    @cached_property
    def sample(self) -> Part | None:
        """The latest random sample of the whole run: an estimate that no order has flattered."""
        for round_, tally in reversed(self._rounds):
            is_of_the_whole = round_.run_id == self.run.pk and not round_.selection["features"]
            if round_.is_random_sample and is_of_the_whole:
                return Part(round_.name, round_.name, tally)
        return None

    @cached_property
    def by_rank(self) -> list[tuple[int, Tally]]:
        """At the rank of each judged pairing, the tally of the pairings down to it."""
        counts: Counter[str] = Counter()
        found = []
        for rank, key in enumerate(self._feature_of, start=1):
            counts[final := self.outcomes[key].final] += 1
            if final in OPINIONS:
                found.append((rank, Tally(*(counts[v] for v in FINALS))))
        return found

    @cached_property
    def recall(self) -> Share | None:
        """An upper bound, as judges add only the misses that they notice. None until they do."""
        added = [p for p in additions(self.run.corpus) if self._is_correct(p.pk)]
        if not added:
            return None
        proposed = list(Pairing.objects.filter(proposals__run=self.run))
        missed = sum(not any(_covers(p, addition) for p in proposed) for addition in added)
        return Share(self.overall.correct, self.overall.correct + missed)

    @cached_property
    def agreement(self) -> Agreement[int]:
        verdicts = {key: self.outcomes[key].verdicts for key in self._feature_of}
        return measure_agreement(verdicts, OPINIONS)

    @cached_property
    def _rounds(self) -> list[tuple[Round, Tally]]:
        members = rounds.pairings_by_round(self.run.corpus)
        return [(r, self.of(members[r.pk])) for r in self.run.corpus.rounds.order_by("pk")]

    def _is_correct(self, key: int) -> bool:
        return self.outcomes[key].final == Verdict.CORRECT


def _covers(proposed: Pairing, added: Pairing) -> bool:
    """A judge names one value and no condition, and may type a capital."""
    return (
        proposed.feature == added.feature
        and proposed.form.casefold() == added.form.casefold()
        and proposed.context in ("", added.context)
        and set(added.values) <= set(proposed.values)
    )
