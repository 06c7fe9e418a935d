import math

import pytest
from scipy import stats

from tests.report.made_up import FAILED, MISSING, Runs, grid, table, tables, write_study
from tests.support import cli

LOW, HIGH = [1, 2, 3, 4, 5, 6], [11, 12, 13, 14, 15, 19]


@pytest.mark.parametrize("unit", [1, 1e-200])
def test_summaries(tmp_path, unit):
    write_study(tmp_path, [Runs("a", "f", [unit, 2 * unit, 6 * unit]), Runs("b", "f", [9, 9, 9])])
    means, ranges = table(tmp_path, "Mean and SD"), table(tmp_path, "Worst")
    found = {row: v / unit for (row, a), v in (means.values | ranges.values).items() if a == "a"}
    assert found == pytest.approx(
        {"f / Mean": 3, "f / SD": math.sqrt(7), "f / Worst": 6, "f / Median": 2, "f / Best": 1}
    )
    assert means.values["f / SD", "b"] == 0
    assert means.bold == {("f / Mean", "a"), ("f / SD", "a")}


def test_errors_are_measured_from_the_optimum(tmp_path):
    write_study(tmp_path, [Runs("a", "f", [-449, -447], optimum=-450)])
    assert table(tmp_path, "Mean and SD of the error").values["f / Mean", "a"] == 2


def test_success_figures(tmp_path):
    mixed = [{1: 5, 20: 0, 100: 0}, {1: 5, 40: 1e-8, 100: 0}, 1, 2e-8]
    write_study(tmp_path, [Runs("a", "f", mixed), Runs("b", "f", [1] * 4)])
    found = table(tmp_path, "Success")
    assert [found.values[f"f / {name}", "a"] for name in ("SR", "NFE", "SP")] == [50, 30, 60]
    assert [found.texts[f"f / {name}", "b"] for name in ("SR", "NFE", "SP")] == ["0", "-", "INF"]
    assert "at most 1e-08" in found.notes


def test_different_targets_are_stated(tmp_path):
    write_study(tmp_path, [*grid("a", "fg"), *grid("a", "h", target=0.01)])
    assert "Targets: 0.01 for h; otherwise 1e-08." in table(tmp_path, "Success").notes


def test_sizes_are_never_pooled(tmp_path):
    sizes = {(2, 100): 1, (2, 1000): 2, (5, 100): 3}
    write_study(tmp_path, [Runs("a", "f", [mean] * 2, *size) for size, mean in sizes.items()])
    for (dimension, budget), mean in sizes.items():
        title = f"Mean and SD of the error ({dimension}-D, {budget:,} evaluations)"
        assert table(tmp_path, title).values["f / Mean", "a"] == mean


def test_unequal_missing_and_failed_runs_are_shown(tmp_path):
    results = {"a": [1, 2, 3, 4], "b": [5, FAILED, MISSING, 7], "c": [FAILED] * 2, "d": [1]}
    write_study(tmp_path, [Runs(name, f, own) for f in "fg" for name, own in results.items()])
    means = table(tmp_path, "Mean and SD")
    counts = [means.texts["f / Runs", name] for name in results]
    assert counts == ["4", "2 of 4, 1 failed", "0 of 2, 2 failed", "1"]
    assert (means.values["f / Mean", "b"], means.texts["f / Mean", "c"]) == (6, "-")
    assert "0 to 4, not the same in every cell; 6 failed and left out; 2 missing" in means.notes
    assert all("not the same in every cell" in own.notes for own in tables(tmp_path).values())
    tally = table(tmp_path, "Wins").values
    assert [(tally[name, "Ties"], tally[name, "Untested"]) for name in "cd"] == [(0, 2), (0, 2)]
    assert "14 of 22 runs finished; 6 failed; 2 not yet run." in cli("report", tmp_path).stdout


def test_without_an_optimum_there_are_values_and_no_successes(tmp_path):
    costs = {"a": [623.83, 623.85], "b": [623.9, 623.92]}
    write_study(tmp_path, [Runs(name, "cost", own, optimum=None) for name, own in costs.items()])
    means = table(tmp_path, "Mean and SD of the value")
    assert [means.texts["cost / Mean", name] for name in costs] == ["623.84", "623.91"]
    assert {column for _, column in means.bold} == {"a"}
    assert "No optimum is known for cost: these are values, not errors." in means.notes
    assert not any(title.startswith("Success") for title in tables(tmp_path))


def test_known_and_unknown_optima_side_by_side(tmp_path):
    write_study(tmp_path, [Runs("a", "f", [0, 0]), Runs("a", "cost", [0, 0], optimum=None)])
    assert "known for cost: these are values" in table(tmp_path, "Worst").notes
    success = table(tmp_path, "Success")
    assert {row for row, _ in success.values} == {"f / SR", "f / SP", "f / NFE"}
    assert "known for cost: there are no success figures" in success.notes


@pytest.fixture
def two_rivals(tmp_path):
    """Against `old`, `new` wins twice, ties once and loses once."""
    pairs = {"f": (HIGH, LOW), "g": (HIGH, LOW), "h": ([0] * 6, [0] * 6), "i": (LOW, HIGH)}
    cells = [
        Runs(name, function, own)
        for function, pair in pairs.items()
        for name, own in zip(["old", "new"], pair, strict=True)
    ]
    return write_study(tmp_path, cells)


