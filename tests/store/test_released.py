"""Folders that released commits wrote. Every later release must open them whole."""

import json
import shutil
from math import inf
from pathlib import Path

import pandas as pd
import pytest

from psobench.store.migrations import migrated_row
from psobench.store.results import load_studies
from psobench.store.run_file import read_curve
from tests.support import cli, exported, frame

RELEASES = sorted(Path(__file__).parent.glob("released-*"))


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request, tmp_path):
    return shutil.copytree(request.param, tmp_path / "release")


def test_the_finished_runs_export_as_they_did(release):
    then, now = frame((release / "export.csv").read_text()), exported(release / "results")
    assert list(now.columns[: len(then.columns)]) == list(then.columns)
    assert list(now["file"]) == list(then["file"])
    finished = then["status"] != "failed"
    kept = now.loc[finished, then.columns].astype(then.dtypes)
    pd.testing.assert_frame_equal(kept, then[finished])


@pytest.mark.parametrize("style", ["text", "markdown", "latex", "csv", "html"])
def test_it_gives_a_report(release, style):
    assert "walk" in cli("report", release / "results", "--format", style).stdout


def test_no_finished_run_is_redone(release):
    plan = cli("run", release / "study.yaml", "--out", release / "results", "--dry-run").stdout
    stored = len(list(release.glob("results/runs/*/*/*.csv")))
    assert stored >= 10
    assert plan.splitlines()[-1].startswith(f"0 runs to do, {stored} already")


def test_old_runs_without_a_finite_value_count_as_results():
    [study] = load_studies(Path(__file__).with_name("released-82feafa") / "results")
    [runs] = [sample.runs for sample in study.samples if "nowhere" in sample.cell.problem.label]
    assert runs[["status", "evaluations", "best"]].values.tolist() == [["infeasible", 12, inf]] * 2
    curve = read_curve(study.root / runs["file"].iloc[0])
    assert (curve["evaluations"], curve["best"]) == ([12], [inf])


def old_row(problem=None, point=(), message=""):
    fields = {"settings": {"problem": problem or {}}, "point": point, "message": message}
    return {"status": "failed"} | {key: json.dumps(value) for key, value in fields.items()}


@pytest.mark.parametrize(
    ("frame_of", "status"), [("conduct", "infeasible"), ("my_objective", "failed")]
)
def test_only_our_own_error_marks_an_old_run_as_infeasible(frame_of, status):
    """An objective that calls `minimize` may crash with the same words."""
    message = (
        f'Traceback (most recent call last):\n  File "f.py", line 4, in {frame_of}\n    code\n'
        "ArithmeticError: none of 2,000 evaluations gave a finite value"
    )
    assert migrated_row(old_row(message=message))["status"] == status


@pytest.mark.parametrize(
    ("problem", "point", "inside"),
    [
        ({"bounds": [-1, 2]}, [-1, 2], True),
        ({"bounds": [-1, 2]}, [-1.5, 0], False),
        ({"suite": "bbob", "number": 3}, [5, -5], True),
        ({"suite": "bbob", "number": 3}, [0, 5.1], False),
        ({"code": "", "bounds": [[0, 1], [5, 6]]}, [1, 5], True),
        ({"dispatch": ""}, [300, 200], True),
        ({"bounds": [-1, 2]}, [], None),
    ],
)
def test_whether_an_old_run_ended_inside_is_worked_out(problem, point, inside):
    assert json.loads(migrated_row(old_row(problem, point))["inside"]) is inside
