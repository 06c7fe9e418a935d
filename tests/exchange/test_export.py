import json
import math

import iohinspector
import pytest

from tests.report.made_up import AWKWARD, FAILED, MISSING, Runs, awkward_study, grid, write_study
from tests.support import cli, exported, run_config


def read_back(root, out):
    cli("export", root, "--format", "ioh", "--out", out)
    manager = iohinspector.DataManager()
    manager.add_folder(str(out))
    return manager


def overview(manager, *columns):
    return sorted(manager.overview.select(columns).rows())


def test_csv_has_a_row_for_each_run_with_exact_floats(tmp_path):
    runs = exported(write_study(tmp_path, [Runs("a", "f", [1 / 3, FAILED, MISSING, 1e-200 / 3])]))
    assert list(runs["run"]) == [1, 2, 4]
    assert list(runs["status"]) == ["ok", "failed", "ok"]
    assert list(runs["error"].dropna()) == [1 / 3, 1e-200 / 3]
    assert runs["message"][1] == "ZeroDivisionError"


def test_iohinspector_reads_every_curve_exactly(tmp_path):
    curves = [
        {1: 1e22 / 3, 50: 0.1 + 0.2, 100: 1e-200 / 3},
        {1: math.inf, 37: 0.0},
        {1: 2.0, 100: 2.0},
    ]
    root = write_study(tmp_path / "results", [Runs("a", "f", [curves[0], FAILED, *curves[1:]])])
    manager = read_back(root, tmp_path / "ioh")
    rows = manager.load(monotonic=False).select("run_id", "evaluations", "raw_y").rows()
    assert rows == [(k, *point) for k, curve in enumerate(curves, 1) for point in curve.items()]
    assert overview(manager, "run_id", "evals", "best_y") == [
        (1, 100, 1e-200 / 3),
        (2, 37, 0),
        (3, 100, 2),
    ]


def test_ioh_holds_errors_or_else_values(tmp_path):
    cells = [Runs("a", "f", [-449], optimum=-450), Runs("a", "cost", [-7], optimum=None)]
    manager = read_back(write_study(tmp_path / "results", cells), tmp_path / "ioh")
    found = overview(manager, "function_id", "function_name", "best_y")
    assert found == [(10_001, "f", 1), (10_002, "cost", -7)]


def test_the_version_makes_iohanalyzer_choose_the_reader_of_json_indexes(tmp_path):
    read_back(write_study(tmp_path / "results", grid("a", "f")), tmp_path / "ioh")
    [index] = (tmp_path / "ioh").rglob("*.json")
    # As R's compareVersion(version, "0.3.3") reads it.
    assert list(map(int, json.loads(index.read_bytes())["version"].split("."))) >= [0, 3, 3]


def test_a_run_without_a_finite_value_is_exported_as_valid_json(tmp_path):
    root = write_study(tmp_path / "results", [Runs("a", "f", [math.inf, 1])])
    assert overview(read_back(root, tmp_path / "ioh"), "run_id", "best_y") == [
        (1, math.inf),
        (2, 1),
    ]
    [index] = (tmp_path / "ioh").rglob("*.json")
    json.loads(index.read_bytes(), parse_constant=pytest.fail)


def test_bbob_functions_keep_their_numbers_and_instances(tmp_path):
    def bbob(instance, dimension, runs=1):
        fields = {"name": "bbob/f8", "settings": {"instance": instance}, "changed": ["instance"]}
        return Runs(
            "a", f"bbob/f8 (instance={instance})", [1] * runs, dimension, problem_fields=fields
        )

    root = write_study(tmp_path / "results", [bbob(2, 2), bbob(3, 2), bbob("per-run", 5, runs=2)])
    found = overview(read_back(root, tmp_path / "ioh"), "function_id", "instance", "dimension")
    assert found == [(8, 1, 5), (8, 2, 2), (8, 2, 5), (8, 3, 2)]


def test_ioh_pools_neither_budgets_nor_studies(tmp_path):
    root = write_study(
        tmp_path / "results", [*grid("a", "f", 1), *grid("a", "f", 1, budget=50)], "x"
    )
    write_study(root, grid("ab", "f", 1), "y")
    assert overview(read_back(root, tmp_path / "ioh"), "algorithm_name", "function_id") == [
        ("a (study=x, budget=100)", 10_001),
        ("a (study=x, budget=50)", 10_001),
        ("a (study=y)", 10_001),
        ("b", 10_001),
    ]


def test_labels_in_ioh_files_and_their_names(tmp_path):
    manager = read_back(awkward_study(tmp_path / "results"), tmp_path / "ioh")
    assert set(overview(manager, "algorithm_name")) == {(label,) for label in AWKWARD}
    assert len(manager.load(monotonic=False)) == len(AWKWARD) * 2 * 3 * 3
    assert sorted(path.name for path in tmp_path.iterdir()) == ["ioh", "results"]


def test_files_of_another_export_are_kept_and_named(tmp_path):
    first, second = (write_study(tmp_path / name, grid(name, "f")) for name in "ab")
    options = ["--format", "ioh", "--out", tmp_path / "ioh"]
    for _ in range(2):
        [note] = cli("export", first, *options).stderr.splitlines()
        assert "numbered from 10001 for this export alone" in note
    assert "IOHprofiler_f10001_f.json is from another" in cli("export", second, *options).stderr
    assert (tmp_path / "ioh/study/a/IOHprofiler_f10001_f.json").exists()


@pytest.mark.parametrize("command", [["export", "--format", "ioh"], ["plot"]])
def test_without_a_finished_run_nothing_is_written(tmp_path, command):
    write_study(tmp_path, [Runs("a", "f", [FAILED, MISSING])])
    assert "finished run" in cli(*command, tmp_path, "--out", tmp_path / "out", status=2).stderr
    assert not (tmp_path / "out").exists()


def test_real_bbob_runs_read_back_once_each(tmp_path):
    study = """
        runs: 2
        budget: 200
        dimensions: 2
        algorithms: pso
        functions: [{name: bbob/f8, instance: [1, per-run]}]
    """
    out = run_config(tmp_path, study)
    found = overview(read_back(out, tmp_path / "ioh"), "function_id", "instance", "best_y")
    assert [row[:2] for row in found] == [(8, 1), (8, 1), (8, 2)]
    fixed = exported(out).query("function == 'bbob/f8 (instance=1)'")["error"]
    assert [row[2] for row in found[:2]] == pytest.approx(sorted(fixed))
