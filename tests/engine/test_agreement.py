import random

import numpy as np
import pytest
from nltk.metrics.agreement import AnnotationTask

from featreview._engine.agreement import measure_agreement


def measure(*items, categories="CAI"):
    """An item is a string with a letter for each judge's verdict, and a dot for none."""
    verdicts = {
        number: {judge: verdict for judge, verdict in enumerate(item) if verdict != "."}
        for number, item in enumerate(items)
    }
    return measure_agreement(verdicts, list(categories))


def simulated(seed, items, judges, missing=0.0):
    draw = random.Random(seed)

    def verdict(truth):
        if draw.random() < missing:
            return "."
        return truth if draw.random() < 0.7 else draw.choice("CAI")

    truths = draw.choices("CAI", [6, 1, 3], k=items)
    return ["".join(verdict(truth) for _ in range(judges)) for truth in truths]


def nltk_task(items):
    return AnnotationTask(
        (judge, number, verdict)
        for number, item in enumerate(items)
        for judge, verdict in enumerate(item)
        if verdict != "."
    )


def test_cohens_kappa_matches_the_fifty_grant_proposals():
    """The simple example of Wikipedia's "Cohen's kappa"."""
    (pair,) = measure(*["YY"] * 20, *["YN"] * 5, *["NY"] * 10, *["NN"] * 15, categories="YN").pairs
    assert (pair.cohen_kappa.value, pair.same_share, pair.cohen_kappa.items) == (0.4, 0.7, 50)
    assert pair.confusion == ((20, 5), (10, 15))
    assert pair.cohen_kappa.meaning == (
        "The judges got 40% of the way from chance to full agreement: fair agreement."
    )


def test_fleisss_kappa_matches_the_fourteen_raters():
    """The worked example of Wikipedia's "Fleiss' kappa"."""
    table = "0000e 02642 00356 03920 22811 77000 32630 25322 65210 02237"
    rows = [zip("VWXYZ", row, strict=True) for row in table.split()]
    result = measure(*["".join(c * int(n, 16) for c, n in row) for row in rows], categories="VWXYZ")
    assert result.fleiss_kappa.value == pytest.approx(0.20993, abs=5e-6)
    assert result.raw.value == pytest.approx(0.378, abs=5e-4)


def test_alpha_matches_the_four_observers_with_missing_values():
    """The twelve units that NLTK's tests credit to Gwet, "On Krippendorff's Alpha Coefficient"."""
    units = "11.1 2232 3333 3333 2222 1234 4444 1121 2222 .555 ..11 ..3."
    alpha = measure(*units.split(), categories="12345").krippendorff_alpha
    assert (alpha.value, alpha.items) == (pytest.approx(0.743421052632), 11)


@pytest.mark.parametrize("seed", range(3))
def test_full_tables_agree_with_nltk(seed):
    items = simulated(seed, 40, 4)
    result, task = measure(*items), nltk_task(items)
    assert result.raw.value == pytest.approx(task.avg_Ao())
    assert result.fleiss_kappa.value == pytest.approx(task.pi())
    assert result.krippendorff_alpha.value == pytest.approx(task.alpha())


@pytest.mark.parametrize("seed", range(3))
def test_tables_with_gaps_agree_with_nltk(seed):
    items = simulated(seed, 60, 4, missing=0.4)
    result = measure(*items)
    assert result.krippendorff_alpha.value == pytest.approx(nltk_task(items).alpha())
    assert len(result.pairs) == 6
    for pair in result.pairs:
        both = [two for item in items if "." not in (two := item[pair.first] + item[pair.second])]
        assert pair.cohen_kappa.value == pytest.approx(nltk_task(both).kappa())
        assert pair.cohen_kappa.items == len(both)


