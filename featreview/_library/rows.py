"""From the engine's findings to the rows of the API, which hold only plain text and numbers."""

from collections.abc import Iterator, Sequence

from featreview._engine import results as engine
from featreview._engine.results import Evidence, Excerpt, join_conditions, join_values
from featreview._engine.sentences import Sentence
from featreview._library.results import Contrast, Pairing, Suspect, ValueCluster

_DECIMALS = 4


def pairing(found: engine.Pairing, sentences: Sequence[Sentence]) -> Pairing:
    return Pairing(
        context=found.context,
        feature=found.feature,
        value=join_values(found.values),
        form=found.form,
        kind=found.kind.value,
        condition=join_conditions(found.conditions),
        score=round(float(found.score), _DECIMALS),
        support=int(found.support),
        evidence=tuple(_in_words(found.evidence, sentences)),
    )


def value_cluster(found: engine.ValueCluster) -> ValueCluster:
    return ValueCluster(
        context=found.context,
        feature=found.feature,
        value=join_values(found.values),
        status=found.status.value,
        unmarked=found.unmarked,
    )


def contrast(found: engine.Contrast) -> Contrast:
    return Contrast(
        context=found.context,
        feature=found.feature,
        value_a=found.value_a,
        value_b=found.value_b,
        same=found.same,
        different=found.different,
        p_distinct=round(found.p_distinct, _DECIMALS),
    )


def suspect(found: engine.Suspect, sentences: Sequence[Sentence]) -> Suspect:
    sentence, score = sentences[found.sentence], round(float(found.score), _DECIMALS)
    return Suspect(id=sentence.id, reason=found.reason, score=score, target=sentence.target)


def _in_words(evidence: Evidence, sentences: Sequence[Sentence]) -> Iterator[str]:
    def shown(excerpt: Excerpt) -> str:
        sentence = sentences[excerpt.sentence]
        english = f" ‘{sentence.source}’" if sentence.source else ""
        return " ".join(f"{sentence.id}: {_bracketed(sentence.target, excerpt)}{english}".split())

    shown_in = f"{evidence.with_form:,} of {evidence.with_value:,} sentences"
    is_alone = evidence.with_form == evidence.with_value == 1
    yield f"Seen in {'the only sentence' if is_alone else shown_in} with this meaning."
    for marked, other in evidence.examples:
        yield f"{shown(marked)} Compare {shown(other)}" if other else shown(marked)
    for heading, count, excerpts in (
        ("With the form but not the meaning", evidence.elsewhere, evidence.elsewhere_examples),
        ("With the meaning but no known form", evidence.lacking, evidence.lacking_examples),
    ):
        yield from (f"{heading} (1 of {count:,}), {shown(excerpt)}" for excerpt in excerpts)


def _bracketed(text: str, excerpt: Excerpt) -> str:
    """Two places that were widened to the same grapheme overlap, and are shown once."""
    parts, done = [], 0
    for start, end in sorted(excerpt.spans):
        if end > done:
            parts += [text[done:start], "[", text[max(start, done) : end], "]"]
            done = end
    return "".join([*parts, text[done:]])
