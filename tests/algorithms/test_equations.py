"""Single steps, compiled, against values worked out by hand."""

import math
from functools import cache

import numba
import numpy as np
import pytest

from psobench.algorithms.methods import (
    aclpso,
    alc_pso,
    apso,
    cpso,
    eclpso,
    eps_pso,
    fdr_pso,
    ga_mu,
    hepso,
    mcpso,
    olpso,
    pso,
    pso_dlp,
    rga,
    sade,
    slpso,
    spso_2007,
)
from psobench.algorithms.steps import (
    boundaries,
    differential,
    exemplars,
    intervals,
    ordering,
    search_range,
    spread,
    spso,
)
from psobench.algorithms.steps import eclpso as eclpso_steps
from psobench.algorithms.steps import slpso as slpso_steps
from psobench.algorithms.steps import swarm as swarms
from psobench.algorithms.steps.subswarm_best import SubswarmBest
from psobench.engine.evaluator import new_evaluator
from psobench.engine.random import draw_normal, draw_uniform, seeded
from psobench.jit.arrays import padded, zeros
from psobench.jit.blocks import block_at
from psobench.jit.decorators import OPTIONS
from psobench.jit.records import as_record
from tests.probe import build

approx = pytest.approx
FIRST = block_at(0)


@cache
def compiled(step):
    return numba.njit(**OPTIONS)(step)


def stream():
    return seeded(np.random.SeedSequence(5))


def draws(count):
    """The first two lanes of each block that `stream()` gives."""
    return draw_uniform(stream(), 8 * count).reshape(count, 8)[:, :2]


def lanes(*values):
    return padded(values)


def box(budget=100):
    return new_evaluator(build("sphere", 2, bounds=[-10, 10]), budget)


def three_particles(v_max=100):
    return swarms.Swarm(
        size=3,
        x=padded([[1, 2], [3, -1], [-2, 0]]),
        v=padded([[0.5, -1], [0, 0], [0, 0]]),
        best=padded([[2, 2], [1, 0], [-2, 4]]),
        value=np.array([5.0, 10.0, 4.0]),
        best_value=np.array([8.0, 1.0, 20.0]),
        leader=np.array([1]),
        v_max=lanes(v_max, v_max),
        accept_ties=False,
    )


def followers():
    """Particle 0 follows particle 1 on the first dimension and particle 2 on the second."""
    chosen = exemplars.new_exemplars(3, 2)
    chosen.owner[0, :2] = 1, 2
    return chosen


def test_classic_move():
    swarm, (r1, r2) = three_particles(), draws(2)
    compiled(swarms.pull)(stream(), swarm, 0, 0.8, 2.0, 1.5, swarm.best[1])
    v = np.array([0.4, -0.8]) + 2 * r1 * [1, 0] + 1.5 * r2 * [0, -2]
    assert swarm.v[0, :2] == approx(v)
    assert swarm.x[0, :2] == approx(v + np.array([1, 2]))


def test_velocity_is_limited():
    swarm = three_particles(v_max=0.25)
    compiled(swarms.pull)(stream(), swarm, 0, 1.0, 0.0, 0.0, swarm.best[1])
    assert swarm.x[0, :2].tolist() == [1.25, 1.75]


def test_a_velocity_is_dropped_only_if_it_cannot_move_its_coordinate():
    swarm = three_particles()
    swarm.x[0, :2], swarm.v[0, :2] = (1.0, 1e-300), 1e-300
    compiled(swarms.pull)(stream(), swarm, 0, 1.0, 0.0, 0.0, swarm.best[1])
    assert swarm.x[0, :2].tolist() == [1.0, 2e-300]
    assert swarm.v[0, :2].tolist() == [0.0, 1e-300]


def test_comprehensive_learning_move():
    swarm, (r,) = three_particles(), draws(1)
    compiled(exemplars.learning_move)(followers(), swarm, stream(), 0, 0.9, 1.5)
    assert swarm.v[0, :2] == approx([0.45, -0.9 + 1.5 * r[1] * 2])


