"""Training: the chosen model, the comparison of five kinds, and the order of the queue."""

import gzip
from collections.abc import Callable, Iterable
from dataclasses import asdict, replace
from typing import Any

from featreview._formats.arpa import write_arpa, write_counts
from featreview._jobs import batches
from featreview._jobs.attempts import Attempt, JobFailed, handles
from featreview._language_models.models import Entry, Place, Training
from featreview._language_models.trainings import trainings
from featreview._syntax.lm.comparison import VARIANTS, held_out
from featreview._syntax.lm.counts import count
from featreview._syntax.lm.events import Events
from featreview._syntax.lm.kneser_ney import estimate
from featreview._syntax.lm.neighbours import neighbourhoods
from featreview._syntax.lm.ranking import least_likely_first
from featreview._syntax.trees import Tree
from featreview._treebanks import storage

_MOST_FREQUENT = 15


@handles(trainings.job_kind)
def train(attempt: Attempt) -> None:
    if not (training := trainings.held_by(attempt)):
        return
    keys, trees, grammatical = _load(training, attempt.progress(0, 0.25))
    events = Events.of(grammatical, training.options)
    if not events:
        hint = " The sentences have no trees: choose strings." if events.treeless else ""
        raise JobFailed(f"There are no words to learn from.{hint}")
    counts = count(events, training.order)
    training.arpa = _packed(write_arpa(estimate(counts)))
    training.counts = _packed(write_counts(counts))
    training.stored_options = asdict(events.options)
    training.report = {
        "sentences": events.sentence_count(),
        "left_out": len(trees) - events.sentence_count(),
        "ngrams": sum(int((level > 0).sum()) for level in counts.occurrences),
        "most_frequent": counts.most_frequent(training.order, _MOST_FREQUENT),
        "comparison": _comparison(grammatical, attempt.progress(0.35, 0.75)),
    }
    entries = (Entry(training=training, **each._asdict()) for each in neighbourhoods(events))
    places = [
        Place(training=training, example_id=keys[position], rank=rank)
        for rank, position in enumerate(least_likely_first(trees), 1)
    ]
    attempt.progress(0.85, 1)(0)
    for stale, rows in ((training.entries, entries), (training.places, places)):
        batches.delete(attempt, stale.all())
        batches.insert(attempt, rows)
    trainings.publish(attempt, training, "arpa", "counts", "stored_options", "report")


def _load(
    training: Training, report: Callable[[float], None]
) -> tuple[list[int], list[Tree], list[Tree]]:
    """The examples' keys, their trees, and the trees of those that are not starred."""
    rows = storage.examples_of(training.collection).values_list("pk", "conllu")
    keys, trees, grammatical = [], [], []
    for key, conllu in (loaded := list(rows)):
        keys.append(key)
        trees.append(storage.load_tree(conllu))
        if not storage.is_starred(trees[-1]):
            grammatical.append(_without_guesses(trees[-1]))
        report(len(keys) / len(loaded))
    return keys, trees, grammatical


def _without_guesses(tree: Tree) -> Tree:
    """A flagged example with no link had nothing to project: its heads only make it a tree."""
    if not tree.comment("flag") or tree.comment("alignment") or tree.comment("status"):
        return tree
    return replace(tree, tokens=[replace(token, head=None) for token in tree.tokens])


def _comparison(trees: list[Tree], report: Callable[[float], None]) -> list[dict[str, Any]]:
    """All on the same sentences: those with a tree, if there are any."""
    parsed = [tree for tree in trees if any(token.head is not None for token in tree.tokens)]
    rows = []
    for number, (name, options) in enumerate(VARIANTS.items()):
        report(number / len(VARIANTS))
        if results := held_out(parsed or trees, options):
            rows.append({"name": name, "results": [*map(asdict, results)]})
    return rows


def _packed(blocks: Iterable[bytes]) -> bytes:
    return gzip.compress(b"".join(blocks), 3)
