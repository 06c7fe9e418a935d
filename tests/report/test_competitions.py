"""The CEC competitions' scores and result files."""

import re

import numpy as np
import pytest

from psobench.catalogue.registry import competition_of, competitions
from psobench.store.run_file import read_curve
from tests.report.made_up import FAILED, Runs, table, tables, write_study
from tests.support import ROOT, cli, exported, run_config, write

CEC2017, CEC2022 = competitions()["cec2017"], competitions()["cec2022"]


def runs(algorithm, function, results, dimension=10, **options):
    options.setdefault("budget", competition_of(function).protocol.budgets[dimension])
    return Runs(algorithm, function, results, dimension, **options)


def score(root, cells):
    return table(write_study(root, cells), "CEC 20", "--table", "score")


def column(found, name="Score"):
    return {row: value for (row, key), value in found.values.items() if key == name}


def test_a_score_by_the_whole_protocol_is_official(tmp_path):
    cells = [
        runs(name, f"cec2022/{label}", [error] * 30, dimension)
        for name, error in (("worse", 2.0), ("better", 1.0))
        for label in CEC2022.functions
        for dimension in (10, 20)
    ]
    [(title, found)] = tables(write_study(tmp_path, cells), "--table", "score").items()
    assert title == "CEC 2022 score"
    assert column(found) == {"better": 24 * 30 * 30, "worse": 0}
    assert found.bold == {("better", "Score")}


def test_an_unofficial_score_gives_every_reason(tmp_path):
    cells = [
        runs("a", "cec2017/f5", [4.0] * 51, budget=500),
        runs("b", "cec2017/f5", [2.0, FAILED], budget=500),
    ]
    found = table(write_study(tmp_path, cells), "CEC 2017 score (unofficial)")
    assert column(found) == {"b": 100, "a": 50}
    assert "it lacks 30-D, 50-D, 100-D; in 10-D it covers 1 of 29 functions" in found.notes
    assert "runs is 1 for b, not 51; the budget in 10-D is 500, not 100,000" in found.notes


def test_errors_below_the_limit_score_alike(tmp_path):
    cells = [runs("a", "cec2017/f1", [9e-9]), runs("b", "cec2017/f1", [0.0])]
    assert column(score(tmp_path, cells)) == {"a": 100, "b": 100}


def test_of_several_budgets_the_official_one_is_scored(tmp_path):
    cells = [runs("a", "cec2017/f1", [1.0]), runs("b", "cec2017/f1", [2.0])]
    cells += [runs(name, "cec2017/f1", [0.5], budget=10**6) for name in "ab"]
    assert column(score(tmp_path, cells), "SE") == {"a": 0.1, "b": 0.2}


def test_an_algorithm_with_few_functions_is_left_out_and_named(tmp_path):
    cells = [runs(name, f"cec2017/f{k}", [1.0]) for name in "ab" for k in (1, 3)]
    found = score(tmp_path, [*cells, runs("c", "cec2017/f1", [0.0])])
    assert column(found, "SE") == {"a": 0.2, "b": 0.2}
    assert "for lack of runs on some functions: c." in found.notes


def solved_at(evaluations):
    return {1: 5.0, evaluations: 1e-9, 200_000: 1e-9 / evaluations}


def test_in_2022_the_sooner_solution_wins_and_more_runs_do_not_help(tmp_path):
    cells = [
        runs("late", "cec2022/f1", [solved_at(900), 1.0, solved_at(5)]),
        runs("soon", "cec2022/f1", [solved_at(100), solved_at(200)]),
    ]
    found = score(tmp_path, cells)
    assert column(found) == {"soon": 4, "late": 0}
    assert "only as many runs as the one with fewest" in found.notes


def test_solutions_tie_if_their_time_is_not_on_record(tmp_path):
    results = {"late": [solved_at(900)], "soon": [solved_at(100)]}
    found = score(tmp_path, [runs(a, "cec2022/f1", own, target=1.0) for a, own in results.items()])
    assert column(found) == {"late": 0.5, "soon": 0.5}
    assert "runs of late, soon lack the evaluation" in found.notes


def export(root, status=0):
    result = cli("export", root, "--format", "cec", "--out", root / "cec", status=status)
    paths = sorted(root.glob("cec/**/*.txt"))
    return result.output, {path.relative_to(root / "cec").as_posix(): path for path in paths}


def test_the_files_hold_the_recorded_errors(tmp_path):
    pytest.importorskip("minionpy")
    root = run_config(
        tmp_path,
        """
        algorithms: [{name: jso, label: My_jSO}]
        functions: [cec2017/f1, {name: cec2022/f1, budget: 2e5}, sphere]
        dimensions: 10
        budget: 10000 D
        runs: 3
        """,
    )
    output, files = export(root)
    assert list(files) == [f"study/cec{year}/My_jSO_1_10.txt" for year in (2017, 2022)]
    assert "the number of runs is 3 for My_jSO, not 51" in output
    stored = exported(root)
    for suite, solved in ((CEC2017, 0), (CEC2022, 1e-8)):
        matrix = np.loadtxt(files[f"study/{suite.name}/My_jSO_1_10.txt"])
        own = stored[stored["function"] == f"{suite.name}/f1"]
        checkpoints = suite.files[0].checkpoints(10, suite.protocol.budgets[10])
        for written, file in zip(matrix.T, own["file"], strict=True):
            curve = read_curve(root / file)
            errors = [curve["error"][curve["evaluations"].index(at)] for at in checkpoints]
            assert written[: len(errors)].tolist() == [max(e * (e > 1e-8), solved) for e in errors]
            assert written[0] > written[len(errors) - 1] == solved
        assert matrix[16:].tolist() == ([own["first_success"].tolist()] if solved else [])


def whole_curve(suite, budget):
    return {at: 1e6 / at for at in suite.files[0].checkpoints(10, budget)}


def test_a_run_that_ends_early_keeps_its_error_and_an_unsolved_one_gets_the_budget(tmp_path):
    results = [{1: 9.0, 200: 8.0, 250: 7.0}, whole_curve(CEC2022, 200_000)]
    _, files = export(write_study(tmp_path, [runs("a", "cec2022/f3", results)]))
    matrix = np.loadtxt(files["study/cec2022/a_3_10.txt"])
    assert matrix[:, 0].tolist() == [8, *[7] * 15, 200_000]
    assert matrix[15:, 1].tolist() == [5, 200_000]


def test_a_checkpoint_that_was_not_recorded_is_not_made_up(tmp_path):
    output, files = export(write_study(tmp_path, [runs("a", "cec2017/f5", [3.0])]), status=2)
    assert "do not record the error after 1,000 evaluations" in output
    assert not files


def test_no_two_cells_share_a_file_whatever_their_labels_and_budgets(tmp_path):
    cells = [
        runs(label, "cec2017/f5", [whole_curve(CEC2017, budget)], budget=budget)
        for label in ("pso", "PSO", "../x", "a/b", "a b", "粒子群")
        for budget in (100, 200)
    ]
    _, files = export(write_study(tmp_path, cells))
    assert len(set(map(str.lower, files))) == len(cells)


def test_the_example_in_the_docs_works(tmp_path, monkeypatch):
    pytest.importorskip("minionpy")
    page = (ROOT / "docs/cec.md").read_text(encoding="utf-8")
    config, commands, *_ = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "study.yaml", config)
    run, report, export = (command.split()[1:] for command in commands.splitlines())
    cli(*run, "--jobs", 1)
    assert "CEC 2017 score (unofficial)" in cli(*report).output
    cli(*export)
    assert np.loadtxt("entry/study/cec2017/jso_5_10.txt").shape == (14, 5)
