"""Result files in the shapes that the entrants of the CEC competitions gave them."""

import numpy as np
import pytest

from psobench.problems.suites.cec2017 import SUITE
from psobench.store.run_file import read_curve
from tests.exchange.theirs import (
    CEC2017,
    CEC2022,
    falling,
    imported,
    refusal,
    report,
    run,
    save,
    table,
)
from tests.support import write

ERRORS = falling(14, 51)


def curve_of(folder, runs):
    return read_curve(folder / "out" / runs["file"][0])


@pytest.mark.parametrize(
    ("name", "rows", "style"),
    [
        ("A_b-2_5_10.txt", ERRORS, {"end": " \n"}),
        ("A_b-2_5_10.txt", ERRORS, {"separator": "", "form": "{:16.7e}", "end": "\r\n"}),
        ("A_b-2_5_10.txt", ERRORS, {"separator": ","}),
        ("A_b-2_5_10.txt", ERRORS, {"separator": "\t", "form": "{:.8E}"}),
        ("A_b-2_10_5.txt", ERRORS, {}),
        ("A_b-2_D10_S5.txt", ERRORS.T, {}),
        ("A_b-2_F#5_D#10.mat", ERRORS, {}),
        ("A_b-2_5_10.csv", [range(1, 52), *ERRORS], {"separator": ","}),
        ("A_b-2_5_10.csv", [range(51), *np.c_[range(14), ERRORS]], {"separator": ","}),
        ("A_b-2_5_10.txt", np.c_[SUITE.files[0].checkpoints(10, 100_000), ERRORS], {}),
        ("A_b-2_5_10.txt", np.c_[range(1, 52), ERRORS.T], {}),
        ("A_b-2_5_10.csv", np.char.replace(ERRORS.astype(str), ".", ","), {"form": "{}"}),
    ],
)
@pytest.mark.parametrize("whole_folder", [True, False])
def test_files_of_2017(tmp_path, name, rows, style, whole_folder):
    save(tmp_path / "files" / name, rows, **style)
    runs = imported(tmp_path, "files" if whole_folder else f"'files/{name}'")
    assert list(runs.loc[0, "algorithm":"dimension"]) == ["A_b-2", "cec2017/f5", 10]
    assert list(runs["error"]) == list(ERRORS[-1])
    curve = curve_of(tmp_path, runs)
    assert curve["error"] == list(ERRORS[:, 0])
    assert curve["evaluations"] == SUITE.files[0].checkpoints(10, 100_000)


def test_labels_of_rows_state_the_budget(tmp_path):
    header = ["M_5_10.csv ", *(f"Run {run}" for run in range(1, 52))]
    labels = (f"Error when FEs = {count} " for count in SUITE.files[0].checkpoints(10, 100_000))
    rows = [header, *([label, *row] for label, row in zip(labels, ERRORS, strict=True))]
    save(tmp_path / "files/M_5_10.csv", rows, ", ", "{}")
    assert list(imported(tmp_path, "files")["error"]) == list(ERRORS[-1])
    assert "on trust" not in report(tmp_path, "--table", "means")
    study = "functions: cec2017\ndimensions: 10\nbudget: 5000"
    assert "51 with a budget of 100,000" in refusal(tmp_path, "files", study)


def test_an_unofficial_budget_is_trusted_with_a_warning(tmp_path):
    save(tmp_path / "files/A_5_10.txt", ERRORS)
    warning = run(tmp_path, "files", "functions: cec2017\ndimensions: 10").stderr
    assert "200,000 in 10-D is taken on trust, but the competition's was 100,000" in warning