@pytest.mark.parametrize(
    ("test", "title", "raw_p"),
    [
        ("t", "Welch", stats.ttest_ind(HIGH, LOW, equal_var=False).pvalue),
        ("wilcoxon", "Wilcoxon", 2 / math.comb(12, 6)),
    ],
)
def test_tests_are_corrected_over_the_functions(two_rivals, test, title, raw_p):
    found = table(two_rivals, title, "--test", test)
    assert found.values["f / p", "new"] == pytest.approx(4 * raw_p)
    assert [found.marks[f"{function} / p", "new"] for function in "fghi"] == ["+", "+", "=", "-"]
    tally = table(two_rivals, "Wins", "--test", test).values
    assert tally == {("new", "Wins"): 2, ("new", "Ties"): 1, ("new", "Losses"): 1}


def test_versus_turns_the_comparison_round(two_rivals):
    found = table(
        two_rivals, "Wilcoxon's rank-sum test against new", "--test=wilcoxon", "--versus=new"
    )
    assert [found.values[f"{function} / Delta", "old"] for function in "fghi"] == [-1, -1, 0, 1]


def test_a_difference_that_the_correction_removes_is_a_tie(tmp_path):
    def cells(functions):
        return [Runs(a, f, own[:4]) for f in functions for a, own in {"a": HIGH, "b": LOW}.items()]

    for functions, wins in {"f": 1, "fg": 0}.items():  # p is 2/70 before the correction
        root = write_study(tmp_path / functions, cells(functions))
        assert table(root, "Wins", "--test", "wilcoxon").values["b", "Wins"] == wins


def test_a_study_without_the_reference_says_so(tmp_path):
    write_study(tmp_path, grid("ab", "f"), name="one")
    write_study(tmp_path, grid("cd", "f"), name="two")
    one, two = cli("report", tmp_path, "--versus", "b").stdout.split("\ntwo\n")
    assert "t-test against b" in one and "t-test" not in two
    assert "Nothing is tested against b" in two


def test_ranks_use_only_the_functions_that_all_have_run(tmp_path):
    write_study(tmp_path, [*grid("abc", "fgh"), *grid("bac", "i"), *grid("ca", "j")])
    found = table(tmp_path, "Friedman")
    assert {row: rank for (row, _), rank in found.values.items()} == {"a": 1.25, "b": 1.75, "c": 3}
    assert "4 of 5 functions" in found.notes
    assert "p = 4.17E-2" in found.notes  # 1/24, as in Friedman's own table


def test_where_no_function_is_shared_the_complete_algorithms_are_ranked(tmp_path):
    write_study(tmp_path, [*grid("abc", "f"), *grid("abd", "g"), Runs("e", "f", [FAILED])])
    found = table(tmp_path, "Friedman")
    assert {row: rank for (row, _), rank in found.values.items()} == {"a": 1, "b": 2}
    assert "2 functions (without 3 of the algorithms, for lack of runs)" in found.notes


def test_a_grid_gets_a_parameter_study(tmp_path):
    cells = [
        Runs(f"pso (w={w})", "f", [w, w], algorithm_fields={"entry": "pso", "grid": {"w": w}})
        for w in (0.4, 0.7)
    ]
    write_study(tmp_path, [Runs("pso", "f", [9, 9]), *cells])
    values = table(tmp_path, "Parameter study of pso").values
    assert {w: v for (row, w), v in values.items() if "Mean" in row} == {"w=0.4": 0.4, "w=0.7": 0.7}


def test_a_reconstruction_is_marked_in_every_table(tmp_path):
    fields = {"algorithm_fields": {"grid": {"w": 1}}, "gauges": [{"evd": 2}] * 3}
    write_study(tmp_path, [*grid("a", "fg"), *grid("b", "fg", reconstruction=True, **fields)])
    found = tables(tmp_path)
    assert len(found) == 11
    for own in found.values():
        headings = {heading for place in own.values for heading in place}
        assert headings & {"b (r)", "w=1 (r)"} and "(r): our reconstruction" in own.notes
    assert (
        "a"
        in table(tmp_path, "Wins, ties and losses against b (r)", "--versus=b").values.popitem()[0]
    )


def test_notes_name_early_endings_and_results_below_the_optimum(tmp_path):
    cells = [Runs("a", "f", [{1: 9, 50: 2}, 3]), Runs("b", "f", [1, 2]), Runs("b", "g", [-5, 1])]
    notes = table(write_study(tmp_path, cells), "Mean and SD").notes
    assert "fell short of the budget of 100 evaluations: a by at most 50." in notes
    assert "Results on g lie below the stated optimum" in notes


def test_wilcoxon_tests_no_single_run_and_says_when_runs_are_too_few(tmp_path):
    write_study(
        tmp_path, [Runs("a", "f", [1, 2, 3]), Runs("b", "f", [4]), Runs("c", "f", [4, 5, 6])]
    )
    tallies = table(tmp_path, "Wins", "--test", "wilcoxon")
    assert (tallies.values["b", "Untested"], tallies.values["c", "Ties"]) == (1, 1)
    assert "a tie says little" in tallies.notes


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_results_near_the_largest_float(tmp_path):
    write_study(tmp_path, [Runs("a", "f", [1.7e308] * 4), Runs("b", "f", [1.6e308, 1.7e308] * 2)])
    assert table(tmp_path, "Worst").values["f / Median", "b"] == pytest.approx(1.65e308)
    assert "1.70E308" in cli("report", tmp_path, "--format", "html").stdout
