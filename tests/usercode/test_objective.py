import sys

import ioh
import numpy as np
import pytest

from psobench.store.results import load_studies
from tests.harness import refusal, stored_runs
from tests.support import cli, exported, run_config, write

BOWL = "def cost(x): return (x[0] - 1) ** 2 + x[-1] ** 2"
NATIVE = "import numba\n@numba.njit\n"


def config(settings="bounds: [-5, 5]", name="mine.py:cost", algorithm="pso"):
    entry = f"{{name: {name}, {settings}}}"
    return f"runs: 2\nbudget: 2000\ndimensions: 3\nalgorithms: [{algorithm}]\nfunctions: [{entry}]"


def run(folder, code, *settings, status=0, **options):
    write(folder / "mine.py", code)
    return exported(run_config(folder, config(*settings, **options), status=status))


def test_errors_and_successes_are_measured_from_the_optimum(tmp_path):
    runs = run(tmp_path, BOWL + " + 7", "bounds: [-5, 5], optimum: 7, target: 1e-3")
    assert list(runs["error"]) == list(runs["best"] - 7)
    assert runs["first_success"].between(1, 2000).all()


def test_without_an_optimum_there_are_only_values(tmp_path):
    runs = run(tmp_path, BOWL)
    assert list(runs["function"]) == ["mine.py:cost"] * 2
    assert (runs["best"] < 1e-3).all()
    assert runs[["error", "first_success"]].isna().all(axis=None)
    cli("report", tmp_path / "results")


def test_compiling_the_objective_changes_no_result(tmp_path):
    assert list(run(tmp_path, BOWL)["best"]) == list(run(tmp_path, NATIVE + BOWL)["best"])


@pytest.mark.parametrize("algorithm", ["{name: pso, boundary: free}", "wild.py:optimize"])
def test_the_objective_is_only_called_inside_its_bounds(tmp_path, algorithm):
    wild = "while True: problem([rng.normal(0, 1e3, 2), [float('inf'), 0], [0, float('nan')]])"
    write(tmp_path / "wild.py", f"def optimize(problem, rng):\n    {wild}")
    code = "def cost(x):\n    assert 0 <= x[0] <= 1 and -30 <= x[1] <= -20\n    return x[0] - x[1]"
    run(tmp_path, code, "bounds: [[0, 1], [-30, -20]]", algorithm=algorithm)
    for stored in stored_runs(tmp_path / "results"):
        x, y = stored.point
        assert 0 <= x <= 1 and -30 <= y <= -20
        assert stored.best == x - y == pytest.approx(20, abs=0.5)


@pytest.mark.parametrize("value", ["nan", "inf", "-inf"])
def test_a_value_that_is_not_finite_is_never_a_best_or_a_success(tmp_path, value):
    code = f"def cost(x): return float('{value}') if x[0] < 2 else x[0]"
    runs = run(tmp_path, code, "bounds: [-5, 5], optimum: 0")
    assert runs["best"].between(2, 2.1).all()
    assert runs["first_success"].isna().all()


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("def cost(x): return x", "must return one number; got shape (3,)"),
        ("def cost(x): return None", "must return one number; got None"),
        ("def cost(x): return '1.5'", "must return one number; got '1.5'"),
        ("def cost(x): return 1j", "must return one number; got 1j"),
        ("def cost(x): return x[0] > 0", "must return one number; got np."),
        ("def cost(x): return next(iter([]))", "raised StopIteration, as next() does"),
        ("def cost(x): return x @ x, 2 * x", "(value, gradient), return the value alone"),
        (NATIVE + "def cost(x): return x[0], x", "(value, gradient), return the value alone"),
        (NATIVE + "def cost(x): return x", "must return one number; got shape (3,)"),
        (NATIVE + "def cost(x): return 1 / int(x[0])", "ZeroDivisionError"),
    ],
)
def test_a_faulty_objective_fails_its_runs(tmp_path, code, cause):
    runs = run(tmp_path, code, status=1)
    assert list(runs["status"]) == ["failed"] * 2
    assert cause in runs["message"][0]


