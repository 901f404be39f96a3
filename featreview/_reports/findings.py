"""Pairings, each with its score in a run and the judges' final verdict."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from featreview._corpora.models import Corpus
from featreview._corpora.storage import searchable
from featreview._corpora.wording import Wording
from featreview._detection.models import Pairing, Proposal, Run
from featreview._review.outcomes import Outcome, additions, outcomes, with_changed_evidence

CHANGED = "changed"


@dataclass(frozen=True)
class Finding:
    pairing: Pairing
    #: None for a pairing that a judge added and the run does not propose.
    proposal: Proposal | None
    outcome: Outcome

    @property
    def score(self) -> float:
        return self.proposal.score if self.proposal else -1


ORDERS: dict[str, Callable[[Finding], Any]] = {
    "score": lambda f: -f.score,
    "support": lambda f: -f.proposal.support if f.proposal else 0,
    "feature": lambda f: (f.pairing.feature, f.pairing.context, f.pairing.values),
    "form": lambda f: f.pairing.form.strip("-=").casefold(),
}


def findings(run: Run) -> list[Finding]:
    """What the run proposes, the best first, and then what judges have added."""
    judged = outcomes(run.corpus)
    proposals = run.proposals.select_related("pairing").defer("stored_evidence")
    found: list[tuple[Pairing, Proposal | None]]
    found = [(proposal.pairing, proposal) for proposal in proposals.order_by("-score", "rank")]
    added = additions(run.corpus).exclude(proposals__run=run)
    found += [(pairing, None) for pairing in added if judged[pairing.pk].verdicts]
    return [Finding(p, proposal, judged[p.pk]) for p, proposal in found]


def changed(corpus: Corpus, among: Iterable[Finding] | None = None) -> set[int]:
    """The pairings whose judge was shown a sentence that has since been corrected or removed.

    All their evidence is read, so a page asks only `among` those that it shows.
    """
    only = {} if among is None else {"pairing__in": [finding.pairing.pk for finding in among]}
    return set(with_changed_evidence(corpus, **only).values())


def selected(corpus: Corpus, found: Iterable[Finding], wanted: Mapping[str, str]) -> list[Finding]:
    """Narrowed and sorted by a list's query, whose names the page and the API share."""
    filters = (wanted.get(name, "") for name in ("feature", "kind", "verdict"))
    kept = _narrowed(corpus, found, *filters)
    kept = _matching(kept, Wording(corpus.specification), wanted.get("q", ""))
    return sorted(kept, key=ORDERS[wanted.get("sort", "score")])


def _narrowed(
    corpus: Corpus, found: Iterable[Finding], feature: str, kind: str, verdict: str
) -> list[Finding]:
    """`verdict` is a final one, or `CHANGED`. What is left empty lets all through."""
    stale = changed(corpus) if verdict == CHANGED else set()
    return [
        f
        for f in found
        if feature in ("", f.pairing.feature)
        and kind in ("", f.pairing.kind)
        and (verdict in ("", f.outcome.final) or f.pairing.pk in stale)
    ]


def _matching(found: Iterable[Finding], words: Wording, text: str) -> list[Finding]:
    """Those that have every word of `text` in their form, their names or their labels."""
    wanted = searchable(text).split()

    def has_all(pairing: Pairing) -> bool:
        names = (pairing.form, pairing.context, pairing.feature, pairing.value, pairing.condition)
        slot = words.slot(pairing.context, pairing.feature)
        haystack = searchable(
            " ".join([*names, slot, words.values(pairing.feature, pairing.values)])
        )
        return all(word in haystack for word in wanted)

    return [finding for finding in found if not wanted or has_all(finding.pairing)]
