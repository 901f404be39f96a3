"""The tallies as a table for a paper. It needs no LaTeX package."""

from featreview._formats.exports import escape_latex
from featreview._reports.tallies import Share, Tallies, Tally

_HEADER = r"& Correct & Ambiguous & Incorrect & TOTAL & Precision & Lenient \\"


def write_latex(tallies: Tallies) -> bytes:
    overall, run = tallies.overall, tallies.run
    lines = [
        f"% {run.signature}",
        r"\begin{table}",
        r"\centering",
        r"\begin{tabular}{lrrrrrr}",
        r"\hline",
        _HEADER,
        r"\hline",
        *(_row(part.label, part.tally) for part in tallies.by_feature),
        r"\hline",
        _row("All", overall),
        r"\hline",
        r"\end{tabular}",
        rf"\caption{{Judged pairings of {escape_latex(run.corpus.name)},",
        rf"by the {run.settings.method} method, with 95\% Wilson intervals.",
        "Lenient precision counts Ambiguous as right.",
        f"Not counted: {overall.disputed} disputed, {overall.unjudged} unjudged.}}",
        r"\end{table}",
    ]
    return "".join(f"{line}\n" for line in lines).encode()


def _row(label: str, tally: Tally) -> str:
    counts = (tally.correct, tally.ambiguous, tally.incorrect, tally.total)
    shares = map(_percent, (tally.precision, tally.lenient_precision))
    # The braces keep a leading [ or * from being read as part of the line break before it.
    return " & ".join([f"{{{escape_latex(label)}}}", *map(str, counts), *shares]) + r" \\"


def _percent(share: Share) -> str:
    if share.value is None or not share.interval:
        return "--"
    low, high = share.interval
    return rf"{100 * share.value:.1f}\% ({100 * low:.1f}--{100 * high:.1f})"
