"""What every algorithm in the registry must do."""

from dataclasses import replace

import numpy as np
import pytest

from psobench.catalogue.registry import algorithms, problems
from psobench.engine.objective import value_at
from psobench.problems.spec import Instance
from tests.probe import build, probed, search

PAPERS = ("eclpso", "aclpso", "slpso", "epspso", "psodlp")


@pytest.fixture(params=algorithms())
def algorithm(request):
    return algorithms()[request.param]


def smallest_swarm(algorithm):
    for size in range(1, 10):
        try:
            return algorithm.with_parameters(swarm_size=size)
        except ValueError:
            continue
    raise AssertionError("no small swarm is allowed")


def confined(algorithm):
    is_free = getattr(algorithm.parameters, "boundary", None) == "free"
    return algorithm.with_parameters(boundary="clamp") if is_free else algorithm


@pytest.mark.parametrize("budget", [1, 5, 41, 1001])
def test_the_objective_is_called_exactly_budget_times(algorithm, budget):
    for variant in (algorithm, smallest_swarm(algorithm), algorithm.with_parameters(swarm_size=13)):
        for dimension in (2, 9):
            problem, log = probed(build("rastrigin", dimension), budget)
            assert search(variant, problem, budget).tally.evaluations == log.calls[0] == budget
            assert np.isfinite(log.points).all()


def test_the_curve_best_point_and_first_success_are_those_of_the_calls(algorithm):
    plain = build("sphere", 5, shift="random", target=500)
    problem, log = probed(plain, 3000)
    evaluator = search(algorithm, problem, 3000)
    so_far = np.minimum.accumulate(log.values)
    assert evaluator.curve[:, 0].tolist() == so_far[evaluator.checkpoints - 1].tolist()
    assert value_at(plain.objective, evaluator.best_point[:5]) == evaluator.tally.best == so_far[-1]
    assert evaluator.tally.first_success == np.argmax(so_far <= 500) + 1


def test_a_seed_fixes_every_bit_and_runs_differ(algorithm):
    def points(run):
        problem, log = probed(build("ackley", 11), 600)
        search(algorithm, problem, 600, run)
        return log.points

    assert np.array_equal(points(1), points(1))
    assert not np.array_equal(points(1)[-1], points(2)[-1])


def test_it_beats_random_search_a_hundredfold(algorithm):
    # The best of 10,000 random points on this sphere is near 5,000.
    shift = "none" if algorithm.name == "gwo" else "random"  # it converges only on the origin
    assert search(algorithm, build("sphere", 10, shift=shift), 10_000).tally.best < 50


def test_it_starts_in_the_start_range_and_evaluates_only_inside_the_box(algorithm):
    # The optimum is in a corner, which draws particles over the walls.
    problem, log = probed(build("sphere", 6, bounds=[0, 10], start=[8, 9]), 2000)
    search(confined(algorithm), problem, 2000)
    assert 0 <= log.points.min() <= log.points.max() <= 10
    if "cma-es" not in algorithm.name:  # which starts only its mean there
        assert 8 <= log.points[:4].min() <= log.points[:4].max() <= 9


def test_nan_values_never_become_the_best_or_spoil_a_point(algorithm):
    for start in ([-100, 100], [1, 100]):
        problem, log = probed(build("sphere", 4, start=start), 2000, poison=[np.nan])
        evaluator = search(algorithm, problem, 2000)
        assert evaluator.tally.best == np.nanmin(np.append(log.values, np.inf))
        assert np.isfinite(log.points).all()
        assert log.calls[0] == 2000


def test_each_coordinate_may_have_its_own_range(algorithm):
    lower, upper = np.array([-1.0, 100.0, -1e-3]), np.array([1.0, 300.0, 1e-3])
    box = {"lower": lower, "upper": upper, "start_lower": lower, "start_upper": upper}
    best = search(confined(algorithm), replace(build("sphere", 3), **box), 3000).tally.best
    assert 10_000 <= best < 10_100


@pytest.fixture(scope="module")
def paper_problems():
    return [
        spec.build(Instance(0, spec.family(), spec.own_dimension() or 30, 1))
        for name, spec in problems().items()
        if name.partition("/")[0] in PAPERS
    ]


def test_it_runs_on_every_problem_of_every_paper(algorithm, paper_problems):
    assert len(paper_problems) == 91
    for problem in paper_problems:
        tally = search(algorithm, problem, 250).tally
        assert tally.evaluations == 250
        assert problem.optimum <= tally.best < np.inf


def test_a_gauge_is_empty_until_the_search_has_measured_it():
    for name in ("clpso", "pso-w", "slpso"):
        tracking = algorithms()[name].with_parameters(track_range=True)
        curve = search(tracking, build("sphere", 4), 1000).curve
        ranges = curve[:, 1 + tracking.gauges.index("search_range")]
        assert np.isnan(ranges[0])
        assert np.isfinite(ranges[-1])


def test_tracking_the_range_changes_no_result():
    slpso = algorithms()["slpso"]
    tracking, problem = slpso.with_parameters(track_range=True), build("sphere", 4)
    assert tracking.stream_name() == slpso.stream_name()
    assert search(tracking, problem, 1000).tally.best == search(slpso, problem, 1000).tally.best


def test_cma_es_recovers_from_a_step_that_is_far_too_small():
    timid = algorithms()["cma-es"].with_parameters(sigma=1e-5)
    assert search(timid, build("sphere", 5, shift="random"), 3000).tally.best < 1e-6


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("aclpso", {"l_min": 0.3, "l_max": 0.1}, "l_min 0.3 must not be above l_max 0.1"),
        ("apso", {"c_min": 3}, "c_min 3 must not be above c_max 2.5"),
        ("eclpso", {"l_min": 0.35}, "must be at most 1"),
        ("aclpso-3", {"l_min": 0.35}, "must be at most 1"),
    ],
)
def test_parameters_that_contradict_each_other_are_refused(name, changes, message):
    with pytest.raises(ValueError, match=message):
        algorithms()[name].with_parameters(**changes)


@pytest.mark.parametrize("name", ["aclpso", "eclpso-3"])
def test_the_adaptive_l_max_limits_only_those_that_use_it(name):
    assert algorithms()[name].with_parameters(l_min=0.35).parameters.l_min == 0.35
