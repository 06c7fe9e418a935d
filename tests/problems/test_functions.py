import numpy as np
import pytest
from optproblems import cec2005 as oracle
from scipy import stats

from psobench.catalogue.registry import base_functions, problems, suites
from psobench.engine.objective import value_at
from psobench.problems import cec2005, rotations
from psobench.problems.base_functions import BASE_FUNCTIONS
from psobench.problems.spec import Instance
from tests.probe import build
from tests.problems.formulas import FORMULAS

RNG = np.random.default_rng(2)


def instance(name, dimension=30, run=1):
    return Instance(0, problems()[name].family(), dimension, run)


def value(name, point):
    return value_at(problems()[name].build(instance(name, len(point))).objective, np.array(point))


def stream(run=1):
    return Instance(0, "test", 0, run).stream("rotation")


@pytest.mark.parametrize("name", BASE_FUNCTIONS)
def test_base_function_equals_its_formula(name):
    base = BASE_FUNCTIONS[name]
    for dimension in (2, 8, 10, 30) if base.pairs else (2, 3, 7, 8, 9, 16, 17, 30):
        objective = build(name, dimension).objective
        for reach in (1e-2, 0.2, 1, 1.5):
            z = RNG.uniform(-1, 1, dimension) * base.bounds[1] * reach
            assert value_at(objective, z) == pytest.approx(FORMULAS[name](z), rel=1e-12, abs=1e-13)


@pytest.mark.parametrize("name", base_functions())
@pytest.mark.parametrize("is_moved", [False, True])
def test_the_optimum_is_where_the_spec_puts_it(name, is_moved):
    spec = problems()[name]
    dimension = spec.own_dimension() or 30
    moves = {"shift": 0.75, "bounds": (-600, 600), "rotate": "haar", "scale": 10, "bias": -3}
    changes = moves if is_moved else {}
    optimum = np.full(dimension, changes.get("shift", spec.base.argmin), float)
    problem = build(name, dimension, **changes)
    error = value_at(problem.objective, optimum) - problem.optimum
    assert error == pytest.approx(3.82e-4 if name == "schwefel" else 0, rel=1e-3, abs=1e-15)


@pytest.mark.parametrize(
    ("name", "coordinate", "floor"),
    [("eclpso/f6", 1e-9, 0), ("eclpso/f9", -1, 1.57e-32), ("eclpso/f10", 1, 1.35e-32)],
)
def test_rounding_gives_the_published_floors(name, coordinate, floor):
    assert value(name, [coordinate] * 30) == pytest.approx(floor, rel=3e-3, abs=0)


def test_salomons_matrix_in_three_dimensions():
    expected = [[0.9900, 0.0894, 0.1088], [-0.0993, 0.9910, 0.0894], [-0.0998, -0.0993, 0.9900]]
    np.testing.assert_allclose(rotations.salomon(3, stream(), 0.1), expected, atol=5e-5)


@pytest.mark.parametrize("make", [rotations.salomon, rotations.liang, rotations.haar])
@pytest.mark.parametrize("dimension", [2, 9, 30])
def test_rotations_are_orthogonal_and_new_for_each_run(make, dimension):
    matrix = make(dimension, stream())
    np.testing.assert_allclose(matrix @ matrix.T, np.identity(dimension), atol=1e-14)
    assert not np.allclose(matrix, make(dimension, stream(run=2)))


@pytest.mark.parametrize("dimension", [2, 30])
def test_a_conditioned_matrix_stretches_by_one_up_to_its_condition_number(dimension):
    stretches = np.linalg.svd(rotations.conditioned(dimension, stream(), 3), compute_uv=False)
    assert stretches[[0, -1]] == pytest.approx([3, 1])
    objective = build("sphere", dimension, rotate="haar", condition=3).objective
    assert 1.01 < np.mean([value_at(objective, axis) for axis in np.identity(dimension)]) < 9