def test_fleisss_kappa_weighs_items_alike_whatever_their_number_of_verdicts():
    # Agreeing pairs: 1, 1/3, 1, so 7/9. Share of C: 1, 2/3, 0, so 5/9; chance is 41/81.
    result = measure("CC..", "CCI.", "IIII", "A...")
    assert result.raw.value == pytest.approx(7 / 9)
    assert result.fleiss_kappa.value == pytest.approx((63 - 41) / (81 - 41))
    assert result.fleiss_kappa.items == 3


def test_the_overall_matrix_counts_each_pair_of_verdicts_whichever_judge_gave_which():
    assert measure("CCI", "IC.", "AA.").confusion == ((1, 0, 3), (0, 1, 0), (3, 0, 0))


def test_every_item_of_a_long_round_is_counted():
    (pair,) = measure(*["CC", "CI", "AA"] * 3000).pairs
    assert pair.confusion == ((3000, 0, 3000), (0, 3000, 0), (0, 0, 0))


def test_judges_who_share_no_item_make_no_pair():
    assert [(p.first, p.second) for p in measure("CI.", ".CI").pairs] == [(0, 1), (1, 2)]


def test_the_interval_is_that_of_drawing_items_one_by_one():
    items = simulated(0, 80, 2)
    draw = random.Random(0)
    tasks = [nltk_task(draw.choices(items, k=len(items))) for _ in range(300)]
    alphas = [task.alpha() for task in tasks]
    result = measure(*items)
    expected = pytest.approx(tuple(np.quantile(alphas, [0.025, 0.975])), abs=0.035)
    assert result.krippendorff_alpha.interval == expected
    assert result.pairs[0].cohen_kappa.interval == expected


def test_the_interval_of_raw_agreement_is_the_binomial_one():
    # 0.5 ± 1.96 × √(0.25 / 400)
    assert measure(*["CC", "CI"] * 200).raw.interval == pytest.approx((0.451, 0.549), abs=0.006)


def test_the_result_does_not_depend_on_the_order_of_items():
    items = simulated(1, 50, 3, missing=0.2)
    assert measure(*items) == measure(*reversed(items))


@pytest.mark.parametrize("items", [(), ("C", "I"), ("C.", ".I")])
def test_without_two_verdicts_on_an_item_everything_is_undefined(items):
    result = measure(*items)
    for statistic in (result.raw, result.fleiss_kappa, result.krippendorff_alpha):
        assert (statistic.value, statistic.interval, statistic.items) == (None, None, 0)
        assert "no item has two verdicts" in statistic.meaning
    assert (result.pairs, result.confusion) == ((), ((0, 0, 0),) * 3)


def test_one_verdict_throughout_leaves_only_raw_agreement_defined():
    result = measure("CCC", "CC.", *["CCC"] * 47)
    assert result.raw.value == 1
    for statistic in (result.fleiss_kappa, result.krippendorff_alpha, result.pairs[0].cohen_kappa):
        assert (statistic.value, statistic.interval, statistic.items) == (None, None, 49)
        assert "every verdict is the same" in statistic.meaning


def test_perfect_agreement_claims_no_interval_of_no_width():
    alpha = measure("CC", "II", "CC").krippendorff_alpha
    assert (alpha.value, alpha.interval) == (1, None)
    assert ": perfect agreement. There is no interval" in alpha.meaning


def test_one_disagreement_in_a_thousand_is_not_rounded_to_full_agreement():
    assert "over 99%" in measure("CI", *["CC", "II"] * 500).raw.meaning


@pytest.mark.parametrize(
    ("items", "kappa", "words"),
    [(("CI", "IC"), -1, "less often than"), (("CC", "CI"), 0, "no more often than")],
)
def test_agreement_at_or_below_chance_is_called_so(items, kappa, words):
    statistic = measure(*items).pairs[0].cohen_kappa
    assert statistic.value == kappa
    assert words in statistic.meaning


def test_a_verdict_outside_the_categories_is_refused():
    with pytest.raises(ValueError, match="'X' is not one of"):
        measure("CX")
