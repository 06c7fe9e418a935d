from dataclasses import replace

import numpy as np
import pytest

from psobench import Problem
from psobench.catalogue.registry import algorithms
from psobench.engine.evaluator import checkpoints_for, new_evaluator
from tests.probe import build, probed, search


@pytest.mark.parametrize("budget", [1, 2, 5, 41, 99, 101, 1001, 200_000, 10**12])
def test_checkpoints_run_from_one_to_the_budget_and_stay_few(budget):
    grid = checkpoints_for(budget)
    assert (grid[0], grid[-1]) == (1, budget)
    assert min(budget, 100) <= len(grid) <= 150


def test_first_success_is_the_exact_evaluation_and_allows_for_the_bias():
    evaluator = new_evaluator(build("sphere", 2, bias=100, target=4), budget=1000)
    Problem(evaluator)([[5, 0]] * 13 + [[2.001, 0], [2, 0], [0, 0]])
    assert (evaluator.tally.first_success, evaluator.tally.best) == (15, 100)


@pytest.mark.parametrize("poison", [np.nan, np.inf, -np.inf])
def test_a_value_that_is_not_finite_is_worst(poison):
    evaluator = new_evaluator(probed(build("sphere", 2), 0, [poison])[0], budget=3)
    assert Problem(evaluator)([[1, 0], [-3, 0], [1, 0]]).tolist() == [np.inf, 9, np.inf]
    assert evaluator.curve[:, 0].tolist() == [np.inf, 9, 9]
    assert evaluator.tally.first_success == 0


@pytest.mark.parametrize("name", ["clpso", "eclpso", "olpso-g", "aclpso-1", "fdr-pso"])
def test_a_run_ends_when_the_swarm_stays_outside_the_box(name):
    # Without a pull back, every particle flies off for good.
    algorithm = algorithms()[name]
    pulls = {key: 0 for key in ("c", "c1", "c2", "c3") if key in algorithm.parameters.open_keys()}
    if name == "aclpso-1":
        pulls["adaptive_inertia"] = False
    runaway = algorithm.with_parameters(w_start=2, w_end=2, **pulls)
    tally = search(runaway, build("sphere", 30), budget=5000).tally
    assert 40 <= tally.evaluations < 5000
    assert np.isfinite(tally.best)


@pytest.mark.parametrize("function", ["schwefel-2.21", "schwefel"])
def test_a_point_that_is_not_finite_never_becomes_the_best(function):
    evaluator = new_evaluator(build(function, 2), budget=2)
    assert Problem(evaluator)([[np.nan, np.nan], [np.inf, 420]]).tolist() == [np.inf] * 2


@pytest.mark.parametrize("boundary", ["skip", "free", "clamp", "reflect"])
def test_a_swarm_that_diverges_finds_no_optimum(boundary):
    wild = algorithms()["spso-2007"].with_parameters(w=3, boundary=boundary)
    problem, log = probed(build("schwefel-2.21", 30, shift="random"), 50_000)
    evaluator = search(wild, problem, 50_000)
    assert evaluator.tally.best > 1
    assert np.isfinite(evaluator.best_point).all()
    assert boundary == "free" or np.isfinite(log.points).all()


def test_a_problem_may_add_checkpoints_within_the_budget():
    problem = replace(build("sphere", 2), checkpoints=lambda budget: [0, 317, budget, budget + 1])
    recorded = new_evaluator(problem, budget=1000).checkpoints.tolist()
    assert recorded == sorted([*checkpoints_for(1000), 317])
