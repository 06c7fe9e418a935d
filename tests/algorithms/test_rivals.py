"""Single steps of the later rivals, against values worked out by hand."""

import math

import numba
import numpy as np
import pytest

from psobench.algorithms.methods import cso, gl_pso, gwo, hclpso, jso, l_srtde, spso_2011
from psobench.algorithms.methods.ipop_cma_es import has_settled
from psobench.algorithms.steps import covariance, spso, success_history
from psobench.algorithms.steps.cma_parameters import rates_and_weights
from psobench.algorithms.steps.swarm import start_swarm
from psobench.catalogue.registry import algorithms
from psobench.engine.evaluator import new_evaluator
from psobench.engine.random import draw_normal, draw_uniform, seeded
from psobench.jit.arrays import padded, zeros
from psobench.jit.decorators import OPTIONS
from tests.probe import build, probed, search

approx = pytest.approx
# The steps run as plain Python here, where the padding of a row divides 0 by 0.
pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


def stream():
    return seeded(np.random.SeedSequence(5))


def draws(count):
    """The first two lanes of each block that `stream()` gives."""
    return draw_uniform(stream(), 8 * count).reshape(count, 8)[:, :2]


def parameters(name, **changes):
    return algorithms()[name].with_parameters(**changes).parameters


@pytest.fixture
def evaluator():
    return new_evaluator(build("sphere", 2, bounds=[-10, 10]), 100)


def place(swarm, points):
    swarm.x[:, :2] = swarm.best[:, :2] = points
    swarm.value[:] = swarm.best_value[:] = np.square(points).sum(axis=1)
    swarm.leader[0], swarm.v[:, :2] = swarm.value.argmin(), [1, -1]
    return swarm


@pytest.fixture
def swarm(evaluator):
    return place(start_swarm(evaluator, stream(), 3, v_max=1), [[4, 2], [1, 0], [-2, 6]])


def history_of(evaluator, name="l-shade"):
    swarm, history = success_history.start_history(evaluator, stream(), parameters(name), 5)
    history.order[:] = range(5)
    return place(swarm, [[1, 0], [2, 0], [3, 0], [4, 0], [5, 0]]), history


def test_jso_starts_with_the_sizes_of_its_program():
    assert [jso.first_size(size) for size in (10, 30, 50, 100)] == [182, 466, 692, 1151]


def test_jso_relaxes_its_limits():
    limits = [jso.limits_at(t) for t in (0.1, 0.2, 0.25, 0.4, 0.5, 0.6)]
    assert limits == [
        *[(0.7, 0.7, 0.7), (0.7, 0.7, 0.8), (0.6, 0.7, 0.8)],
        *[(0.6, 0.7, 1.2), (0, 0.7, 1.2), (0, 1, 1.2)],
    ]


def test_a_trial_moves_towards_a_top_member_and_along_a_difference(evaluator):
    swarm, history = history_of(evaluator)
    history.census.members, history.f[2], history.cr[2] = 3, 0.5, 1
    success_history.build_trial(evaluator, stream(), swarm, history, 2, top=0, pull=0.25)
    assert swarm.x[2, 0] in (3 - 0.25 * 2 - 0.5, 3 - 0.25 * 2 + 0.5)


def test_a_coordinate_outside_goes_halfway_to_the_bound():
    mutant, parent = np.array([14.0, -11, 3]), np.array([6.0, 0, 1])
    assert success_history.halfway(mutant, parent, -10, 10).tolist() == [8, -5, 3]


@pytest.mark.parametrize(("archive_trials", "archived"), [(False, 2), (True, 1)])
def test_a_tie_replaces_its_parent_but_is_no_success(evaluator, archive_trials, archived):
    swarm, history = history_of(evaluator)
    swarm.x[:, 0] = [-1, 1, 4, 5, 6]
    assert numba.njit(**OPTIONS)(success_history.select)(
        evaluator, stream(), swarm, history, archive_trials
    )
    assert swarm.best[:, 0].tolist() == [-1, 1, 3, 4, 5]
    assert history.gain.tolist() == [0, 3, 0, 0, 0]
    assert (history.census.archived, history.archive[0, 0]) == (1, archived)


@pytest.mark.parametrize(
    ("name", "rate", "f", "cr"), [("l-shade", 1, 0.9, -1), ("jso", 0.5, 0.6, -0.1)]
)
def test_a_slot_takes_the_lehmer_mean_or_becomes_terminal(evaluator, name, rate, f, cr):
    _, history = history_of(evaluator, name)
    history.gain[:2], history.f[:], history.cr[2] = [1, 2], [0.5, 1, 0.1, 0.1, 0.1], 0.9
    success_history.remember(history, rate)  # (0.25 + 2) / (0.5 + 2) = 0.9
    assert (history.mean_f[0], history.mean_cr[0], history.census.slot) == approx((f, cr, 1))
    assert success_history.draw_cr(stream(), history.mean_cr[0], 10) == 0


