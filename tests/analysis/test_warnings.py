"""What is found to be wrong with a study, and which of its cells each warning follows."""

import pytest

from psobench.analysis import comparisons
from psobench.analysis.samples import DisplayOptions
from psobench.analysis.study import analyse
from psobench.analysis.warnings.warning import Claim
from psobench.store.results import read_studies
from tests.report.drawing import grid_cell
from tests.report.made_up import FAILED, MISSING, Runs, grid, write_study


def warnings(root, test=None, studies=()):
    """Of the folder's first study, as one text for each."""
    options = comparisons.TestOptions(test=test)
    study, *_ = analyse(read_studies(root, studies), DisplayOptions(), options)
    return [warning.text for warning in study.warnings_on(study.folders, Claim.TESTS)]


def only_warning(root, cells, test=None):
    [text] = warnings(write_study(root, cells), test)
    return text


def test_lost_runs_are_named_by_their_cause_and_are_no_unequal_design(tmp_path):
    cells = [*grid("a", "fg"), Runs("b", "f", [1, 2, FAILED]), Runs("b", "g", [1, MISSING, 2])]
    failed, missing = warnings(write_study(tmp_path, cells))
    assert failed.startswith("Failed runs are") and failed.endswith(": b on f (1 of 3 runs).")
    assert "missing" in missing and missing.endswith(": b on g (1 of 3 runs).")


def test_many_cells_are_summed_up(tmp_path):
    cells = [Runs(f"a{a}", f"f{f}", [1, 2, FAILED]) for a in range(14) for f in range(8)]
    text = only_warning(tmp_path, cells)
    assert text.endswith("; and also a12, a13.")
    assert "a0 on f0, f1, f2, f3, f4, f5 and 2 more (8 of 24 runs); a1 on" in text


def test_an_algorithm_that_lacks_a_whole_dimension_makes_the_design_unequal(tmp_path):
    text = only_warning(tmp_path, [*grid("ab", "fg"), *grid("a", "fg", dimension=5)])
    assert text.startswith("5-D, 100 evaluations: ") and text.endswith("no runs of b on f, g.")


def test_a_gap_at_every_size_is_said_once(tmp_path):
    cells = [*grid("ab", "f"), *grid("a", "g")]
    cells += [*grid("ab", "f", budget=200), *grid("a", "g", budget=200)]
    assert only_warning(tmp_path, cells).startswith("At each dimension and budget: ")


def test_numbers_of_runs_are_unequal_only_between_rivals(tmp_path):
    assert warnings(write_study(tmp_path / "even", grid("ab", "f") + grid("ab", "g", 5))) == []
    cells = [*grid("ab", "f"), *grid("c", "f", 5), *grid("abc", "g")]
    assert only_warning(tmp_path, cells).endswith("runs on f: 3 for a, b; 5 for c.")


def test_a_single_run_is_too_few_for_any_test(tmp_path):
    assert "too few runs" in only_warning(tmp_path, grid("ab", "f", 1))


@pytest.mark.parametrize(
    ("runs", "functions"), [(3, 1), (4, 1), (4, 2), (5, 6), (5, 7), (6, 23), (6, 24)]
)
def test_runs_are_too_few_just_where_samples_far_apart_get_no_mark(tmp_path, runs, functions):
    write_study(tmp_path, grid("ab", [f"f{number}" for number in range(functions)], runs))
    options = comparisons.TestOptions(test="wilcoxon")
    [study] = analyse(read_studies(tmp_path), DisplayOptions(), options)
    ties = study.comparisons[0].pairwise.win_tie_loss("b").ties
    assert bool(warnings(tmp_path, "wilcoxon")) == (ties == functions)
    assert warnings(tmp_path, "t") == []


def test_only_the_functions_with_too_few_runs_are_named(tmp_path):
    text = only_warning(tmp_path, [*grid("ab", "f", 3), *grid("ab", "g", 9)], "wilcoxon")
    assert text.endswith("a tie says little: b on f.")


def test_the_rank_sum_test_is_watched_where_it_stands_in_for_the_t_test(tmp_path):
    text = only_warning(tmp_path, [Runs("a", "f", [1] * 3), Runs("b", "f", [2] * 3)])
    assert "cannot reach 0.05" in text


def test_a_loose_target_excuses_no_result_below_the_optimum(tmp_path):
    text = only_warning(tmp_path, [Runs("a", "f", [-5, 1, 2], target=100)])
    assert "below the stated optimum" in text and text.endswith("a on f (1 of 3 runs).")