def test_files_of_2022_give_the_time_of_success_only_for_solved_runs(tmp_path):
    errors = falling(16, 5)
    errors[-1] = [0, 1e-8, 5.5e-9, 3, 4]
    save(tmp_path / "files/A_2_10.txt", [*errors, [900, 800, 700, 17, 200_000]], "\t", end="\t\n")
    save(tmp_path / "files/A_1_10.txt", [*np.zeros((16, 5)), [50] * 5])
    runs = imported(tmp_path, "files", CEC2022).query("function == 'cec2022/f2'")
    assert list(runs["error"]) == [0, 0, 0, 3, 4]
    assert list(runs["first_success"].fillna(0)) == [900, 800, 700, 0, 0]
    other_target = CEC2022.replace("cec2022", "[{name: cec2022, target: 0.1}]")
    assert imported(tmp_path, "files", other_target)["first_success"].isna().all()
    other_budget = CEC2022.replace("2e5", "1e5")
    assert "10 with a budget of 200,000" in refusal(tmp_path, "files", other_budget)
    assert "on other functions (such as cec2022/f1" in refusal(tmp_path, "files")


@pytest.mark.parametrize("turned", [False, True])
def test_files_of_2024_need_their_numbering(tmp_path, turned):
    rows = np.vstack([falling(1000, 3), [100_000] * 3])
    save(tmp_path / "files/L_F4_D10.txt", rows.T if turned else rows, "\t", end="\t\r\n")
    assert "'numbering: consecutive'" in refusal(tmp_path, "files")
    runs = imported(tmp_path, "files", keys="numbering: consecutive")
    assert runs[["function", "error"]].values.tolist() == [["cec2017/f5", e] for e in rows[999]]
    assert curve_of(tmp_path, runs)["evaluations"] == list(range(100, 100_001, 100))


@pytest.mark.parametrize(
    ("numbers", "of_f5"), [(range(1, 31), 5), ([1, *range(3, 31)], 5), (range(1, 30), 4)]
)
@pytest.mark.parametrize("pattern", ["A_{}_30.txt", "A_30_{}.txt"])
def test_the_whole_folder_decides_the_order_and_the_numbering(tmp_path, numbers, of_f5, pattern):
    for number in numbers:
        save(tmp_path / "files" / pattern.format(number), np.full((14, 1), number))
    errors = imported(tmp_path, "files").set_index(["function", "dimension"])["error"]
    assert (len(errors), errors["cec2017/f5", 30]) == (29, of_f5)


def test_what_the_folder_cannot_decide_is_asked(tmp_path):
    save(tmp_path / "files/A_10_30.txt", ERRORS)
    assert "'order: dimension-function'" in refusal(tmp_path, "files")
    runs = imported(tmp_path, "files", keys="order: dimension-function")
    assert set(zip(runs["function"], runs["dimension"], strict=True)) == {("cec2017/f30", 10)}
    save(tmp_path / "files/A_2_30.txt", ERRORS)
    assert "'numbering: official'" in refusal(tmp_path, "files")


def test_errors_that_happen_to_count_the_runs_are_no_header(tmp_path):
    save(tmp_path / "files/A_5_10.txt", [[1, 2, 3]] * 14)
    assert list(imported(tmp_path, "files")["error"]) == [1, 2, 3]


def test_a_shape_that_fits_both_ways_is_read_the_way_that_errors_fall(tmp_path):
    save(tmp_path / "files/A_5_10.txt", falling(14, 14).T)
    assert list(imported(tmp_path, "files")["error"]) == list(falling(14, 14)[-1])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3 2\n" * 13, "these 13 rows of 2 numbers are no runs"),
        ("3 2\n" * 13 + "1\n", "A_5_10.txt:14: this row has 1 number,"),
        ("3 2\n" * 13 + "1 x\n", "A_5_10.txt:14: expected a number; got 'x'. By its name"),
        ("3 2\n" * 13 + "1 NaN\n", "A_5_10.txt, run 2: this run has no number"),
        ("", "no rows of numbers"),
        ("MATLAB 5.0 MAT-file", "save it as text"),
    ],
)
def test_a_bad_file_is_named(tmp_path, text, message):
    (tmp_path / "files").mkdir()
    write(tmp_path / "files/A_5_10.txt", text)
    assert message in refusal(tmp_path, "files")


def with_summaries(errors):
    return np.c_[errors, errors.mean(axis=1), errors.std(axis=1)]


