"""A run as a sketch of the language: feature by feature, its values and their forms."""

from collections import defaultdict
from dataclasses import dataclass, field

from featreview._corpora.wording import Wording
from featreview._detection.models import Contrast, Run, ValueCluster
from featreview._engine.results import Status
from featreview._engine.structures import Slot
from featreview._reports.expression_graphs import Graph, draw
from featreview._reports.findings import Finding, findings
from featreview._review.models import Verdict

_FORMS_SHOWN = 12


@dataclass
class Row:
    """Values that the language treats alike."""

    words: str
    cluster: ValueCluster | None = None
    findings: list[Finding] = field(default_factory=list)

    @property
    def shown(self) -> list[Finding]:
        return self._standing[:_FORMS_SHOWN]

    @property
    def hidden(self) -> int:
        return len(self._standing) - len(self.shown)

    @property
    def rejected(self) -> int:
        return len(self.findings) - len(self._standing)

    @property
    def _standing(self) -> list[Finding]:
        """Those judged correct first, and without those judged incorrect."""
        kept = [f for f in self.findings if f.outcome.final != Verdict.INCORRECT]
        return sorted(kept, key=lambda finding: finding.outcome.final != Verdict.CORRECT)


@dataclass(frozen=True)
class Panel:
    """One feature in one role."""

    slot: Slot
    role: str
    rows: list[Row]
    graph: Graph | None

    @property
    def summary(self) -> str:
        clusters = [(row.cluster, row.words) for row in self.rows if row.cluster]
        distinct = [words for cluster, words in clusters if cluster.status == Status.DISTINCT]
        if len(distinct) > 1:
            return f"Tells apart: {'; '.join(distinct)}."
        if any(cluster.status == Status.UNEXPRESSED for cluster, _ in clusters):
            return "Not expressed: the translations stay the same whatever the value."
        return "" if any(row.findings for row in self.rows) else "The corpus cannot tell yet."


@dataclass(frozen=True)
class Chapter:
    feature: str
    label: str
    panels: list[Panel]


def sketch(run: Run) -> list[Chapter]:
    """In the order of the specification, the features that have forms first."""
    words = Wording(run.corpus.specification)
    rows: dict[Slot, dict[tuple[str, ...], Row]] = defaultdict(dict)

    def row(context: str, feature: str, values: list[str]) -> Row:
        known = rows[Slot(context, feature)]
        return known.setdefault(tuple(values), Row(words.values(feature, values)))

    for cluster in run.value_clusters.order_by("pk"):
        row(cluster.context, cluster.feature, cluster.values).cluster = cluster
    for finding in findings(run):
        pairing = finding.pairing
        row(pairing.context, pairing.feature, pairing.values).findings.append(finding)
    arcs: dict[Slot, list[Contrast]] = defaultdict(list)
    for arc in run.contrasts.defer("same_pairs", "different_pairs").order_by("pk"):
        arcs[Slot(arc.context, arc.feature)].append(arc)

    panels = defaultdict(list)
    for slot in sorted(rows):
        order = sorted(rows[slot], key=lambda values: _place(words, slot.feature, values[0]))
        clusters = [values for values in order if rows[slot][values].cluster]
        graph = draw(arcs[slot], clusters, words)
        panel = Panel(slot, words.role(slot.context), [rows[slot][v] for v in order], graph)
        panels[slot.feature].append(panel)
    places = {feature.name: n for n, feature in enumerate(words.specification.features)}
    chapters = [Chapter(name, words.feature(name), panels[name]) for name in panels]
    return sorted(
        chapters,
        key=lambda chapter: (
            not any(row.findings for panel in chapter.panels for row in panel.rows),
            places.get(chapter.feature, len(places)),
        ),
    )


def _place(words: Wording, feature_name: str, value: str) -> tuple[int, str]:
    feature = words.specification.feature(feature_name)
    names = [each.name for each in feature.values] if feature else []
    return (names.index(value) if value in names else len(names)), value