@pytest.mark.parametrize(
    ("name", "settings", "count"),
    [
        ("slpso/f15", {"added_noise": 0, "relative_noise": 0.4}, 1),
        ("sphere", {"added_noise": 0, "relative_noise": 0}, 0),
        ("mine.py:cost", {"added_noise": 1}, 0),  # a keyword that may mean anything
    ],
)
def test_noise_is_read_from_a_built_in_functions_settings(tmp_path, name, settings, count):
    write_study(tmp_path, grid("a", [name], problem_fields={"settings": settings}))
    assert ["noise" in text for text in warnings(tmp_path)] == [True] * count


@pytest.mark.parametrize(("chosen", "changed", "count"), [(0, ["c"], 1), (1, ["c"], 0), (0, [], 0)])
def test_the_winner_of_a_grid_is_followed_into_a_study_that_reuses_its_runs(
    tmp_path, chosen, changed, count
):
    fields = {"algorithm_fields": {"changed": changed}}
    write_study(tmp_path, [grid_cell([1, 2], c=1), grid_cell([3, 4], c=2)], "tuning")
    write_study(tmp_path, [Runs("tuned", "f", [1, 2], **fields)], "main")
    manifest = tmp_path / "studies" / "main.json"
    manifest.write_text(manifest.read_text().replace("cell-2", f"cell-{chosen}"))
    expected = "tuned is the best of a grid in the study tuning"
    for studies in ([], ["main"]):
        assert [expected in text for text in warnings(tmp_path, None, studies)] == [True] * count


def imported(algorithm, function, results, **fields):
    """Final results, with neither curves nor points."""
    own = {"point": [], "evaluations": 100}
    return Runs(
        algorithm,
        function,
        [{100: result} for result in results],
        algorithm_fields={"imported": True},
        run_fields=[own] * len(results),
        **fields,
    )


@pytest.mark.parametrize(
    ("results", "warned"),
    [
        ({"f": [5, 5], "g": [7, 7]}, True),
        ({"f": [5, 5], "g": [7, 7], "h": [0, 0]}, True),
        ({"f": [5, 5]}, False),  # a local optimum
        ({"f": [5, 5], "g": [0, 0]}, False),
        ({"f": [5, 5], "g": [7, 7], "h": [1, 2]}, False),  # two of them
        ({"f": [5, 5], "g": [7, 7], "h": [1e-12, 1e-11]}, False),
    ],
)
def test_imported_results_are_copies_if_they_vary_nowhere(tmp_path, results, warned):
    write_study(tmp_path, [imported("a", function, own) for function, own in results.items()])
    expected = "mean nothing: a (i) on f (2 of 2 runs), g (2 of 2 runs). "
    assert [expected in text for text in warnings(tmp_path)] == [True] * warned


def test_imported_curves_that_are_the_same_are_copies_on_a_single_function(tmp_path):
    fields = {"algorithm_fields": {"imported": True}, "run_fields": [{"point": []}] * 2}
    assert "identical" in only_warning(tmp_path, [Runs("a", "f", [5, 5], **fields)])


def test_imported_settings_of_one_algorithm_are_a_grid(tmp_path):
    names = ["Mine (w=0.3)", "Mine (w=0.5)", "DE (best)", "DE (rand)", "PSO (w=1)"]
    text = only_warning(tmp_path, [imported(name, "f", [1, 2]) for name in names])
    assert text.endswith("new runs: Mine (i) (2 settings).")


def test_a_gap_is_said_to_be_the_studys(tmp_path):
    text = only_warning(tmp_path, [imported(*pair, [1, 2]) for pair in ("af", "ag", "bf")])
    assert text.startswith("The study does not") and text.endswith("it has no runs of b (i) on g.")


def test_a_budget_that_is_missed_comes_with_the_amount(tmp_path):
    spent = {"a": [98, 102], "b": [100, 282], "c": [40, 102]}
    cells = [Runs(name, "f", [{at: at} for at in own]) for name, own in spent.items()]
    assert warnings(write_study(tmp_path, cells)) == [
        "Some runs fell short of the budget of 100 evaluations: a by at most 2; c by at most 60.",
        "Some runs spent more than the budget of 100 evaluations: "
        "a, c by at most 2; b by at most 182.",
    ]


@pytest.mark.parametrize(("others", "count"), [([1, 2, 3, 5], 1), ([101, 102, 103, 104], 0)])
def test_a_stand_in_for_the_t_test_is_corrected_by_what_the_others_found(tmp_path, others, count):
    cells = [Runs("a", "f", [1] * 4), Runs("b", "f", [2] * 4)]
    cells += [Runs("a", "g", [1, 2, 3, 4]), Runs("b", "g", others)]
    texts = warnings(write_study(tmp_path, cells))
    assert [text.endswith("a tie says little: b on f.") for text in texts] == [True] * count
