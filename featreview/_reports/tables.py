"""Tallies, pairings and judgements as the tables that are downloaded."""

import heapq
from collections.abc import Iterator

from featreview._corpora.models import Corpus
from featreview._detection.models import Pairing, Run
from featreview._engine.agreement import Statistic
from featreview._formats.tables import Cell, Table
from featreview._reports.findings import changed, findings
from featreview._reports.tallies import Share, Tallies, Tally
from featreview._review.models import Judgement, Ruling
from featreview._review.outcomes import judge_names, with_changed_evidence

_CLAIM = ("context", "feature", "value", "form", "kind", "condition")
_TALLY = (
    *("scope", "name", "correct", "ambiguous", "incorrect", "total"),
    *("precision_percent", "precision_low", "precision_high"),
    *("lenient_percent", "lenient_low", "lenient_high"),
    *("disputed", "unjudged", "signature"),
)


def tally_tables(tallies: Tallies) -> list[Table]:
    return [_tally_table(tallies), _recall_table(tallies), _agreement_table(tallies)]


def _scoped(tallies: Tallies) -> Iterator[tuple[str, str, Tally]]:
    yield "overall", "", tallies.overall
    for scope, parts in (
        ("feature", tallies.by_feature),
        ("judge", tallies.by_judge),
        ("round", tallies.by_round),
        ("run", tallies.by_run),
    ):
        yield from ((scope, part.name, part.tally) for part in parts)


def _tally_table(tallies: Tallies) -> Table:
    """Each row is signed by the run that proposed its pairings, so that it can be cited alone."""
    corpus = tallies.run.corpus
    signatures = {("run", str(run.number)): run.signature for run in corpus.runs.all()}
    signatures |= {("round", r.name): r.run.signature for r in corpus.rounds.select_related("run")}
    rows = [
        (
            *(scope, name, t.correct, t.ambiguous, t.incorrect, t.total),
            *_percentages(t.precision),
            *_percentages(t.lenient_precision),
            *(t.disputed, t.unjudged, signatures.get((scope, name), tallies.run.signature)),
        )
        for scope, name, t in _scoped(tallies)
    ]
    return Table("tallies", _TALLY, rows)


def _recall_table(tallies: Tallies) -> Table:
    found = tallies.recall
    rows = [(found.count, found.total - found.count, *_percentages(found))] if found else []
    return Table("recall", ("found", "missed", "upper_bound_percent", "low", "high"), rows)


def _agreement_table(tallies: Tallies) -> Table:
    found, names = tallies.agreement, tallies.judges
    rows = [_statistic(each) for each in (found.raw, found.fleiss_kappa, found.krippendorff_alpha)]
    rows += [_statistic(p.cohen_kappa, names[p.first], names[p.second]) for p in found.pairs]
    headers = ("statistic", "judge_a", "judge_b", "value", "low", "high", "pairings", "meaning")
    return Table("agreement", headers, rows)


def pairing_table(run: Run) -> Table:
    found, stale = findings(run), changed(run.corpus)
    active = {judge for finding in found for judge in finding.outcome.verdicts}
    judges = {key: name for key, name in judge_names(run.corpus).items() if key in active}
    headers = (
        *(*_CLAIM, "score", "support", "verdict", "ruling", "origin", "evidence_changed"),
        *(f"judge: {name}" for name in judges.values()),
        "signature",
    )
    signature = run.signature
    rows = (
        (
            *_claim(f.pairing),
            *((round(f.proposal.score, 4), f.proposal.support) if f.proposal else (None, None)),
            *(f.outcome.final, f.outcome.ruling, "engine" if f.proposal else "judge"),
            _yes(f.pairing.pk in stale),
            *(f.outcome.verdicts.get(judge, "") for judge in judges),
            signature,
        )
        for f in found
    )
    return Table("pairings", headers, rows)


def judgement_table(corpus: Corpus) -> Table:
    """Every verdict and ruling on the corpus, in any run, those taken back too."""
    claims = {pairing.pk: _claim(pairing) for pairing in corpus.pairings.all()}
    names, stale = judge_names(corpus), with_changed_evidence(corpus)
    judgements = Judgement.objects.filter(pairing__corpus=corpus).order_by("created_at", "pk")
    judged = (
        (
            *(j.created_at.isoformat(), names[j.judge_id], "judge", *claims[j.pairing_id]),
            *(j.verdict, j.comment, j.right_form, _yes(j.stands), _yes(j.pk in stale)),
        )
        for j in judgements.iterator()
    )
    rulings = Ruling.objects.filter(pairing__corpus=corpus)
    standing = dict(rulings.order_by("pk").values_list("pairing", "pk"))
    ruled = (
        (
            *(r.created_at.isoformat(), names[r.adjudicator_id], "adjudicator"),
            *(*claims[r.pairing_id], r.verdict, r.comment, ""),
            *(_yes(standing[r.pairing_id] == r.pk), ""),
        )
        for r in rulings.order_by("created_at", "pk").iterator()
    )
    headers = ("time", "who", "as", *_CLAIM, "verdict", "comment", "right_form", "stands")
    rows = heapq.merge(judged, ruled, key=lambda row: row[0])
    return Table("judgements", (*headers, "evidence_changed"), rows)


def _claim(pairing: Pairing) -> tuple[str, ...]:
    return tuple(getattr(pairing, column) for column in _CLAIM)


def _percentages(share: Share) -> tuple[float | None, ...]:
    if share.value is None or not share.interval:
        return None, None, None
    return tuple(round(100 * each, 1) for each in (share.value, *share.interval))


def _statistic(statistic: Statistic, first: str = "", second: str = "") -> tuple[Cell, ...]:
    figures = (statistic.value, *(statistic.interval or (None, None)))
    rounded = (None if figure is None else round(figure, 4) for figure in figures)
    return (statistic.name, first, second, *rounded, statistic.items, statistic.meaning)


def _yes(is_so: bool) -> str:
    return "yes" if is_so else ""