def test_blended_move_uses_one_draw_for_all_dimensions():
    swarm, r = three_particles(), draws(1)[0, 0]
    compiled(exemplars.blended_move)(followers(), swarm, stream(), 0, 0.9, 1.5)
    assert swarm.v[0, :2] == approx([0.45 + 0.75 * r * 1, -0.9 + 0.75 * r * 2])


def test_learning_probabilities():
    p = exemplars.LearningParameters(swarm_size=3)
    middle = 0.05 + 0.45 * (math.exp(5) - 1) / (math.exp(10) - 1)
    assert exemplars.fixed_probabilities(p, 0.5) == approx([0.05, middle, 0.5])
    assert exemplars.learning_curve(3, 1000) == approx([0, math.exp(-500), 1], abs=0)


@pytest.mark.parametrize(("probability", "owners"), [(1, [0, 0]), (0, [0, 1])])
def test_exemplars_are_tournament_winners_and_never_all_the_particle_itself(probability, owners):
    chosen, p = followers(), as_record(exemplars.LearningParameters())
    chosen.probability[:] = probability
    compiled(exemplars.choose_exemplars)(chosen, p, three_particles(), stream(), 1)
    assert sorted(chosen.owner[1, :2]) == owners
    assert chosen.failures[1] == 0


def test_the_forced_exemplar_can_be_skipped():
    chosen, p = followers(), as_record(exemplars.LearningParameters(skip_forced=1))
    compiled(exemplars.choose_exemplars)(chosen, p, three_particles(), stream(), 1)
    assert list(chosen.owner[1, :2]) == [1, 1]


@pytest.mark.parametrize(("accept_ties", "failures"), [(False, 1), (True, 0)])
def test_an_accepted_tie_is_no_failure(accept_ties, failures):
    chosen, swarm = followers(), three_particles()._replace(accept_ties=accept_ties)
    chosen.failures[0], swarm.best_value[0] = 0, 5
    compiled(exemplars.assess)(box(), chosen, as_record(exemplars.LearningParameters()), swarm, 0)
    assert chosen.failures[0] == failures


def test_an_added_parameter_is_part_of_the_identity_only_away_from_its_default():
    def parameters(**changes):
        return set(eclpso.ECLPSO.with_parameters(**changes).identity()["parameters"])

    assert parameters(skip_forced=0.01) - parameters(skip_forced=0) == {"skip_forced"}
    assert "refresh_gap" in parameters()


@pytest.mark.parametrize(("reset", "count"), [(False, 3), (True, 1)])
def test_an_improvement_resets_the_failure_count_only_on_request(reset, count):
    chosen, p = followers(), exemplars.LearningParameters(reset_on_improvement=reset)
    chosen.failures[0] = 0
    for improved in (False, False, True, False):
        compiled(exemplars.count_failure)(chosen, as_record(p), 0, improved)
    assert chosen.failures[0] == count


def test_evds_count_the_intervals_that_were_ever_small():
    swarm, known = three_particles(), intervals.new_intervals(box(), intervals.IntervalParameters())
    measure = compiled(intervals.measure_intervals)
    assert measure(known, swarm) == 0
    assert (known.centre[:2].tolist(), known.width[:2].tolist()) == ([0, 2], [4, 4])
    swarm.best[:, 0] = 0, 0.2, 0.1  # 1 % of the range
    assert measure(known, swarm) == 1
    swarm.best[:, :2] = [[5, 0], [0, 0], [0, 0]]
    assert measure(known, swarm) == 2


def test_perturbation_replaces_the_limited_move_only_where_the_interval_is_small():
    @numba.njit
    def velocity(knowledge, p, swarm, random, out):
        forces, d = eclpso_steps.Forces(0.9, 1.5, 0.5), block_at(0)
        out[d] = eclpso_steps.enhanced_velocity(knowledge, p, swarm, random, 0, d, forces)
        return out[:2]

    p, twin = eclpso.Parameters(swarm_size=3), stream()
    knowledge = eclpso_steps.new_knowledge(box(), p, 10)._replace(exemplars=followers())
    knowledge.intervals.width[:2], knowledge.intervals.centre[:2] = (5, 0.1), (0, 30)
    r, eta = draw_uniform(twin, 8)[1], 1 + 0.65 * draw_normal(twin, 8)[1]
    exploiting = 0.5 * -1 + 1.5 * r * (4 + eta * (30 - 4) - 2)
    result = velocity(knowledge, as_record(p), three_particles(v_max=0.25), stream(), zeros(2))
    assert result == approx([0.25, exploiting])
    assert abs(exploiting) > 0.25


