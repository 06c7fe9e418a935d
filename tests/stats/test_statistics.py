import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from psobench.stats import summary
from psobench.stats.friedman import average_ranks
from psobench.stats.significance import from_t_value, half_width_factor, rank_sum_test, t_test
from psobench.stats.summary import Moments, moments
from psobench.verification.folder import papers

RNG = np.random.default_rng(3)
A, B = RNG.lognormal(0, 1, 25), RNG.lognormal(1, 0.5, 17)


@pytest.mark.parametrize("unit", [1, 1e-200, 1e-300, 1e200])
def test_summaries_equal_numpys_at_any_scale(unit):
    ours = [
        f(A * unit) for f in (summary.mean, summary.sd, summary.median, summary.best, summary.worst)
    ]
    expected = np.array([A.mean(), A.std(ddof=1), np.median(A), A.min(), A.max()]) * unit
    assert ours == pytest.approx(expected, rel=1e-12, abs=0)


def test_the_sd_of_tiny_values_is_not_zero_and_that_of_a_constant_is():
    assert summary.sd([1e-200, 2e-200]) == pytest.approx(1e-200 / math.sqrt(2), abs=0)
    assert moments([1.57e-32] * 25) == Moments(1.57e-32, 0, 25)


@pytest.mark.parametrize("unit", [1, 1e-200, 1e200])
@pytest.mark.parametrize("pooled", [True, False])
def test_t_tests_equal_scipys_at_any_scale(pooled, unit):
    expected = stats.ttest_ind(A, B, equal_var=pooled)
    ours = t_test(moments(A * unit), moments(B * unit), pooled=pooled).single()
    assert ours == pytest.approx((expected.statistic, expected.pvalue))


@pytest.mark.parametrize(("other", "conclusion"), [(0.1, 0), (0.3, -1), (0.0, 1)])
def test_constant_samples_tie_or_differ_for_certain(other, conclusion):
    a, b = [0.1] * 25, [other] * 30
    assert t_test(moments(a), moments(b), pooled=False).single().conclusion() == conclusion
    assert rank_sum_test(a, b).single().conclusion() == conclusion


def test_one_run_allows_no_t_test():
    assert math.isnan(t_test(moments([1.0]), moments(B), pooled=True).single().p)


def test_rank_sum_gives_scipys_p_and_cliffs_delta():
    delta = np.sign(A[:, None] - B).mean()
    assert rank_sum_test(A, B).single() == pytest.approx((delta, stats.mannwhitneyu(A, B).pvalue))


def test_the_interval_of_a_mean_equals_scipys():
    low, high = stats.ttest_1samp(A, 0).confidence_interval()
    assert summary.sd(A) * half_width_factor(25) == pytest.approx((high - low) / 2)


def test_tied_algorithms_share_their_ranks():
    scores = pd.DataFrame({"a": [1, 0], "b": [2, 0], "c": [3, -1]})
    assert average_ranks(scores).tolist() == [1.75, 2.25, 2]


# f5's two means print alike, so its t cannot be recomputed.
@pytest.mark.parametrize("problem", [f"f{number}" for number in range(1, 15) if number != 5])
def test_table_8_of_the_eclpso_paper_follows_from_its_tables_3_and_4(problem):
    cells = {
        (cell.algorithm, cell.statistic): cell.number
        for cell in papers()["eclpso"].cells
        if cell.problem == problem and cell.table in (3, 4, 8)
    }
    clpso, eclpso = (
        Moments(cells[name, "mean"], cells[name, "sd"], 25) for name in ("CLPSO", "ECLPSO")
    )
    ours = t_test(clpso, eclpso, pooled=True).single()
    assert ours.statistic == pytest.approx(cells["ECLPSO", "t"], rel=0.015)
    assert ours.conclusion() == from_t_value(cells["ECLPSO", "t"], 48).conclusion()
