"""Two runs side by side, on the judgements that are already made."""

from dataclasses import dataclass

from featreview._detection.models import Pairing, Proposal, Run
from featreview._reports.findings import findings
from featreview._reports.tallies import Tally


@dataclass(frozen=True)
class Row:
    pairing: Pairing
    final: str
    #: One for each run; None where the run does not propose the pairing.
    proposals: tuple[Proposal | None, Proposal | None]


@dataclass(frozen=True)
class Comparison:
    runs: tuple[Run, Run]
    #: The best-scored first.
    rows: list[Row]

    @property
    def tallies(self) -> list[tuple[Run, Tally]]:
        return [
            (run, Tally.of(row.final for row in self.rows if row.proposals[side]))
            for side, run in enumerate(self.runs)
        ]

    @property
    def both(self) -> list[Row]:
        return [row for row in self.rows if all(row.proposals)]

    @property
    def first(self) -> list[Row]:
        return [row for row in self.rows if not row.proposals[1]]

    @property
    def second(self) -> list[Row]:
        return [row for row in self.rows if not row.proposals[0]]


def compare(first: Run, second: Run) -> Comparison:
    ours, theirs = (
        {f.pairing.pk: f for f in findings(run) if f.proposal} for run in (first, second)
    )
    either = sorted((theirs | ours).items(), key=lambda item: -item[1].score)
    rows = [
        Row(
            finding.pairing,
            finding.outcome.final,
            (
                ours[key].proposal if key in ours else None,
                theirs[key].proposal if key in theirs else None,
            ),
        )
        for key, finding in either
    ]
    return Comparison((first, second), rows)