def test_eta_is_clamped_at_ten_deviations():
    guides = eclpso_steps.perturbed_guide(
        eclpso.Parameters(), lanes(99, -99), lanes(0, 0), lanes(1, 1)
    )
    assert guides[:2] == approx([7.5, -5.5])


@pytest.mark.parametrize(
    ("changes", "evds", "l_max"),
    [
        ({}, 0, 0.3),
        ({}, 3, 0.3 + 0.45 / 2),
        ({}, 15, 0.75),
        ({"l_max": 0.4}, 15, 0.4),
        ({"l_max": 0.75, "l_max_initial": 0.3}, 0, 0.3),
        ({"l_max": 0.75, "l_max_initial": 0.3}, 1, 0.75),
    ],
)
def test_l_max(changes, evds, l_max):
    assert compiled(eclpso.current_l_max)(
        as_record(eclpso.Parameters(**changes)), evds, 15
    ) == approx(l_max)


def test_the_worst_particle_learns_most():
    knowledge = eclpso_steps.new_knowledge(box(), eclpso.Parameters(swarm_size=3), 10)
    compiled(eclpso_steps.update_ranks)(knowledge, three_particles())
    assert [eclpso_steps.ranked_probability(knowledge, i, 0.05, 0.3) for i in (1, 2)] == approx(
        [0.05, 0.3]
    )


def test_aclpso_sets_inertia_acceleration_and_probability_by_the_interval():
    p = aclpso.Parameters()
    pull = aclpso.dimensional_forces(p, lanes(1, 0.5, 0), clock=0.8)
    assert pull.w[:3] == approx([0.65, 0.5, 0.4])
    assert pull.c[:3] == approx([1.65, 1.5, 1.4])
    assert aclpso.dimensional_probability(p, lanes(1, 0.5, 0), 0.1, 0.9)[:3] == approx(
        [0.75, 0.48, 0.05]
    )


def test_aclpso_repairs_between_the_old_position_and_the_bound():
    repaired = aclpso.repaired(box(), stream(), FIRST, lanes(6, 1), lanes(14, 3))
    assert repaired[:2] == approx([6 + 4 * draws(1)[0, 0], 3])


@pytest.mark.parametrize(
    ("rule", "x", "v"),
    [
        ("free", 13, 4),
        ("skip", 13, 4),
        ("clamp", 10, 4),
        ("absorb", 10, 0),
        ("reflect", 7, -4),
        ("redraw", 10 - 5 * draws(1)[0, 0], 4),
    ],
)
def test_boundary_rules(rule, x, v):
    swarm, p = three_particles(), as_record(pso.Parameters(boundary=rule))
    swarm.x[0, 0], swarm.v[0, 0] = 13, 4
    assert compiled(boundaries.confine)(box(), stream(), swarm, 0, p.boundary) == (rule != "skip")
    assert (swarm.x[0, :2], swarm.v[0, :2]) == (approx([x, 2]), approx([v, -1]))


@pytest.mark.parametrize(("accept_ties", "best"), [(False, [2, 2]), (True, [1, 2])])
def test_a_tie_is_no_improvement_but_may_replace_the_best(accept_ties, best):
    swarm = three_particles()._replace(accept_ties=accept_ties)
    assert not compiled(swarms.settle)(swarm, 0, 8.0)
    assert swarm.best[0, :2].tolist() == best


def test_orthogonal_array():
    assert olpso.orthogonal_array(3).tolist() == [[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]]
    signs = 2 * olpso.orthogonal_array(30) - 1
    assert np.array_equal(signs.T @ signs, 32 * np.identity(30))