@pytest.mark.parametrize("algorithm", ["pso", "eager.py:optimize"])
def test_an_exception_ends_its_run_at_once_and_the_others_go_on(tmp_path, algorithm):
    write(
        tmp_path / "eager.py", "def optimize(problem, rng):\n    while True: problem([[1, 2, 3]])"
    )
    code = """
        calls = 0

        def cost(x):
            global calls
            calls += 1
            if calls == 30:
                raise KeyError("bad luck")
            return calls
    """
    runs = run(tmp_path, code, algorithm=algorithm, status=1)
    assert list(runs["status"]) == ["failed", "ok"]
    assert runs["best"][1] == 31
    lines = runs["message"][0].splitlines()
    assert lines[1].endswith('mine.py", line 7, in cost')
    assert lines[-1] == "KeyError: 'bad luck'"


def test_editing_the_file_or_the_bounds_makes_runs_stale(tmp_path):
    assert run(tmp_path, BOWL)["best"].max() < 1
    assert run(tmp_path, BOWL + " + 7")["best"].min() >= 7
    assert run(tmp_path, BOWL + " + 7", "bounds: [2, 5]")["best"].min() >= 12


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("optimum: 0", "name: mine.py:cost needs 'bounds'"),
        ("bound: [0, 1]", "unknown key 'bound'; the nearest is 'bounds'"),
        ("bounds: [5, -5]", "bounds: the lower end must come first"),
        ("bounds: [[0, 1], [2, 1]]", "bounds: the lower end must come first"),
        ("bounds: [1, 1]", "bounds: one range for all variables needs its lower end below"),
        ("bounds: [0, .inf]", "give a range wide enough to hold the optimum; got [0, .inf]"),
        ("bounds: [[-np.inf, 0], [0, None]]", "bounds: should be a finite number at each end"),
        ("bounds: [(-5, 5), (0, 1)]", "bounds: YAML has no tuples"),
        ("bounds: [0, inf]", "bounds: should be a finite number"),
        ("bounds: [0, 1], optimum: low", "optimum: should be a valid number"),
        ("bounds: [[0, 1], [0, 1]], dimensions: 3", "its bounds are for 2 dimensions, not 3"),
    ],
)
def test_bad_settings(tmp_path, settings, message):
    write(tmp_path / "mine.py", BOWL)
    shown = refusal(tmp_path, config(settings))
    assert shown.startswith("Error: bad.yaml:5: ")
    assert message in shown


def bbob(number, instance):
    return ioh.get_problem(number, instance, 3, ioh.ProblemClass.BBOB)


def test_every_bbob_function_gives_iohs_values(tmp_path):
    out = run_config(tmp_path, config("instance: [1, 7], budget: 60", "bbob"), "--runs", 1)
    (study,), runs = load_studies(out), stored_runs(out)
    assert len(runs) == 48
    optima = {cell.folder: cell.problem.optimum for cell in study.manifest.cells}
    for stored in runs:
        settings = stored.settings["problem"]
        reference = bbob(settings["number"], settings["instance"])
        assert stored.best == reference(np.array(stored.point))
        assert stored.error == stored.best - reference.optimum.y
        assert optima[stored.name.rpartition("/")[0]] == reference.optimum.y


def test_each_run_may_meet_its_own_bbob_instance(tmp_path):
    runs = stored_runs(run_config(tmp_path, config("instance: Per-Run", "BBOB/f8")))
    assert len(runs) == 2
    for stored in runs:
        reference = bbob(8, stored.settings["run"])
        assert stored.error == stored.best == reference(stored.point) - reference.optimum.y


def test_without_ioh_the_message_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ioh", None)
    assert refusal(tmp_path, config("instance: 1", "bbob/f1")) == (
        "Error: bad.yaml:5: bbob/f1 needs the package 'ioh'; "
        "get it with: pip install 'psobench[ioh]'"
    )
    assert "bbob/f24" in cli("list", "functions").stdout


def test_a_masked_value_is_worst(tmp_path):
    code = "import numpy as np\ndef cost(x): return np.ma.masked if x[0] < 0 else 1 + x[0]"
    assert run(tmp_path, code)["best"].between(1, 1.01).all()


def test_a_wrong_return_names_the_users_function_and_none_of_ours(tmp_path):
    [message] = set(run(tmp_path, "\n\nx = 1\ndef cost(x): pass", status=1)["message"])
    place = f"cost ({tmp_path / 'mine.py'}, line 2)"
    assert message == f"TypeError: the objective {place} must return one number; got None"


def test_an_objective_with_other_arguments_is_refused(tmp_path):
    write(tmp_path / "mine.py", "def cost(problem, rng): pass")
    assert "mine:cost must take one point" in refusal(tmp_path, config())
