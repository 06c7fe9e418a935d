import gc
import subprocess
import sys
import threading
import weakref

import numba
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import Bounds, OptimizeResult, rosen

import psobench
from psobench.catalogue.registry import algorithms
from psobench.problems.bounds import image_of
from tests.harness import SMALL, seeded
from tests.support import exported, write

BOX = [(-5, 5)] * 3


class Slope:
    """Falls towards a corner and on beyond it, so a swarm is drawn out of the box."""

    def __init__(self):
        self.points = []

    def __call__(self, x):
        self.points.append(x)
        return x[0] - x[1] + x[2]


def test_the_public_names():
    assert psobench.__all__ == ["InputError", "Problem", "load", "minimize", "run"]
    assert all(getattr(psobench, name).__doc__ for name in psobench.__all__)
    assert not hasattr(psobench, "minimise")


def test_minimize_finds_the_minimum():
    result = psobench.minimize(lambda x: ((x - 1) ** 2).sum(), BOX, seed=1)
    assert isinstance(result, OptimizeResult)
    assert (result.success, result.nfev) == (True, 30_000)
    assert result.x == pytest.approx([1, 1, 1], abs=1e-6)


@pytest.mark.parametrize("method", algorithms())
def test_every_method_stays_inside_and_returns_its_best_point(method):
    slope, bounds = Slope(), np.array([(0, 1), (-3, -2), (10, 1000)])
    result = psobench.minimize(slope, bounds, method, budget=1001, seed=0)
    points = np.array(slope.points)
    assert len(points) == result.nfev == 1001
    assert ((bounds[:, 0] <= points) & (points <= bounds[:, 1])).all()
    assert result.x.tolist() in points.tolist()
    assert result.fun == slope(result.x) == min(map(slope, points))


@seeded
@given(budget=st.integers(1, 500), size=st.integers(3, 60), seed=st.integers(0, 2**64))
def test_the_budget_is_exact_for_any_swarm(budget, size, seed):
    slope = Slope()
    psobench.minimize(slope, BOX, "clpso", budget=budget, seed=seed, options={"swarm_size": size})
    assert len(slope.points) == budget


def test_the_walls_are_mirrors():
    points = np.array([1.0, 3.0, 2.5, 3.5, 0.75, 5.5, -2.0])
    assert image_of(points, np.full(7, 1.0), np.full(7, 3.0)).tolist() == [
        1,
        3,
        2.5,
        2.5,
        1.25,
        1.5,
        2,
    ]


def test_the_seed_repeats_a_run_and_none_is_a_new_one():
    first, second = (psobench.minimize(rosen, BOX, budget=200) for _ in range(2))
    assert first.fun != second.fun
    again = psobench.minimize(rosen, Bounds([-5] * 3, 5), budget=2e2, seed=np.int64(first.seed))
    assert (again.fun, again.x.tolist()) == (first.fun, first.x.tolist())


def test_one_dimension():
    result = psobench.minimize(lambda x: (x - 2) ** 2, [(0, 3)], "pso", budget=3000, seed=1)
    assert result.x == pytest.approx([2])


def test_the_function_runs_in_the_callers_thread_and_may_change_its_argument():
    def fun(x):
        assert threading.current_thread() is threading.main_thread()
        value, x[:] = rosen(x), 99
        return value

    result = psobench.minimize(fun, BOX, budget=200, seed=1)
    assert result.fun == rosen(result.x) == psobench.minimize(rosen, BOX, budget=200, seed=1).fun


def test_a_compiled_function_is_not_called_through_python(monkeypatch):
    fun = numba.njit(lambda x: (x**2).sum())
    monkeypatch.setattr("psobench.engine.callback._values", lambda *_: iter([0.0] + [-1.0] * 999))
    result = psobench.minimize(fun, BOX, budget=500, seed=1, allow_differences=True)
    assert result.fun == fun(result.x) > 0


@pytest.mark.parametrize("error", [KeyError, KeyboardInterrupt, SystemExit])
def test_the_functions_exception_reaches_the_caller_at_once(error):
    def fun(x):
        raise error

    with pytest.raises(error):
        psobench.minimize(fun, BOX, budget=1e12)


def test_the_function_is_not_kept_afterwards():
    slope = Slope()
    kept = weakref.ref(slope)
    psobench.minimize(slope, BOX, budget=10)
    del slope
    gc.collect()
    assert kept() is None


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "eclspo"}, "unknown algorithm 'eclspo'; the nearest is 'eclpso'"),
        ({"options": {"swarm": 3}}, "unknown option 'swarm'; the nearest is 'swarm_size'"),
        ({"options": {"swarm_size": 1}}, "swarm_size: should be greater than or equal to 3; got 1"),
        ({"budget": 0}, "budget: should be greater than or equal to 1; got 0"),
        ({"budget": 10.5}, "budget: should be a valid integer"),
        ({"seed": -1}, "seed: should be greater than or equal to 0"),
        ({"method": None}, "method: expected the name of a built-in algorithm"),
        ({"bounds": (-5, 5)}, "bounds: give a pair for each dimension"),
        ({"bounds": [(0, 1), (0,)]}, "bounds: give a pair for each dimension"),
        ({"bounds": [(5, -5)]}, "bounds: the lower end must come first"),
        ({"bounds": [(0, None)]}, "bounds: should be a finite number"),
        ({"bounds": [(0, 1)] * 2001}, "bounds: should have at most 2000 items"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(psobench.InputError, match=message):
        psobench.minimize(rosen, **{"bounds": BOX, **arguments})


def test_run_and_load_give_what_export_does(tmp_path, capsys):
    out = tmp_path / "out"
    first = psobench.run(write(tmp_path / "a.yaml", SMALL), out, jobs=1)
    second = psobench.run(str(write(tmp_path / "b.yaml", SMALL)), out=str(out), jobs=1, runs=1)
    assert (len(first), len(second), capsys.readouterr().out) == (12, 4, "")
    pd.testing.assert_frame_equal(psobench.load(out, study="b"), second)
    both, table = psobench.load(out), exported(out)
    assert list(both.columns) == list(table.columns)
    assert list(both["best"]) == list(table["best"]) == [*first["best"], *second["best"]]


def test_run_and_load_refuse_bad_input(tmp_path):
    with pytest.raises(psobench.InputError, match="runs: should be greater"):
        psobench.run("eclpso_table9", tmp_path, runs=0)
    with pytest.raises(psobench.InputError, match="holds no results"):
        psobench.load(tmp_path)


def test_a_script_needs_no_main_guard(tmp_path):
    write(tmp_path / "a.yaml", SMALL)
    script = write(
        tmp_path / "go.py", "import psobench\nprint(len(psobench.run('a.yaml', jobs=2)))"
    )
    assert subprocess.check_output([sys.executable, script], cwd=tmp_path) == b"12\n"
