"""The tables that a detection writes."""

from collections.abc import Sequence

from featreview._engine.results import Detection, join_conditions, join_values
from featreview._engine.sentences import Sentence
from featreview._formats.tables import Table

_DECIMALS = 4


def result_tables(detection: Detection, sentences: Sequence[Sentence]) -> list[Table]:
    """pairings, values, contrasts and suspects."""
    pairings = Table(
        "pairings",
        ("context", "feature", "value", "form", "kind", "condition", "score", "support"),
        [
            (
                p.context,
                p.feature,
                join_values(p.values),
                p.form,
                p.kind,
                join_conditions(p.conditions),
                round(p.score, _DECIMALS),
                p.support,
            )
            for p in detection.pairings
        ],
    )
    values = Table(
        "values",
        ("context", "feature", "value", "status", "unmarked"),
        [
            (v.context, v.feature, join_values(v.values), v.status, "yes" if v.unmarked else "")
            for v in detection.value_clusters
        ],
    )
    contrasts = Table(
        "contrasts",
        ("context", "feature", "value_a", "value_b", "same", "different", "p_distinct"),
        [
            (
                c.context,
                c.feature,
                c.value_a,
                c.value_b,
                c.same,
                c.different,
                round(c.p_distinct, _DECIMALS),
            )
            for c in detection.contrasts
        ],
    )
    suspects = Table(
        "suspects",
        ("id", "reason", "score"),
        [
            (sentences[s.sentence].id, s.reason, round(s.score, _DECIMALS))
            for s in detection.suspects
        ],
    )
    return [pairings, values, contrasts, suspects]
