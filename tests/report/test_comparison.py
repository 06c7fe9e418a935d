"""The table that every paper has, the tests across functions, and picking tables by name."""

import math

import pytest
from scipy import stats

from psobench.report.tables.kinds import TABLES
from tests.report.made_up import FAILED, Runs, grid, table, tables, write_study
from tests.support import cli

LOW, HIGH = [1, 2, 3, 4, 5, 6], [11, 12, 13, 14, 15, 19]


def test_the_comparison_has_means_marks_wins_and_ranks_and_comes_first(tmp_path):
    pairs = {"f": (HIGH, LOW), "g": (HIGH, LOW), "h": ([0] * 6, [0] * 6), "i": (LOW, HIGH)}
    cells = [
        Runs(name, function, own)
        for function, pair in pairs.items()
        for name, own in zip(["old", "new"], pair, strict=True)
    ]
    title, found = next(iter(tables(write_study(tmp_path, cells)).items()))
    assert title == "Comparison of the error: mean ± SD (2-D, 100 evaluations)"
    assert found.values["f", "new"] == 3.5
    assert found.spreads["f", "new"] == pytest.approx(math.sqrt(3.5))
    assert found.marks == {(f, "new"): mark for f, mark in zip("fghi", "++=-", strict=True)}
    best = {("f", "new"), ("g", "new"), ("h", "new"), ("h", "old"), ("i", "old")}
    assert found.bold == best | {("Average rank", "new")}
    assert found.texts["Wins/ties/losses", "new"] == "2/1/1"
    assert [found.values["Average rank", name] for name in ("old", "new")] == [1.625, 1.375]


def test_a_comparison_with_gaps(tmp_path):
    cells = [*grid("ab", "f"), Runs("a", "g", [1]), Runs("b", "g", [FAILED])]
    found = table(write_study(tmp_path, cells), "Comparison")
    assert (found.texts["g", "b"], found.values["g", "a"]) == ("-", 1)
    assert {row for row, _ in found.spreads} == {row for row, _ in found.marks} == {"f"}
    assert "1 failed and left out" in found.notes and "the 1 of 2 functions" in found.notes


def test_signed_ranks_are_those_of_the_mean_results(tmp_path):
    leads = [1, 2, -3, 4, 5, 6, 7, 8, 0]
    cells = [
        Runs(name, f"f{index}", [mean - 1, mean + 1])
        for index, lead in enumerate(leads)
        for name, mean in {"a": 20, "b": 20 - lead, "c": 21 + index}.items()
    ]
    found = table(write_study(tmp_path, cells), "Signed-rank", "--table=signed-rank")
    row = [found.values["b", column] for column in ("n", "R+", "R-", "p")]
    assert row == [8, 33, 3, pytest.approx(stats.wilcoxon(leads[:-1]).pvalue)]
    assert found.values["c", "Holm's p"] == 2 * 2 / 2**9
    assert found.marks == {("b", "Holm's p"): "+", ("c", "Holm's p"): "-"}


def test_a_tie_on_a_large_value_hides_no_lead_on_a_small_one(tmp_path):
    tied = [Runs(name, "g", [-450, -450], optimum=-450) for name in "ab"]
    write_study(tmp_path, [Runs("a", "f", [1e-16] * 2), Runs("b", "f", [1e-95] * 2), *tied])
    found = table(tmp_path, "Signed-rank").values
    assert (found["b", "n"], found["b", "R+"]) == (1, 1)


def test_holms_test_follows_friedmans(tmp_path):
    found = table(write_study(tmp_path, grid("abc", "fghijk")), "Holm", "--versus=c")
    z = 2 / math.sqrt(3 * 4 / (6 * 6))
    row = [found.values["a", column] for column in ("z", "Holm's p", "Exact Holm's p")]
    assert row == pytest.approx([z, 2 * 2 * stats.norm.sf(z), 2 * 2 / 6**6])
    assert list(found.marks.values()) == ["+", "="]


def test_holms_test_finds_nothing_where_only_the_normal_curve_would(tmp_path):
    found = table(write_study(tmp_path, grid("ab", "fghi")), "Holm")
    assert found.values["b", "p"] < 0.05 and found.values["b", "Exact Holm's p"] == 0.125
    assert list(found.marks.values()) == ["="] and "p = 1.25E-1" in found.notes


def test_tables_are_picked_by_name(tmp_path):
    write_study(tmp_path, grid("ab", "fg"))
    picked = tables(tmp_path, "--table=Ranks", "--table=comparison", "--table=evds")
    assert [title.split()[0] for title in picked] == ["Comparison", "Friedman"]
    assert "the nearest is 'ranks'" in cli("report", tmp_path, "--table=rank", status=2).stderr
    assert (
        "needs runs on cec2017/f18"
        in cli("report", tmp_path, "--table=complexity", status=2).stderr
    )
    assert ", ".join(TABLES) in " ".join(cli("report", "--help").stdout.split())


def test_a_shipped_study_has_the_general_tables_by_name(tmp_path):
    cells = [Runs(name, "eclpso/f6", [0, 1], 30, 200_000) for name in ("clpso", "eclpso")]
    write_study(tmp_path, cells, "eclpso_table3")
    first, *_, last = tables(tmp_path, "--table=3", "--table=comparison")
    assert first.startswith("eclpso Table 3") and last.startswith("Comparison")


def test_cec_functions_are_grouped_by_kind_and_small_errors_are_zero(tmp_path):
    results = {"de": [9e-9, 0], "jade": [1e-10, 1e-12]}
    functions = [f"cec2017/f{number}" for number in (11, 1, 12, 3)]
    write_study(tmp_path, [Runs(a, f, own, 10) for f in functions for a, own in results.items()])
    lines = [
        line.split() for line in cli("report", tmp_path, "--table=comparison").stdout.split("\n")
    ]
    rows = [line[: line.index("*0")] for line in lines if "*0" in line]
    assert rows == [["Unimodal", "F1"], ["F3"], ["Hybrid", "F11"], ["F12"]]
    found = table(tmp_path, "Comparison")
    assert found.values["cec2017/f1", "de"] == 0 and "below 1e-08 count as 0." in found.notes
    assert table(tmp_path, "Comparison", "--zero-below=0").values["cec2017/f1", "de"] == 4.5e-9
