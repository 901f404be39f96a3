"""The paper's Table 2: coverage and perplexity, order by order, of five kinds of model."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from featreview._syntax.lm.counts import count
from featreview._syntax.lm.evaluation import score
from featreview._syntax.lm.events import Events
from featreview._syntax.lm.kneser_ney import estimate
from featreview._syntax.lm.options import MAX_ORDER, Options, Unit
from featreview._syntax.trees import Tree

CAUTION = (
    "Perplexities over different events are not directly comparable: the models differ in their "
    "words, and a tree has an end symbol under every leaf. Coverage compares better."
)

_STRINGS = Options(strings=True, unit=Unit.FORM)
_TREES = Options(punctuation=False)
#: The paper's SB+eos, SB-eos, SB-eos-punc, DS+eos and DS-eos.
VARIANTS = {
    "Strings": _STRINGS,
    "Strings, no end symbols": replace(_STRINGS, end_symbols=False),
    "Strings, no end symbols or punctuation": replace(
        _STRINGS, end_symbols=False, punctuation=False
    ),
    "Trees": _TREES,
    "Trees, no end symbols": replace(_TREES, end_symbols=False),
}


@dataclass(frozen=True, slots=True)
class Result:
    order: int
    #: Each is None where the test sentences give nothing to measure.
    coverage: float | None
    perplexity: float | None


def by_order(training: Events, test: Events) -> Iterator[Result]:
    """A model for each order: Kneser-Ney's lower orders are no models on their own."""
    counts = count(training, MAX_ORDER)
    for order in range(1, MAX_ORDER + 1):
        scores = score(estimate(counts, order), test)
        yield Result(order, scores.coverage[order], scores.perplexity())


def held_out(trees: Sequence[Tree], options: Options) -> list[Result]:
    """Tested on every tenth sentence, and trained on the others. Nothing if they are too few."""
    events = Events.of(trees, options)
    is_test = (len(trees) - 1 - events.sentences) % 10 == 0
    training = events.select(~is_test)
    return list(by_order(training, events.select(is_test))) if training else []
