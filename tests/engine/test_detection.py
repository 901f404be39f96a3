import pytest

from featreview._engine.detection import judging_order
from featreview._engine.results import Kind, Pairing
from featreview._engine.settings import Settings


def ordered(*scores):
    pairings = [Pairing("", name[0], ("x",), name, Kind.WORD, score=s) for name, s in scores]
    return [pairing.form for pairing in judging_order(pairings)]


def test_features_take_turns_while_their_scores_are_close():
    assert ordered(("a1", 0.99), ("a2", 0.98), ("b1", 0.97), ("b2", 0.96)) == [
        "a1",
        "b1",
        "a2",
        "b2",
    ]


def test_a_much_weaker_pairing_waits():
    assert ordered(("a1", 0.99), ("a2", 0.98), ("b1", 0.4)) == ["a1", "a2", "b1"]


@pytest.mark.parametrize("bad", [{"theta": 1.5}, {"theta_prime": float("nan")}, {"wildcards": 0}])
def test_a_setting_out_of_range_is_named(bad):
    with pytest.raises(ValueError, match=f"^{next(iter(bad))} must be between"):
        Settings(**bad)
