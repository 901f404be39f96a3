"""The engine against the method as the paper states it: every sentence beside every other."""

from collections import Counter, defaultdict
from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from featreview._engine.detection import detect
from featreview._engine.minimal_pairs import count_minimal_pairs
from featreview._engine.sentences import Sentence
from featreview._engine.settings import Settings
from featreview._engine.structures import Assignment, FeatureStructure

SLOTS = [("", "tense"), ("act", "num"), ("und", "num")]
rows = st.tuples(
    st.sampled_from(["eat", "eat", "sing"]),
    st.dictionaries(st.sampled_from(SLOTS), st.sampled_from("xyz")),
    st.lists(st.sampled_from(["ka", "lo", "mi"]), max_size=3),
)


def minimal_pairs(corpus):
    for (cluster_a, a, words_a), (cluster_b, b, words_b) in combinations(corpus, 2):
        differing = [slot for slot in SLOTS if a.get(slot) != b.get(slot)]
        if cluster_a == cluster_b and len(differing) == 1 and words_a and words_b:
            [slot] = differing
            sides = [(a.get(slot, "(none)"), words_a), (b.get(slot, "(none)"), words_b)]
            yield slot[1], *sorted(sides)


def all_pairs(corpus, theta, theta_prime):
    pairs = list(minimal_pairs(corpus))
    arcs = defaultdict(lambda: [0, 0])
    for feature, (a, words_a), (b, words_b) in pairs:
        arcs[feature, a, b][words_a != words_b] += 1
    cluster = {(feature, v): frozenset([v]) for feature, *values in arcs for v in values}
    for (feature, a, b), (same, different) in arcs.items():
        if different / (same + different) < theta:
            joined = cluster[feature, a] | cluster[feature, b]
            cluster |= {(feature, value): joined for value in joined}
    surplus = defaultdict(Counter)
    for feature, *sides in pairs:
        for (ours, our_words), (theirs, their_words) in (sides, sides[::-1]):
            if theirs not in cluster[feature, ours]:
                surplus[feature, cluster[feature, ours]] += Counter(our_words) - Counter(
                    their_words
                )
    pairings = {
        (feature, values, word): count
        for (feature, values), counts in surplus.items()
        for word, count in counts.items()
        if count / counts.total() >= theta_prime
    }
    return arcs, {(feature, values) for (feature, _), values in cluster.items()}, pairings


@settings(max_examples=120)
@given(
    st.lists(rows, min_size=8, max_size=30),
    st.sampled_from([0.05, 0.6, 0.9]),
    st.sampled_from([0.05, 0.34]),
)
def test_hashing_finds_what_comparing_all_pairs_finds(corpus, theta, theta_prime):
    sentences = [
        Sentence(
            f"s{n}",
            " ".join(words),
            FeatureStructure.of(Assignment(*slot, value) for slot, value in values.items()),
            cluster,
        )
        for n, (cluster, values, words) in enumerate(corpus)
    ]
    found = detect(sentences, settings=Settings("classic", theta, theta_prime))
    arcs, clusters, pairings = all_pairs(corpus, theta, theta_prime)

    assert {
        (c.feature, c.value_a, c.value_b): [c.same, c.different] for c in found.contrasts
    } == arcs
    contrasted = [v for v in found.value_clusters if v.status in ("distinct", "unexpressed")]
    assert {(v.feature, frozenset(v.values)) for v in contrasted} == clusters
    assert {(p.feature, frozenset(p.values), p.form): p.support for p in found.pairings} == pairings
    assert count_minimal_pairs(sentences) == sum(map(sum, arcs.values()))
