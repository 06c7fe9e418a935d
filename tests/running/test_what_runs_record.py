"""Besides its curve, a run records whether it was feasible and inside, its times and versions."""

import json
from importlib.metadata import version

import numpy as np
import pytest

import psobench
from psobench.store.results import load_studies
from psobench.store.run_file import read_curve
from tests.harness import rewrite_run, run_files, stored_runs
from tests.support import cli, exported, run_config, write

STAYERS = """
    def wall(problem, rng):
        while True:
            problem(problem.upper)

    def beyond(problem, rng):
        while True:
            problem(problem.upper + 1e-9)

    def cost(x):
        return float(x @ x)

    def nowhere(x):
        return float("nan")
"""


def test_a_run_without_a_finite_value_is_a_result(tmp_path):
    write(tmp_path / "a.py", STAYERS)
    function = "{name: a.py:nowhere, bounds: [-1, 1], optimum: 0}"
    out = run_config(tmp_path, f"{{runs: 2, budget: 5, algorithms: pso, functions: [{function}]}}")
    [study] = load_studies(out)
    runs = study.samples[0].runs
    assert runs[["status", "evaluations"]].values.tolist() == [["infeasible", 5]] * 2
    assert runs[["best", "error"]].values.tolist() == [[np.inf, np.inf]] * 2
    assert runs[["first_success", "inside", "point"]].isna().all(axis=None)
    assert read_curve(run_files(out)[0])["best"] == [np.inf] * 5
    again = cli("run", tmp_path / "study.yaml", "--out", out)
    assert "0 runs done, 0 failed, 2 already" in again.stdout


def test_the_best_point_is_given_and_said_to_be_inside_or_not(tmp_path):
    write(tmp_path / "a.py", STAYERS)
    text = """
        runs: 1
        budget: 2
        dimensions: 2
        algorithms: [a.py:wall, a.py:beyond]
        functions: [sphere, bbob/f5, dispatch, {name: a.py:cost, bounds: [-5, 5]}]
    """
    out = run_config(tmp_path, text)
    runs, table = psobench.load(out), exported(out)
    # A dispatch is repaired, and a user's objective is only ever called inside its bounds.
    assert list(runs["inside"]) == list(table["inside"]) == [True, False] * 2 + [True] * 4
    assert list(runs["point"][:2]) == [[100, 100], [100 + 1e-9] * 2]
    assert list(map(json.loads, table["point"])) == list(runs["point"])


def test_processor_time_has_the_work_of_children_and_no_waiting(tmp_path):
    write(
        tmp_path / "a.py",
        """
        import subprocess, sys, time

        WORK = "import time\\nend = time.process_time() + 0.2\\nwhile time.process_time() < end: 0"
        SERVER = f"import sys\\nfor line in sys.stdin: exec({WORK!r}); print(flush=True)"
        server = None

        def waiting(x):
            time.sleep(0.2)
            return 0.0

        def ended(x):
            return subprocess.call([sys.executable, "-S", "-c", WORK])

        def living(x):
            global server
            first = server is None
            if first:
                server = subprocess.Popen([sys.executable, "-S", "-c", SERVER], 0, None, -1, -1)
            server.stdin.write(b"\\n")
            server.stdout.readline()
            if not first:
                server.communicate()
            return 0.0
        """,
    )
    names = ("waiting", "ended", "living")
    functions = ", ".join(f"{{name: a.py:{name}, bounds: [0, 1]}}" for name in names)
    text = f"{{runs: 2, budget: 1, algorithms: pso, functions: [{functions}, sphere]}}"
    runs = exported(run_config(tmp_path, text))
    assert list(runs["cpu_seconds"]) == pytest.approx([0, 0, *[0.22] * 4, 0, 0], abs=0.08)
    assert (runs["cpu_seconds"] > 0).all()
    assert (runs["seconds"][:6] >= 0.2).all()


@pytest.mark.parametrize(("other", "named"), [({"ioh": "0.0.1"}, "0.0.1"), (None, "unrecorded")])
def test_runs_from_two_versions_of_a_package_are_remarked_on(tmp_path, other, named):
    text = "{runs: 2, budget: 2, dimensions: 2, algorithms: pso, functions: [bbob/f1, sphere]}"
    out = run_config(tmp_path, text)
    assert [run.versions for run in stored_runs(out)] == [{"ioh": version("ioh")}] * 2 + [{}] * 2
    assert load_studies(out)[0].version_notes == []
    rewrite_run(out, stored_runs(out)[0], versions=other)
    [note] = load_studies(out)[0].version_notes
    assert all(word in note for word in ("versions of ioh", named, version("ioh")))
    assert note in cli("export", out).stderr


def test_the_packages_that_a_users_code_imports_are_recorded(tmp_path):
    write(tmp_path / "a.py", "import math, numpy, yaml\ndef cost(x):\n import scipy\n return 0.0")
    text = "{runs: 1, budget: 1, algorithms: pso, functions: [{name: a.py:cost, bounds: [0, 1]}]}"
    [run] = stored_runs(run_config(tmp_path, text))
    assert run.versions == {"scipy": version("scipy"), "yaml": version("pyyaml")}