def test_an_orthogonal_experiment_finds_the_best_mix_in_five_evaluations():
    evaluator, swarm, design = box(), three_particles(), padded(olpso.orthogonal_array(2))
    swarm.best[:2, :2] = [[0, 5], [3, 1]]
    partner, failures = np.zeros((2, 3), np.int64)
    guides = olpso.Guides(partner, zeros(3, 2), failures, design, *zeros(3, 2))
    compiled(olpso.build_guide)(
        evaluator, stream(), as_record(olpso.Parameters()), swarm, guides, 0
    )
    assert (partner[0], guides.mix[0, :2].tolist(), evaluator.tally.evaluations) == (1, [0, 1], 5)


def test_informants_and_neighbours():
    swarm = three_particles()
    assert spso.best_informant(swarm, lanes(0.01, 0.9, 0.9), 0.07, 2) == 0
    assert spso_2007.Parameters().link_probability == approx(1 - (39 / 40) ** 3)
    assert swarms.ring_best(swarm, 2) == 1
    assert pso.lattice(50)[[0, 27]].tolist() == [[45, 5, 4, 1], [22, 32, 26, 28]]
    assert pso.lattice(12)[11].tolist() == [6, 1, 10, 10]


def test_spsos_leader_keeps_the_social_term_only_on_request():
    def leaders_step(always_social):
        swarm, p = three_particles(), spso_2007.Parameters(w=0, always_social=always_social)
        leader = swarm.leader[0]
        swarm.best_value[leader], swarm.x[leader, :2] = -1, swarm.best[leader, :2] - 1
        spso_2007._fly(box(budget=3), stream(), as_record(p), swarm, zeros(3, 3), np.arange(3))
        return swarm.v[leader, :2] / p.c

    own, both = leaders_step(False), leaders_step(True)
    for random_factors in (own, both - own):
        assert np.all((random_factors > 0) & (random_factors < 1))


def test_fdr_takes_the_best_gain_for_the_distance_on_each_dimension():
    swarm = three_particles()
    swarm.best[0, :2] = 2, 3.5  # from particle 2: 12/4 and 12/0.5, against 19/3 and 19/4
    with np.errstate(invalid="ignore", divide="ignore"):
        assert fdr_pso.near_best(swarm, np.arange(3), 2, FIRST)[:2].tolist() == [1, 3.5]


def test_cpso_parts():
    assert cpso.part_edges(8, 6).tolist() == [0, 2, 4, 5, 6, 7, 8]
    assert cpso.part_edges(2, 6).tolist() == [0, 1, 2]


@pytest.mark.parametrize(
    ("factor", "states"),
    [
        (0.2, "3333"),
        (0.25, "2233"),
        (0.4, "2222"),
        (0.5, "1221"),
        (0.7, "1111"),
        (0.75, "1144"),
        (0.8, "4444"),
    ],
)
def test_apso_states(factor, states):
    assert "".join(str(apso.next_state(state, factor) + 1) for state in range(4)) == states


def test_apso_spread_and_accelerations():
    swarm = three_particles()
    swarm.x[:, :2] = [[1, 0], [0, 0], [4, 0]]  # summed distances 4, 5 and 7
    assert compiled(spread.evolutionary_factor)(swarm, np.zeros(3)) == approx(1 / 3)
    assert [spread.inertia_for(0), spread.inertia_for(1)] == approx([0.4, 0.9], abs=1e-3)
    assert apso.accelerations(apso.Parameters(), 2, 2, apso.EXPLORING, 0.1) == approx((2.1, 1.9))
    assert apso.accelerations(apso.Parameters(), 2.5, 1.5, apso.CONVERGING, 0.1) == approx(
        (2.5 * 4 / 4.05, 1.55 * 4 / 4.05)
    )


def test_leaders_life_and_masters_weight():
    signs = [(True, True, True), (False, True, True), (False, False, True), (False, False, False)]
    assert [alc_pso.life_gain(*sign) for sign in signs] == [2, 1, 0, -1]
    assert [mcpso.migration_factor(master, 2) for master in (1, 2, 3)] == [1, 0.5, 0]


