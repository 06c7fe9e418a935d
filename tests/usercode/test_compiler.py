"""Compiled code against NumPy. Compiling is dear, so each test compiles one function."""

import numba
import numpy as np
import pytest
from numba.core.runtime import _nrt_python, rtsys

from psobench import InputError, Problem
from psobench.engine.evaluator import new_evaluator
from psobench.problems.benchmark import benchmark
from psobench.problems.spec import Instance
from psobench.usercode.compiler.method import CompiledMethod
from psobench.usercode.stopping import BudgetSpent

SCALE = np.ones(1)


def sphere(budget=100):
    built = benchmark("sphere").build(Instance(0, "", 3, 1))
    return Problem(new_evaluator(built, budget, gauge_count=2))


def compiled(function, **keywords):
    method = CompiledMethod(numba.njit(function), "").bind(keywords)
    return lambda problem=None, seed=0: method(problem or sphere(), np.random.PCG64(seed))


def draws(problem, rng):
    x = np.arange(1.0, 4.0)
    return (
        (rng.random(), rng.integers(7), rng.integers(1), rng.integers(2**40), rng.normal(1, 2)),
        (rng.random(300), rng.integers(-3, 9, size=5), rng.normal(x, 0.1), rng.uniform(-x, x)),
        (rng.choice(9, 4, replace=False), rng.choice(20_000, 500, replace=False)),
        (rng.choice(3, 3, False, x / 6), rng.choice(x), rng.permutation(9), rng.integers(1000)),
    )


def arithmetic(problem, rng):
    x, powers = rng.random((4, 3)), np.empty(20_000)
    for k in range(len(powers)):
        powers[k] = rng.random() ** (2 if k % 2 else 3) + rng.random() ** 2
    x[x > 0.5] *= -1
    return [(x.mean(axis=0), x.clip(x[0] - 0.1, x[0] + 0.1), x[:, 0].astype(bool), powers)]


@pytest.mark.parametrize("function", [draws, arithmetic])
def test_it_gives_the_bits_that_numpy_gives(function):
    method = compiled(function)
    for seed in range(10):
        ours, numpys = method(seed=seed), function(None, np.random.default_rng(seed))
        for got, expected in zip(sum(ours, ()), sum(numpys, ()), strict=True):
            assert np.array_equal(got, expected)


def careless_helper(problem, x):
    try:
        return problem(x)
    except:  # noqa: E722
        return 0.0


def careless(problem, rng):
    x = np.ones((2, problem.dimension))
    while True:
        try:
            careless_helper(problem, x[0])
            problem(x)
        except:  # noqa: E722
            x[0, 0] = 2.0


def test_the_run_ends_at_its_budget_past_any_except_and_frees_its_arrays():
    method = compiled(careless)
    _nrt_python.memsys_enable_stats()
    before = rtsys.get_allocation_stats()
    for budget in (6, 7, 8):  # in the helper, before the batch, and inside it
        problem = sphere(budget)
        with pytest.raises(BudgetSpent):
            method(problem)
        assert problem.evaluations == budget
    after = rtsys.get_allocation_stats()
    _nrt_python.memsys_disable_stats()
    assert after.alloc - before.alloc == after.free - before.free > 0


def read_past_the_end(x, k):
    return x[k]


def faulty(problem, rng):
    fault, x = problem.budget, problem.lower
    if fault == 1:
        return read_past_the_end(x, 3)
    if fault == 2:
        return problem(x[:2])
    if fault == 3:
        return 1 // (3 - fault)
    return x[0] / (fault - 4)


def test_faults_are_raised_with_their_line_and_floats_divide_as_numpys_do():
    method = compiled(faulty)
    lines = ["return x[k]", "problem(x[:2])", "1 // (3"]
    errors = [IndexError, ValueError, ZeroDivisionError]
    for fault, (line, error) in enumerate(zip(lines, errors, strict=True), 1):
        with pytest.raises(error) as caught:
            method(sphere(fault))
        assert line in str(caught.traceback[-1].statement)
    assert method(sphere(4)) == -np.inf


def scaled(problem, rng, factors=(1.0, 1.0)):
    return SCALE[0] * factors[1]


def test_the_cache_is_used_but_not_after_a_global_has_changed(monkeypatch):
    assert compiled(scaled, factors=[1, 0.5])() == 0.5
    with numba.core.event.install_recorder("numba:compile") as compilations:
        assert compiled(scaled, factors=[1, 0.5])() == 0.5
    assert not compilations.buffer
    monkeypatch.setitem(globals(), "SCALE", np.full(1, 6.0))
    assert compiled(scaled, factors=[1, 0.5])() == 3


def unsupported_helper(problem):
    return np.apply_along_axis(sum, 0, problem.lower)


def calls_unsupported(problem, rng):
    unsupported_helper(problem)


def misspells(problem, rng):
    return problem.lowr


def imports(problem, rng):
    import math

    return math.pi


def misuses(problem, rng):
    return rng.integers(1.5)


@pytest.mark.parametrize(
    ("function", "line", "cause"),
    [
        (calls_unsupported, "return np.apply_along_axis", "numpy.apply_along_axis"),
        (misspells, "return problem.lowr", "'lowr'"),
        (imports, "import math", "imports must stand at the top"),
        (misuses, "return rng.integers(1.5)", "integers("),
    ],
)
def test_what_cannot_be_compiled_gets_four_lines(function, line, cause):
    with pytest.raises(InputError) as caught:
        compiled(function)
    place, quoted, reason, _ = str(caught.value).splitlines()
    assert place.startswith(f"{__file__}, line ")
    assert quoted.strip().startswith(line)
    assert cause in reason
