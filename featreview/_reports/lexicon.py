"""The lexicon, from the pairings that the judges accepted in any run."""

from featreview._corpora import storage
from featreview._corpora.models import Corpus, Sentence
from featreview._detection import evidence, runs
from featreview._detection.models import Proposal
from featreview._engine.lexicon import Accepted, Entry, Illustration, gather_lexicon
from featreview._engine.results import Excerpt, Kind
from featreview._formats.exports import Metadata
from featreview._review.models import Ruling, Verdict
from featreview._review.outcomes import judge_names, outcomes

#: Enough to tell homophones from meanings that one form has at once, and quick to load.
_SENTENCES_CONSULTED = 3000


def entries(corpus: Corpus, *, with_ambiguous: bool = False) -> list[Entry]:
    wanted = (Verdict.CORRECT, Verdict.AMBIGUOUS) if with_ambiguous else (Verdict.CORRECT,)
    judged = {key: outcome for key, outcome in outcomes(corpus).items() if outcome.final in wanted}
    names = judge_names(corpus)
    rulings = Ruling.objects.filter(pairing__corpus=corpus).order_by("pk")
    adjudicators = dict(rulings.values_list("pairing", "adjudicator"))
    supports, illustrations = _evidence(corpus, list(judged))
    accepted = []
    pairings = corpus.pairings.in_bulk(list(judged)).values()
    for p in sorted(pairings, key=lambda pairing: (-supports.get(pairing.pk, 0), pairing.pk)):
        outcome = judged[p.pk]
        # Those who said otherwise do not vouch for the entry.
        judges = {judge for judge, verdict in outcome.verdicts.items() if verdict == outcome.final}
        judges |= {adjudicators[p.pk]} if outcome.ruling else set()
        accepted.append(
            Accepted(
                *(p.context, p.feature, tuple(p.values), p.form, Kind(p.kind), p.conditions),
                is_ambiguous=outcome.final == Verdict.AMBIGUOUS,
                judges=tuple(sorted(names[judge] for judge in judges)),
                illustration=illustrations.get(p.pk),
            )
        )
    sample = storage.load(corpus.sentences[:_SENTENCES_CONSULTED])[1] if accepted else []
    return gather_lexicon(accepted, corpus.specification, sample)


def metadata(corpus: Corpus) -> Metadata:
    run = runs.current(corpus)
    return Metadata(
        corpus.name, corpus.language, corpus.language_code, run.signature if run else ""
    )


def _evidence(corpus: Corpus, keys: list[int]) -> tuple[dict[int, int], dict[int, Illustration]]:
    """Each pairing's latest support, and its clearest example that has not been corrected since."""
    wanted = set(keys)
    proposals = Proposal.objects.filter(run__in=runs.finished(corpus)).order_by("run__chosen_at")
    latest = {p: key for key, p in proposals.values_list("pk", "pairing") if p in wanted}
    supports: dict[int, int] = {}
    excerpts: dict[int, list[Excerpt]] = {}
    for proposal in Proposal.objects.in_bulk(list(latest.values())).values():
        supports[proposal.pairing_id] = proposal.support
        examples = evidence.load(proposal.stored_evidence).examples
        excerpts[proposal.pairing_id] = [example.marked for example in examples]
    shown = {excerpt.sentence for each in excerpts.values() for excerpt in each}
    sentences = Sentence.objects.filter(is_current=True).only("source", "target").in_bulk([*shown])
    illustrations = {
        key: Illustration(sentence.target, excerpt.spans, sentence.source)
        for key, each in excerpts.items()
        for excerpt in reversed(each)
        if (sentence := sentences.get(excerpt.sentence))
    }
    return supports, illustrations