def test_difference_move():
    swarm, p = three_particles(), as_record(slpso.Parameters(dbv_sd=0))
    compiled(slpso_steps.difference_move)(slpso_steps.new_strategies(3, 2), p, swarm, stream(), 0)
    # The two others differ by 5 and by 1, either way round; the particle's best is (1, 0) away.
    assert np.abs(swarm.v[0, :2] - [0.5, 0]).tolist() == [2.5, 0.5]


def test_estimation_move_as_printed():
    swarm, known = three_particles(), slpso_steps.new_strategies(3, 2)
    p = as_record(slpso.LITERAL.parameters)
    compiled(slpso_steps.update_elite_mean)(known, p, swarm)
    assert known.elite_mean[:2].tolist() == [-2, 0]  # the best position, and not the best best
    swarm.x[1:, :2] = 0, 1
    compiled(slpso_steps.estimation_move)(known, p, swarm, stream(), 0)
    twin = stream()
    (k, u), z = draw_uniform(twin, 256)[:2], draw_normal(twin, 8)[0]
    c = (z + math.tan(math.pi * (u - 0.5))) / 2
    roots = np.sqrt([16 + 9 + 4, 4 + 4 + 1] if k >= 1 / 3 else [16 + 9 + 9, 4 + 4 + 4])
    assert swarm.v[0, :2] == approx(np.array([-3, -2]) + c / math.sqrt(3) * roots)


def test_strategy_probabilities_follow_the_ranks_they_earn():
    assert slpso.rank_weights(3) == approx(np.log([3, 2, 1]) / math.log(6))
    weights, used, results = np.array([0.7, 0.3, 0]), np.array([0, 2, 3]), np.array([9.0, 1.0, 5.0])
    learning = slpso.Learning(
        np.full(4, 0.25), np.zeros(4), weights, used, results, np.arange(3), zeros(3), zeros(2)
    )
    for _ in range(10):
        compiled(slpso.credit_strategies)(learning)
    compiled(slpso.learn_probabilities)(learning, as_record(slpso.Parameters()))
    assert learning.probability == approx(np.array([1.25, 1.25, 1.95, 1.55]) / 6)


def test_search_ranges():
    swarm = three_particles()
    assert compiled(search_range.classic_range)(box(), swarm) == approx(
        np.log10([1 * 2, 4 * 2, 3 * 4]).mean()
    )
    assert compiled(search_range.learning_range)(box(), swarm) == approx(
        np.log10([4 * 4, 5 * 5, 4 * 4]).mean()
    )


def test_double_learning_move():
    swarm = three_particles()
    pso_dlp.learn(swarm, 0, FIRST, 0.5, lanes(2, 2), lanes(0.25, 0.25), swarm.best[1])
    assert swarm.v[0, :2] == approx([0.25 + 2 * (1.25 - 1), -0.5 + 2 * (0.5 - 2)])


@pytest.mark.parametrize(
    ("changes", "master_value", "count", "adopts", "new_count"),
    [
        ({}, 9.0, 50, True, 50),
        ({}, 9.0, 51, False, 51),
        ({}, 1.0, 3, True, 3),
        ({"adopt_better": False}, 1.0, 3, False, 3),
        ({"adopt_worse": False}, 9.0, 50, False, 50),
        ({"stagnation": "evaluations"}, 9.0, 60, True, 0),
    ],
)
def test_when_the_slave_takes_the_masters_best(changes, master_value, count, adopts, new_count):
    master, slave = (
        SubswarmBest(lanes(7), np.array([master_value])),
        SubswarmBest(lanes(0), np.array([5.0])),
    )
    p = as_record(pso_dlp.Parameters(**changes))
    assert compiled(pso_dlp.interact)(p, master, slave, count) == new_count
    assert (slave.point[0], slave.value[0]) == ((7, master_value) if adopts else (0, 5))


@pytest.mark.parametrize(
    ("kind", "lower"),
    [
        ("random", -10 + 10 * draws(1)[0]),
        ("half", np.where(draws(1)[0] < 0.5, -10, 0)),
        ("centre", np.array([-5, -5])),
        ("on-best", np.array([0, -7])),
    ],
)
def test_co_search_boxes(kind, lower):
    co = eps_pso.Group(three_particles(), SubswarmBest(zeros(2), np.zeros(1)), zeros(2), zeros(2))
    compiled(eps_pso.place_box)(
        box(), stream(), as_record(eps_pso.Parameters(box=kind)), co, lanes(9, -2)
    )
    assert (co.lower[:2], co.upper[:2]) == (approx(lower), approx(lower + 10))