def test_the_worst_members_go_as_the_budget_is_spent(evaluator):
    swarm, history = history_of(evaluator)
    swarm.best_value[0], history.census.archived, evaluator.tally.evaluations = 99, 7, 50
    assert not success_history.shrink(evaluator, parameters("l-shade"), swarm, history)  # 4.5
    evaluator.tally.evaluations = 51
    assert success_history.shrink(evaluator, parameters("l-shade"), swarm, history)
    assert history.order[: history.census.members].tolist() == [1, 2, 3, 4]
    assert history.census.archived == history.census.capacity == 5  # 1.4 * 4, rounded down


def test_l_srtde_sets_f_and_greed_by_the_rate_of_success():
    assert l_srtde.mean_f(0.2) == approx(0.4 + 0.25 * math.tanh(1))
    assert [l_srtde.top_count(rate, 200) for rate in (0, 0.1, 1)] == [140, 69, 2]


def test_l_srtde_draws_ranks_with_exponential_weights():
    ranks = [l_srtde.weighted_rank(draw, 3) for draw in np.arange(0.0005, 1, 0.001)]
    weights = np.exp([0, -1, -2])
    assert np.bincount(ranks) / 1000 == approx(weights / weights.sum(), abs=0.001)


def test_l_srtde_drops_its_worst_and_keeps_the_order():
    values = np.array([2.0, 9, 1, 5])
    newest = l_srtde.Population(padded(values[:, None]), values, values.argsort())
    l_srtde.drop_worst(newest, 4)
    assert newest.x[:3, 0].tolist() == newest.value[:3].tolist() == [2, 1, 5]
    assert newest.order[:3].tolist() == [1, 0, 2]


def test_hclpso_borrows_one_coordinate_at_least_and_only_from_its_teachers(swarm):
    exemplar = np.zeros(2)
    hclpso.build_exemplar(stream(), swarm, 2, 1, 0.0, exemplar)
    assert exemplar.tolist() in ([4, 6], [-2, 2])
    hclpso.build_exemplar(stream(), swarm, 2, 1, 1.0, exemplar)
    assert exemplar.tolist() == [4, 2]


@pytest.mark.parametrize(("explorer_share", "c1", "c2"), [(1, 2.25, 0), (0, 1.5, 1.5)])
def test_only_hclpsos_exploiters_follow_the_leader(swarm, explorer_share, c1, c2):
    p = parameters("hclpso", swarm_size=3, explorer_share=explorer_share)
    hclpso.move(stream(), p, swarm, 0, padded([5, 5]), clock=0.5)
    r1, r2 = draws(2)
    expected = 0.595 * np.array([1, -1]) + c1 * r1 * [1, 3] + c2 * r2 * [-3, -2]
    assert swarm.v[0, :2] == approx(expected)
    assert parameters("hclpso").explorers == 15


def test_gl_pso_blends_unless_a_random_particle_is_better(swarm):
    offspring, swarm.best_value[:] = zeros(2), [1, 1, 2]
    gl_pso.cross_over(stream(), swarm, 0, 2, offspring)
    assert offspring[:2] == approx([1, 0] + draws(1)[0] * [3, 2])
    gl_pso.cross_over(stream(), swarm, 1, 2, offspring)  # the leader always copies
    assert offspring[0] in (4, 1, -2)
    assert offspring[1] in (2, 0, 6)


def test_gl_psos_tournament_hands_on_the_winners_stalls(swarm):
    brood = gl_pso.Brood(swarm.x, swarm.value, np.array([8, 3, 5]), zeros(2))
    gl_pso.hold_tournament(stream(), 50, brood, 0)
    assert (*brood.exemplars[0, :2], brood.value[0], brood.stalls[0]) == (1, 0, 1, 3)


def test_a_wall_turns_a_particle_back_at_half_its_speed(evaluator, swarm):
    swarm.x[0, 0] = 12
    spso.rebound(evaluator, swarm, 0)
    assert (*swarm.x[0, :2], *swarm.v[0, :2]) == (10, 2, -0.5, -1)


@pytest.mark.parametrize(("informant", "pull"), [(1, (-2 / 3, 0)), (0, (1 / 2, 1))])
def test_spso_2011_aims_into_a_ball_around_the_centre_of_gravity(evaluator, swarm, informant, pull):
    p, random, swarm.best[0, :2] = parameters("spso-2011"), stream(), [5, 4]
    spso_2011.move(evaluator, stream(), p, swarm, 0, informant, zeros(2, 2))
    direction, radius = draw_normal(random, 2), draw_uniform(random, 1)[0]
    to_centre = p.c * np.array(pull)
    offset = radius * np.linalg.norm(to_centre) * direction / np.linalg.norm(direction)
    assert swarm.v[0, :2] == approx(p.w * np.array([1, -1]) + to_centre + offset)


