"""The steps of the published method, in the paper's order."""

from collections import Counter
from collections.abc import Iterator, Sequence

from featreview._engine.classic._comparison import Comparison, compare
from featreview._engine.classic._evidence import Witness, sides_leaving
from featreview._engine.graphs import values_without_arcs
from featreview._engine.progress import Progress, stage
from featreview._engine.results import Detection, Kind, Pairing, ValueCluster
from featreview._engine.sentences import Sentence
from featreview._engine.settings import Settings
from featreview._engine.specification import Specification
from featreview._engine.text import Orthography


def detect_classic(
    sentences: Sequence[Sentence],
    specification: Specification,
    settings: Settings,
    progress: Progress,
) -> Detection:
    targets = [sentence.target for sentence in sentences]
    orthography = Orthography.of(targets, settings.letter_case)
    forms = [orthography.forms(target) for target in targets]
    comparisons = compare(sentences, forms, settings.wildcards, stage(progress, 0, 0.5))

    witness = Witness(sentences, forms, orthography, pooled=settings.wildcards == 1)
    clusters: list[ValueCluster] = []
    pairings: list[Pairing] = []
    for done, comparison in enumerate(comparisons, start=1):
        for cluster in comparison.graph.cluster_values(settings.theta):
            clusters.append(cluster)
            pairings += _pair_words(comparison, cluster, settings.theta_prime, witness)
        progress((1 + done / len(comparisons)) / 2)

    observed = {(slot.feature, v) for slot, values in witness.index.values.items() for v in values}
    contrasted = {
        (slot.feature, value)
        for comparison in comparisons
        for values in comparison.vertices.values()
        for slot, value in zip(comparison.wildcards, values, strict=True)
    }
    clusters += values_without_arcs(specification, observed, contrasted)
    contrasts = [contrast for c in comparisons for contrast in c.graph.contrasts()]
    return Detection(tuple(pairings), tuple(clusters), tuple(contrasts))


def _pair_words(
    comparison: Comparison, cluster: ValueCluster, theta_prime: float, witness: Witness
) -> Iterator[Pairing]:
    """Algorithm 3: the words that a value cluster's side of its minimal pairs has more of."""
    frequency: Counter[str] = Counter()
    for ours, theirs in sides_leaving(comparison, cluster):
        for word, more in ours.surplus(theirs):
            frequency[word] += more
    total = frequency.total()
    words = [word for word, count in frequency.items() if count / total >= theta_prime]
    for word, spelling, evidence in witness.testify(comparison, cluster, words):
        yield Pairing(
            cluster.context,
            cluster.feature,
            cluster.values,
            spelling,
            Kind.WORD,
            score=frequency[word] / total,
            support=frequency[word],
            evidence=evidence,
        )
