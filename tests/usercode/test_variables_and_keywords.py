"""An objective's fixed variables, its one variable, and its keyword arguments."""

import numba
import numpy as np
import pytest

import psobench
from psobench.catalogue.registry import algorithms
from psobench.engine.objective import value_at
from psobench.usercode.objective import problem_of
from tests.harness import refusal, stored_runs, study_of
from tests.support import exported, run_config, write

NATIVE = "import numba\n@numba.njit\n"
WALK = """
    def optimize(problem, rng, sees):
        assert problem.dimension == sees and (problem.lower < problem.upper).all()
        while True:
            problem(rng.uniform(problem.lower, problem.upper))
"""


def config(entry, algorithm="de"):
    function = f"{{name: f.py:cost, {entry}}}"
    return f"runs: 1\nbudget: 600\nalgorithms: [{algorithm}]\nfunctions: [{function}]"


@pytest.mark.parametrize("method", algorithms())
@pytest.mark.parametrize("fixed", [[], [0.1, -7.0]])
def test_every_method_searches_one_free_variable(method, fixed):
    seen = []

    def fun(x):
        seen.append(x.tolist())
        return (x[-1] - 2) ** 2

    bounds = [*zip(fixed, fixed, strict=True), (0, 3)]
    result = psobench.minimize(fun, bounds, method, budget=500, seed=1)
    assert all(point[:-1] == fixed and 0 <= point[-1] <= 3 for point in seen)
    assert result.x.tolist() in seen
    assert (len(seen), result.x[-1]) == (500, pytest.approx(2, abs=0.1))


def test_a_compiled_function_cannot_overwrite_a_fixed_variable():
    @numba.njit
    def fun(x):
        x[1] += 1
        return x[1]

    result = psobench.minimize(fun, [(0, 1), (4, 4), (0, 1)], "de", budget=200)
    assert (result.fun, result.x[1]) == (5, 4)


def test_every_variable_may_be_fixed():
    result = psobench.minimize(sum, [(1, 1), (2, 2)], "de", budget=5)
    assert (result.fun, result.x.tolist()) == (3, [1, 2])


@pytest.mark.parametrize(
    ("entry", "free", "best"),
    [
        ("bounds: [[0, 3]]", 1, [1]),
        ("bounds: [0, 3], dimensions: 1", 1, [1]),
        ("bounds: [[5, 5], [0, 3]]", 1, [5, 1]),
        (f"bounds: {[[0, 2], *[[5, 5]] * 9, [0, 2]]}", 2, [1, *[5] * 9, 1]),
    ],
)
def test_a_config_stores_the_whole_point(tmp_path, entry, free, best):
    write(tmp_path / "f.py", "def cost(x): return ((x - 1) ** 2).sum()")
    write(tmp_path / "walk.py", WALK)
    out = run_config(tmp_path, config(entry, f"de, {{name: walk.py:optimize, sees: {free}}}"))
    for run in stored_runs(out):
        assert run.point == pytest.approx(best, abs=0.2)
        assert run.best == pytest.approx(sum((x - 1) ** 2 for x in run.point))
    assert exported(out)[["dimension", "inside"]].values.tolist() == [[len(best), True]] * 2


@pytest.mark.parametrize("decorator", ["", NATIVE])
def test_keys_in_the_signature_are_passed_and_a_list_is_a_grid(tmp_path, decorator):
    write(tmp_path / "f.py", decorator + "def cost(x, a, b=10, seed=100): return a + b + seed")
    runs = exported(run_config(tmp_path, config("bounds: [0, 1], A: [1, 2.5], seed: 2e2")))
    assert dict(zip(runs["function"], runs["best"], strict=True)) == {
        "f.py:cost (seed=200, a=1)": 211,
        "f.py:cost (seed=200, a=2.5)": 212.5,
    }


@pytest.mark.parametrize(("keywords", "value"), [({}, 6), ({"c": 0.5}, 3.5)])
def test_a_compiled_function_needs_no_python_with_or_without_keywords(keywords, value):
    function = numba.njit(lambda x, b=2, c=3: x[0] + b + c)
    problem = problem_of(function, np.zeros(1), np.ones(1), 0.0, 0.0, keywords)
    assert not problem.runs_in_python
    assert value_at(problem.objective, np.ones(1)) == value


def test_any_name_and_any_plain_value_can_be_passed(tmp_path):
    code = """
        def cost(x, function, *, code=(1, 2), start=0, keywords="a"):
            assert (function, code, keywords) == ("sum", None, [1, {"b": 2}])
            return start
    """
    write(tmp_path / "f.py", code)
    entry = "bounds: [0, 1], function: sum, code: null, start: [3, 4], keywords: [[1, {b: 2}]]"
    assert list(exported(run_config(tmp_path, config(entry)))["best"]) == [3, 4]


def test_only_a_changed_argument_is_part_of_a_runs_identity(tmp_path):
    write(tmp_path / "f.py", "def cost(x, a=1): return a")
    unset, default, changed = (
        study_of(tmp_path, config(f"bounds: [0, 1], {keys}")).cells[0].task
        for keys in ("", "a: 1", "a: 2")
    )
    assert unset.identity["problem"].keys() == {"function", "code", "target", "bounds", "optimum"}
    assert unset.folder == default.folder != changed.folder


def test_our_own_keys_keep_their_meaning(tmp_path, caplog):
    write(tmp_path / "f.py", "def cost(x, target=7): return target")
    study = study_of(tmp_path, config("bounds: [0, 1], target: 3"))
    assert study.cells[0].task.problem.target == 3
    assert "'target' is a key of psobench's own, so it is not passed" in caplog.text
    assert list(exported(run_config(tmp_path, config("bounds: [0, 1], target: 3")))["best"]) == [7]


@pytest.mark.parametrize(
    ("arguments", "keys", "message"),
    [
        ("x, scale=1", "scael: 2", "unknown key 'scael'; the nearest is 'scale'"),
        ("x, scale", "scael: 2", "unknown key 'scael'; the nearest is 'scale'"),
        ("x, **more", "optimun: 0", "unknown key 'optimun'; the nearest is 'optimum'"),
        ("x", "x: 1", "unknown key 'x'"),
        ("x", "seed: 1", "this key belongs at the top of the config"),
        ("x, scale", "", "from a key of its entry; it takes (x, scale)"),
        ("x, target", "target: 1", "Rename 'target', which is a key of psobench's own"),
        ("x, scale=1", "scale: .inf", "scale should be a finite number"),
    ],
)
def test_bad_keys(tmp_path, arguments, keys, message):
    write(tmp_path / "f.py", f"def cost({arguments}): return 0")
    assert message in refusal(tmp_path, config(f"bounds: [0, 1], {keys}"))