def test_csos_loser_learns_from_the_winner_and_the_centre(evaluator, swarm):
    cso.learn(evaluator, stream(), 0.5, swarm, 0, 1, padded([0, 4]))
    r1, r2, r3 = draws(3)
    assert swarm.x[0, :2] == approx([4, 2] + r1 * [1, -1] + r2 * [-3, -2] + r3 * [-2, 1])


def test_gwo_forgets_a_displaced_leader():
    leaders, values = zeros(3, 1), np.array([2.0, 4, 6])
    for value in (1, 1, 5, 3, 7):
        gwo.promote(leaders, values, padded([10 * value]), value)
    assert (values.tolist(), leaders[:, 0].tolist()) == ([1, 3, 5], [10, 30, 50])


def test_a_wolf_goes_to_the_mean_of_three_aims(evaluator, swarm):
    x, leaders, r = padded([1, 1]), swarm.x[:, :2], draws(6)
    gwo.encircle(evaluator, stream(), swarm.x, 0.5, x)
    aims = leaders - 0.5 * (2 * r[::2] - 1) * abs(2 * r[1::2] * leaders - 1)
    assert x[:2] == approx(aims.mean(axis=0))


@pytest.mark.parametrize("active", [False, True])
def test_the_rates_of_cma_es_are_those_of_the_cma_package(active):
    cma = pytest.importorskip("cma")
    theirs = cma.CMAEvolutionStrategy(np.zeros(10), 1, {"verbose": -9, "CMA_active": active}).sp
    rates, weights = rates_and_weights(10, 10, active)
    assert (rates.c_1, rates.c_mu, rates.c_c) == approx((theirs.c1, theirs.cmu, theirs.cc))
    assert weights == approx(np.array(theirs.weights), abs=1e-4)


@pytest.mark.parametrize("active", [False, True])
def test_a_generation_of_cma_es_follows_the_tutorial(active):
    n, random, p = 11, stream(), parameters("cma-es", active=active, sigma=0.01)
    evaluator = new_evaluator(build("sphere", n), 100)
    s = covariance.new_strategy(evaluator, random, p, 12)
    r, start = s.rates, s.mean[:n].copy()
    covariance.sample(evaluator, random, s)
    assert covariance.adapt(evaluator, s)
    y = s.y[s.value.argsort(), :n]
    y_w = s.weights[:6] @ y[:6]
    p_c = math.sqrt(r.c_c * (2 - r.c_c) * r.mu_eff) * y_w
    weights = np.where(s.weights < 0, s.weights * n / (y * y).sum(axis=1), s.weights)
    c = (1 - r.c_1 - r.c_mu * s.weights.sum()) * np.identity(n)
    c += r.c_1 * np.outer(p_c, p_c) + r.c_mu * (y.T * weights) @ y
    length = math.sqrt(r.c_sigma * (2 - r.c_sigma) * r.mu_eff) * np.linalg.norm(y_w)
    growth = math.exp(r.c_sigma / r.d_sigma * (length / r.expected_length - 1))
    assert s.mean[:n] == approx(start + 0.01 * 200 * y_w)
    assert s.course.sigma == approx(0.01 * growth)
    assert s.u[:, :n] == approx(np.linalg.cholesky(c).T)


def test_cma_es_bends_and_mirrors_at_the_walls():
    x = np.array([1e-200, 19, 20, 21, 22, 30, -21, -30, 84])
    expected = [1e-200, 19, 19.75, 20, 19.75, 12, -20, -12, 0]
    assert covariance.into_box(x, -20.0, 20.0).tolist() == expected


def test_ipop_restarts_once_the_values_have_settled():
    assert has_settled(np.array([3.0, 3]), 9, 1e-12)
    assert has_settled(np.array([1e-13, 2e-13]), 9e-13, 1e-12)
    assert not has_settled(np.array([1e-13, 2e-13]), 2e-12, 1e-12)


def test_ipop_doubles_its_population_at_each_restart():
    problem, log = probed(build("sphere", 2, bounds=[1, 2], bias=1e30), 1000)
    search(algorithms()["ipop-cma-es"].with_parameters(sigma=1e-6), problem, 500)
    # All values round to the bias, so each run lasts 10 + 30 * 2 / size generations.
    jumps = np.flatnonzero(np.abs(np.diff(log.points[:500, 0])) > 0.01) + 1
    assert jumps.tolist() == [6 * 20, 6 * 20 + 12 * 15]