def test_haar_matrices_point_anywhere():
    # In three dimensions a coordinate of a uniform direction is itself uniform.
    corners = [rotations.haar(3, stream(run))[2, 1] for run in range(500)]
    assert stats.kstest(corners, "uniform", (-1, 2)).pvalue > 0.001


@pytest.mark.parametrize("dimension", [2, 11, 30])
def test_the_papers_rotate_columns_or_rows_as_they_print(dimension):
    matrix, x = rotations.salomon(dimension, stream(), 0.1), RNG.uniform(-5, 5, dimension)
    assert value("eclpso/f12", x) == pytest.approx(FORMULAS["rastrigin"](matrix @ x))
    assert value("aclpso/f13", x) == pytest.approx(FORMULAS["rastrigin"](x @ matrix))
    turned = matrix @ (100 * x - 420.96) + 420.96
    assert value("eclpso/f11", 100 * x) == pytest.approx(FORMULAS["schwefel"](turned))


def test_scaling_stretches_the_last_axis_most():
    objective = build("sphere", 3, scale=100).objective
    assert [value_at(objective, axis) for axis in np.identity(3)] == pytest.approx([1, 1e2, 1e4])


def test_a_random_shift_lies_in_the_central_four_fifths_and_changes_with_the_run():
    def shift(run):
        objective = build("sphere", 200, run, shift="random").objective
        return [(value_at(objective, -e) - value_at(objective, e)) / 4 for e in np.identity(200)]

    assert 75 < np.abs(shift(1)).max() <= 80
    assert shift(1) == shift(1) != shift(2)


def test_noise_has_its_stated_distribution():
    added, relative = (
        build("sphere", 2, **noise).objective
        for noise in ({"added_noise": 1}, {"relative_noise": 0.4})
    )
    point = np.array([2.0, 0.0])
    assert (
        stats.kstest([value_at(added, point) for _ in range(1000)], "uniform", (4, 1)).pvalue
        > 0.001
    )
    assert (
        stats.kstest([value_at(relative, point) for _ in range(1000)], "halfnorm", (4, 1.6)).pvalue
        > 0.001
    )


@pytest.mark.parametrize(
    ("name", "at_origin"),
    [
        ("aclpso/f10", 44282858327.77166),
        ("aclpso/f12", 1161276.31834663),
        ("psodlp/f19", -118.36159452396036),
        ("psodlp/f20", 647.299257580771),
    ],
)
def test_cec_2005_functions_have_the_official_values(name, at_origin):
    assert value(name, np.zeros(30)) == pytest.approx(at_origin, rel=1e-12)


def test_cec_2005_rastrigin_equals_the_reference_package():
    x = RNG.uniform(-5, 5, 30)
    assert value("psodlp/f20", x) == pytest.approx(oracle.F10(30).objective_function(list(x)))


def test_only_the_official_f8_shift_lies_on_the_bounds():
    assert set(cec2005.shift("cec2005-f8", 30)[::2]) == {-32}
    assert cec2005.shift("cec2005-f8-stored", 30).min() > -32


@pytest.mark.parametrize(
    ("name", "dimension", "cause"),
    [("epspso/f1", 3, "even"), ("aclpso/f10", 101, "at most 100"), ("psodlp/f20", 20, "10, 30")],
)
def test_a_dimension_that_does_not_exist_is_refused(name, dimension, cause):
    with pytest.raises(ValueError, match=cause):
        problems()[name].check_dimension(dimension)


def test_the_suites_are_whole():
    sizes = {"eclpso": 14, "aclpso": 16, "slpso": 26, "epspso": 10, "psodlp": 20}
    assert {paper: len(suites()[paper].functions) for paper in sizes} == sizes


def test_the_start_range_is_kept_apart_from_the_search_range():
    problem = problems()["eclpso/f8"].build(instance("eclpso/f8", 2))
    ends = [problem.lower, problem.upper, problem.start_lower, problem.start_upper]
    assert np.array(ends).T.tolist() == [[-600, 600, -600, 200]] * 2