def test_multi_crossover():
    swarm = three_particles()
    compiled(hepso.multi_crossover)(swarm, 0, 4.0, 0.5)
    assert swarm.v[0, :2].tolist() == [-0.5, -2]


@pytest.mark.parametrize(
    ("strategy", "mutant"),
    list(enumerate([10 - 450, 1 + 4999.5 - 450 - 45000, 10 - 450 - 45000, 1 + 2.25 - 450])),
)
def test_sade_strategies(strategy, mutant):
    members = padded([[10.0**k] for k in range(6)])
    swarm = three_particles()._replace(x=zeros(6, 1), best=members, leader=np.array([4]))
    compiled(sade.mutate)(swarm, 0, strategy, np.arange(1, 6), 0.5, 0.25)
    assert swarm.x[0, 0] == mutant


def test_sade_learns_from_its_memory():
    p, cr = (
        sade.Parameters(swarm_size=6, learning_period=1),
        np.array([[0.2, 0.6, np.nan, 0.9, np.nan, np.nan]]),
    )
    counts, used = np.zeros((4, 2), np.int64), np.array([[0, 0, 0, 1, 2, 2]])
    memory = sade.Memory(np.zeros(4), np.zeros(4), used, cr, np.zeros((4, 6)), counts, np.arange(5))
    compiled(sade.learn)(stream(), as_record(p), memory)
    weights = np.array([2 / 3, 1, 0, 0]) + 0.01
    assert memory.probability == approx(weights / weights.sum())
    assert memory.cr_centre[:2] == approx([0.4, 0.9])


def test_crossover_takes_one_coordinate_for_certain_and_members_are_distinct():
    swarm, picked = three_particles(), np.zeros(5, np.int64)
    assert compiled(differential.cross)(box(), stream(), swarm.x[1], swarm.best[1], 0.0) == 0.5
    assert swarm.x[1, :2].tolist() in ([3, 0], [1, -1])
    compiled(differential.pick_distinct)(stream(), 6, 2, picked)
    assert sorted(picked) == [0, 1, 3, 4, 5]


def test_simulated_binary_crossover_and_polynomial_mutation():
    factors = rga.spread_factor(np.full(8, 2.0), lanes(0.25, 0.75, 1, 0.5, 0.5, 0.5, 0.5, 0.5), 1)
    assert factors[:3] == approx([math.sqrt(0.4375), 0.6875**-0.5, 2])
    assert [rga.mutation_shift(0.25, r, 20) for r in (0, 0.5, 1)] == approx([-0.25, 0, 0.75])


@pytest.mark.parametrize(("gap", "penalty", "miss"), [(-1.0, [1, 1], 1), (3.0, [10, 0.2], 8)])
def test_multiplier_updating(gap, penalty, miss):
    state = np.array([1.0, 2.0])
    assert ga_mu.update_multiplier(ga_mu.Parameters(), state, gap, 8.0) == miss
    assert state.tolist() == penalty


@pytest.mark.parametrize("size", [1, 2, 7, 50])
def test_ordering_equals_numpys(size):
    values, order = np.random.default_rng(size).integers(0, 9, size) / 2, np.arange(size)
    compiled(ordering.sort_by)(values, order)
    assert order.tolist() == values.argsort(kind="stable").tolist()
    assert (ordering.lowest(values), ordering.highest(values)) == (values.argmin(), values.argmax())
    for sample in (values, np.random.default_rng(size).random(size), np.ones(size)):
        assert compiled(ordering.median)(sample.copy()) == np.median(sample)


def test_roulette():
    shares = np.array([0.2, 0.0, 0.5, 0.3])
    assert [ordering.pick_by_share(shares, draw) for draw in (0.1, 0.2, 0.69, 0.99)] == [0, 2, 2, 3]
