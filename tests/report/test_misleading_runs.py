"""Runs that could give a wrong conclusion: rounding, no finite value, copies, points outside."""

import math

import pytest

from tests.report.made_up import FAILED, Runs, grid, table, tables, write_study
from tests.support import cli

STEP = 2.0**-51  # between doubles near 3


def outcomes(root, *options):
    """Of `b` against `a` on `f`: its mark, who has the best mean, and its rank."""
    found = table(root, "Comparison", "--table=comparison", *options)
    best = {name for row, name in found.bold if row == "f"}
    return found.marks["f", "b"], best, found.values["Average rank", "b"]


def two(root, a, b, **fields):
    return write_study(root, [Runs("a", "f", a, **fields), Runs("b", "f", b, **fields)])


TIE, LOSS = ("=", {"a", "b"}, 1.5), ("-", {"a"}, 2)


@pytest.mark.parametrize("test", ["t", "wilcoxon"])
@pytest.mark.parametrize("optimum", [3, 2.999, None])
def test_rounding_decides_nothing(tmp_path, optimum, test):
    two(tmp_path, [3] * 10, [3 + STEP * k for k in range(6, 16)], optimum=optimum)
    assert outcomes(tmp_path, "--test", test) == TIE
    assert "Results tie if they agree to 1e-13" in table(tmp_path, "Wins").notes


def test_small_errors_differ_unless_they_lie_below_the_floor_or_the_users_limit(tmp_path):
    a, b = [1e-95 * k for k in range(1, 7)], [1e-16 * k for k in range(5, 11)]
    plain = two(tmp_path / "plain", a, b)
    assert outcomes(plain) == LOSS
    assert outcomes(plain, "--zero-below=1e-8") == TIE
    assert outcomes(two(tmp_path / "floor", a, b, problem_fields={"floor": 1e-14})) == TIE
    zeroed = tables(plain, "--zero-below=1e-8")
    assert all("Errors below 1e-08 count as 0." in own.notes for own in zeroed.values())


def test_only_small_errors_become_zero(tmp_path):
    cells = [Runs("a", "f", [-5, -5.5]), Runs("a", "cost", [1e-9, 1e-9], optimum=None)]
    found = table(write_study(tmp_path, cells), "Comparison", "--zero-below=1e-8")
    assert found.values == {("f", "a"): -5.25, ("cost", "a"): 1e-9}
    assert "count as 0 on f." in found.notes and "--zero-below leaves cost as it is" in found.notes


def test_means_that_agree_but_for_rounding_share_their_rank(tmp_path):
    assert outcomes(two(tmp_path, [0.1, 0.2], [0.3, 0])) == TIE


def test_a_run_with_no_finite_value_is_the_worst_result(tmp_path):
    steady, flaky = [1 + k / 20 for k in range(20)], [0] * 8 + [math.inf] * 12
    found = tables(two(tmp_path, steady, flaky))
    assert outcomes(tmp_path) == ("=", {"a"}, 2)
    figures = {place: value for own in found.values() for place, value in own.values.items()}
    rows = [figures[f"f / {name}", "b"] for name in ("SR", "SP", "Median", "Mean", "Delta")]
    assert rows == [40, 125, math.inf, math.inf, -0.2]
    assert all("the worst result: b on f (12 of 20 runs)" in own.notes for own in found.values())
    assert "The exact rank-sum test decides" in table(tmp_path, "Welch").notes


def test_the_one_that_fails_less_often_ranks_better_but_has_no_best_mean(tmp_path):
    two(tmp_path, [9, 9, math.inf], [0, math.inf, math.inf])
    assert outcomes(tmp_path) == ("=", set(), 2)


def test_a_crashed_run_is_missing_and_not_the_worst(tmp_path):
    assert outcomes(two(tmp_path, [1, 1.1, 1.2, FAILED], [5, 5.1, 5.2, 5.3])) == LOSS


def test_cells_with_points_outside_the_box_are_named(tmp_path):
    places = [{"inside": False}, {"inside": True}, {"inside": None}]
    cells = [*grid("a", "fg"), *grid("b", "f", run_fields=places), *grid("b", "g")]
    for own in tables(write_study(tmp_path, cells)).values():
        assert "lies outside the box: b on f (1 of 3 runs)." in own.notes


def test_a_papers_tables_come_with_the_warnings_too(tmp_path):
    cell = Runs("clpso", "eclpso/f6", [0, 1], 30, 200_000, run_fields=[{"inside": False}] * 2)
    text = cli("report", write_study(tmp_path, [cell], "eclpso_table3"), "--table=3").stdout
    assert "outside the box: CLPSO on F6 Rastrigin (2 of 2 runs)" in text


@pytest.mark.parametrize(
    ("results", "one_point", "optimum", "warned"),
    [
        ([5, 5, 5], True, 0, True),
        ([5, 5, 5], True, None, True),
        ([0, 0, 0], True, 0, False),  # all solve it
        ([5, 5, 5], False, 0, False),  # on a plateau
        ([{1: first, 100: 5} for first in (7, 8, 9)], True, None, False),  # in one corner
        ([math.inf] * 3, False, 0, False),
    ],
)
def test_only_copies_of_one_run_are_called_identical(tmp_path, results, one_point, optimum, warned):
    points = [{"point": [1, 2]}] * 3 if one_point else []
    write_study(tmp_path, [Runs("a", "f", results, optimum=optimum, run_fields=points)])
    notes = table(tmp_path, "Comparison").notes
    assert ("identical" in notes and "seed(42)" in notes) == warned


def test_runs_of_different_versions_are_remarked_on(tmp_path):
    versions = [{"versions": {"cma": version}} for version in ("4.0", "4.1", "4.1")]
    write_study(tmp_path, grid("a", "f", run_fields=versions))
    assert "different versions of cma (4.0, 4.1)" in table(tmp_path, "Comparison").notes


def test_a_success_at_an_unknown_cost_counts_and_has_no_cost(tmp_path):
    write_study(tmp_path, [Runs("a", "f", [0, 1], run_fields=[{"first_success": None}] * 2)])
    texts = table(tmp_path, "Success").texts
    assert [texts[f"f / {name}", "a"] for name in ("SR", "SP", "NFE")] == ["50", "-", "-"]
