import pytest

from featreview._engine.intervals import wilson


@pytest.mark.parametrize(
    ("successes", "total", "interval"),
    [
        (81, 263, (0.2553, 0.3662)),
        (15, 148, (0.0624, 0.1605)),
        (0, 20, (0, 0.1611)),
        (1, 29, (0.0061, 0.1718)),
    ],
)
def test_intervals_match_newcombes_examples(successes, total, interval):
    """The figures commonly quoted from Newcombe (1998), Statistics in Medicine 17, method 3."""
    assert wilson(successes, total) == pytest.approx(interval, abs=5e-5)


def test_none_and_all_reach_the_ends_exactly():
    assert {(wilson(0, n).low, wilson(n, n).high) for n in range(1, 200)} == {(0, 1)}


def test_no_trials_give_no_interval():
    assert wilson(0, 0) is None


@pytest.mark.parametrize(("successes", "total"), [(3, 2), (-1, 5), (1, 0)])
def test_impossible_counts_are_refused(successes, total):
    with pytest.raises(ValueError, match="cannot be"):
        wilson(successes, total)