@pytest.mark.parametrize("names", [["Run1", "Run2", "Run3"], ["Run 1", "Run 2", "Run 3"], "123"])
@pytest.mark.parametrize("separator", [",", " "])
def test_columns_that_sum_runs_up_are_left_out(tmp_path, names, separator):
    rows = [[*names, "Mean", "Std"], *with_summaries(ERRORS[:, :3])]
    save(tmp_path / "A_5_10.csv", rows, separator, "{}")
    assert "left out the column 'Mean', the column 'Std'" in run(tmp_path, "A_5_10.csv").stderr
    assert list(imported(tmp_path, "A_5_10.csv")["error"]) == list(ERRORS[-1, :3])


def test_rows_that_sum_runs_up_are_left_out(tmp_path):
    labelled = zip(["a", "b", "c", "Mean", "Std"], with_summaries(ERRORS[:, :3]).T, strict=True)
    save(tmp_path / "A_5_10.csv", [[label, *row] for label, row in labelled], ",", "{}")
    assert list(imported(tmp_path, "A_5_10.csv")["error"]) == list(ERRORS[-1, :3])


def beside_runs(before, after):
    runs = ERRORS[:, :5]
    first, last = ([summary(runs, axis=1) for summary in side] for side in (before, after))
    return np.column_stack([*first, runs, *last])


@pytest.mark.parametrize(
    ("before", "after", "message"),
    [
        ([], [np.mean, np.std], "run 6 is the mean of 5 others"),
        ([np.mean], [], "run 1 is the mean of 5 others"),
        ([np.std, np.mean], [], "run 2 is the mean of 5 others"),
        ([], [np.median], "run 6 is the median of 5 others"),
        ([], [np.min, np.median, np.max], "run 8 is the worst of 7 others"),
    ],
)
def test_a_summary_without_a_name_is_refused(tmp_path, before, after, message):
    save(tmp_path / "A_5_10.txt", beside_runs(before, after))
    assert message in refusal(tmp_path, "A_5_10.txt")


def test_a_copy_of_the_best_run_is_only_a_doubt(tmp_path):
    save(tmp_path / "A_5_10.txt", ERRORS[:, :1] * [4, 1, 9, 1])
    assert "run 4 is the best of 3 others" in run(tmp_path, "A_5_10.txt").stderr
    assert "An imported run repeats another" in report(tmp_path, "--table", "means")


def test_a_run_that_never_improves_may_be_the_mean_of_the_others(tmp_path):
    save(tmp_path / "A_5_10.txt", [[10, 30, 20]] * 14)
    assert list(imported(tmp_path, "A_5_10.txt")["error"]) == [10, 30, 20]


def test_files_without_the_row_of_evaluations_may_be_of_2020(tmp_path):
    save(tmp_path / "files/A_5_10.txt", falling(16, 3))
    assert "look like those of CEC 2020 and 2021" in refusal(tmp_path, "files", CEC2022)
    assert "only for cec2022, not cec2020" in refusal(tmp_path, "files", CEC2022, "suite: cec2020")
    assert len(imported(tmp_path, "files", CEC2022, "suite: cec2022")) == 3
    save(tmp_path / "files/A_12_10.txt", falling(16, 3))  # those years had ten functions
    assert len(imported(tmp_path, "files", CEC2022)) == 6


def test_files_of_2017_look_like_those_of_2014(tmp_path):
    for folder in ("files", "CEC2014", "cec_2017"):
        save(tmp_path / folder / "A_5_10.txt", ERRORS)
    assert "those of CEC 2014 look the same" in run(tmp_path, "files").stderr
    assert "Warning" not in run(tmp_path, "files", keys="suite: cec2017").stderr
    assert "Warning" not in run(tmp_path, "cec_2017").stderr
    assert "by its path this is of cec2014" in refusal(tmp_path, "CEC2014")


