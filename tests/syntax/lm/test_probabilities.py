import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from featreview._syntax.lm import END, START, Options, Unit, train
from featreview._syntax.lm.evaluation import score
from featreview._syntax.lm.events import Events
from tests.syntax.lm.samples import options, orders, tree, treebanks


def total(model, history):
    return sum(10 ** model.log_probability(history, word) for word in model.vocabulary)


@settings(max_examples=60)
@given(treebanks, orders, options, st.lists(st.sampled_from([*"abcz", START, END]), max_size=5))
def test_probabilities_sum_to_one_after_any_history(trees, order, options, history):
    model = train(trees, order, options)
    seen = [
        [model.vocabulary[word] for word in row]
        for length in range(1, order)
        for rows, _, _ in model.ngrams(length)
        for row in rows
    ]
    for each in [history, *seen]:
        assert total(model, each) == pytest.approx(1)


def test_probabilities_sum_to_one_with_estimated_discounts():
    pick = random.Random(0)
    words = [[int(pick.paretovariate(0.5)) for _ in range(6)] for _ in range(400)]
    trees = [tree(" ".join(f"{w}:{pick.randint(0, n)}" for n, w in enumerate(s))) for s in words]
    model = train(trees, 3, Options())
    for history in ([], [START], [START, "1"], ["2", "1"], ["1", "unseen"]):
        assert total(model, history) == pytest.approx(1)


def test_a_tiny_corpus_gives_the_probabilities_worked_by_hand():
    # Words above each word: a 1, b 1, </s> 2. The discounts 0.5 and 1 free 2 of these 4,
    # which a, b, </s> and <unk> share. Under a: b once and </s> once, so half is freed.
    model = train([tree("a:0 b:1"), tree("a:0")], 2, Options())
    for history, word, probability in [
        ([], "b", 0.5 / 4 + 1 / 8),
        ([], END, 1 / 4 + 1 / 8),
        (["a"], "b", 0.5 / 2 + 0.5 * 0.25),
        (["a"], "unseen", 0.5 / 8),
        ([START], "a", 1 / 2 + 0.5 * 0.25),
    ]:
        assert model.log_probability(history, word) == pytest.approx(math.log10(probability))


@settings(max_examples=40)
@given(treebanks, treebanks, orders, options)
def test_a_treebank_scores_as_its_words_do_one_by_one(training, test, order, options):
    model, events = train(training, order, options), Events.of(test, options)

    def chain(event):
        above = chain(events.heads[event]) if event else []
        return [*above, events.vocabulary[events.words[event]]]

    chains = [chain(event + 1) for event in range(len(events))]
    expected = [model.log_probability(each[:-1], each[-1]) for each in chains]
    assert score(model, events).log_probabilities == pytest.approx(expected)


def test_coverage_is_the_share_of_ngrams_seen_and_perplexity_leaves_unknown_words_out():
    model = train([tree("a:0 b:1"), tree("a:0")], 2, Options())
    scores = score(model, Events.of([tree("a:0 z:1")], model.options))
    assert scores.coverage == pytest.approx({1: 2 / 3, 2: 1 / 3})
    assert scores.perplexity() == pytest.approx((0.625 * 0.375) ** -0.5)
    assert scores.by_sentence() == pytest.approx({0: math.log10(0.625 * 0.0625 * 0.375)})


def test_features_make_the_tree_model_prefer_a_verb_that_agrees_with_a_far_subject():
    def clause(subject, verb, distance):
        between = " near:1:nmod:X" * distance
        return tree(f"n:{distance + 2}:nsubj:NOUN:{subject}{between} v:0:root:VERB:{verb}")

    def preference(strings, subject, other):
        options = Options(strings=strings, unit=Unit.UPOS, features=("Number",))
        model = train([clause(n, n, 1) for n in ("Sing", "Plur")], 3, options)
        pair = [clause(subject, subject, 12), clause(subject, other, 12)]
        agreeing, flipped = score(model, Events.of(pair, options)).by_sentence().values()
        return agreeing - flipped

    for numbers in (("Sing", "Plur"), ("Plur", "Sing")):
        assert preference(False, *numbers) > 1
        assert preference(True, *numbers) == pytest.approx(0)


@pytest.mark.parametrize(("trees", "order"), [([], 3), ([tree("a:0")], 0), ([tree("a:0")], 6)])
def test_there_is_no_model_without_words_or_of_another_order(trees, order):
    with pytest.raises(ValueError, match=r"no words|from 1 to 5"):
        train(trees, order, Options())
