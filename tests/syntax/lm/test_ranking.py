from featreview._syntax.lm.ranking import least_likely_first
from featreview._syntax.trees import Token, Tree
from tests.syntax.lm.samples import tree


def test_an_odd_tree_comes_before_one_with_rare_words_and_a_missing_one_comes_last():
    usual, rare, odd = (
        tree("the:2 dog:3 ran:0"),
        tree("the:2 okapi:3 ambled:0"),
        tree("the:0 dog:1 ran:2"),
    )
    order = least_likely_first([Tree([Token("a")]), *[usual] * 5, rare, odd])
    assert (order[0], order[-1]) == (7, 0)


def test_too_few_trees_to_compare_keep_their_order():
    assert (least_likely_first([]), least_likely_first([tree("a:0")])) == ([], [0])