@pytest.mark.parametrize(
    ("file", "path", "is_sure"),
    [
        ("CEC2017/MOS-CEC2012_5_10.txt", "CEC2017", True),
        ("CEC2017/MOS-CEC2012_5_10.txt", "CEC2017/MOS-CEC2012_5_10.txt", False),
        ("CEC2017/MOS-CEC2012/MOS-CEC2012_5_10.txt", "CEC2017", True),
        ("CEC2017/d10/C_5_10.txt", "CEC2017/d10", False),
        ("CEC2018/A_5_10.txt", "CEC2018", True),
        ("files/A-CEC2017_5_10.txt", "files", True),
        ("files/MOS-CEC2012_5_10.txt", "files", False),
    ],
)
def test_folders_tell_the_year_and_an_algorithms_name_cannot_deny_it(tmp_path, file, path, is_sure):
    save(tmp_path / file, ERRORS)
    assert ("look the same" not in run(tmp_path, path).stderr) == is_sure


@pytest.mark.parametrize(
    ("file", "path", "year", "is_doubted"),
    [
        ("my-cec2022-study/rival/A_5_10.txt", "my-cec2022-study/rival", 2022, True),
        ("CEC2022/d10/A_5_10.txt", "CEC2022", 2022, False),
        ("cec2014-paper/rivals/A_5_10.txt", "cec2014-paper/rivals", 2017, True),
        ("cec2014-paper/A_5_10.txt", "cec2014-paper/A_5_10.txt", 2017, True),
        ("cec2014-paper/CEC2017/A_5_10.txt", "cec2014-paper/CEC2017", 2017, False),
        ("A_CEC2014/A_CEC2014_5_10.txt", "A_CEC2014", 2017, True),
        ("CEC2017/d10/A_5_10.txt", "CEC2017/d10", 2017, False),
        ("files/A_5_10.txt", "files", 2017, False),
    ],
)
def test_a_sign_of_another_year_is_a_doubt(tmp_path, file, path, year, is_doubted):
    save(tmp_path / file, falling(16 if year == 2022 else 14, 3))
    study = CEC2022 if year == 2022 else CEC2017
    assert len(imported(tmp_path, path, study)) == 3
    assert ("another year" in report(tmp_path, "--table", "means")) == is_doubted
    run(tmp_path, path, study, f"suite: cec{year}")
    assert "another year" not in report(tmp_path, "--table", "means")


def test_a_year_above_the_entrys_path_plays_no_part(tmp_path):
    save(tmp_path / "CEC2014/d10/A_5_10.txt", ERRORS)
    assert len(imported(tmp_path / "CEC2014", "d10")) == 51
    assert "another year" not in report(tmp_path / "CEC2014", "--table", "means")


def test_other_files_and_a_missing_line_end_are_named(tmp_path):
    (tmp_path / "files/a/b/c/d/e").mkdir(parents=True)
    for name in ("A_5_10.txt", "notes.txt", "a/b/c/d/e/B_5_10.txt"):
        write(tmp_path / "files" / name, "3 2\n" * 13 + "1 1")
    said = run(tmp_path, "files").stderr
    assert "passed over 1 file of another kind or name: notes.txt" in said
    assert "B_5_10.txt is not read" in said
    assert "no line end follows the last number of A_5_10.txt" in said


@pytest.mark.parametrize(
    ("path", "last", "is_guessed"),
    [
        ("theirs.csv", 4, True),
        ("theirs.csv", 29, True),
        ("theirs.csv", 30, False),
        ("CEC2017", 29, True),
    ],
)
def test_a_guessed_numbering_is_a_doubt_beyond_the_gap(tmp_path, path, last, is_guessed):
    numbers = range(1, last + 1)
    table(tmp_path, "".join(f"A,{number},10,1,5\n" for number in numbers))
    for number in numbers:
        save(tmp_path / f"CEC2017/A_{number}_10.txt", ERRORS[:, :1])
    study = CEC2017.replace("cec2017", "[cec2017/f1, cec2017/f3]")
    run(tmp_path, path, study)
    assert ("was guessed: A (i) on F3." in report(tmp_path, "--table", "means")) == is_guessed
    run(tmp_path, path, study, "numbering: official")
    assert "guessed" not in report(tmp_path, "--table", "means")
