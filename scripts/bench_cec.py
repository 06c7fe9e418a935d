"""The CEC functions, and whole runs of jSO on them, beside minionpy's C++. Needs the cec extra.

minionpy is called from Python, a batch of points at a time, so its times include handing lists
over. That cannot cost more than the whole time of its cheapest function. The figures marked "at
least" take this bound off: once for a value, and twice for jSO, whose points go to Python and back.
"""

import statistics
from functools import partial
from typing import Any

import minionpy
import numba
import numpy as np
from timing import DIMENSION, machine, median_seconds, pin_to_one_core, search, show

from psobench.catalogue.registry import Member, algorithms, members, problems
from psobench.engine.objective import Objective, call
from psobench.jit.arrays import Floats, padded
from psobench.jit.decorators import OPTIONS
from psobench.problems.cec.spec import BOUNDS
from psobench.problems.spec import Instance
from psobench.problems.suite import Suite
from psobench.problems.suites import cec2017, cec2022

REPEATS = 5
POINTS = 200  # in a batch, which is about the size of jSO's population
OUR_BATCHES, THEIR_BATCHES = 100, 10
WHOLE_RUNS = ("cec2017/f5", "cec2017/f15", "cec2017/f25")


@numba.njit(**OPTIONS)
def _our_batches(objective: Objective, points: Floats, dimension: int, _seed: int) -> float:
    lowest = 1e300
    for _ in range(OUR_BATCHES):
        for index in range(len(points)):
            lowest = min(lowest, call(objective, points[index], dimension))
    return lowest


def _their_batches(function: Any, points: list[list[float]], _seed: int) -> None:
    for _ in range(THEIR_BATCHES):
        function(points)


def _their_function(member: Member, dimension: int) -> Any:
    return getattr(minionpy, f"{member.suite.name.upper()}Functions")(member.number, dimension)


def _their_jso(member: Member, budget: int, seed: int) -> None:
    function, box = _their_function(member, DIMENSION), [BOUNDS] * DIMENSION
    never_stop = {"x_tol": -1.0, "f_tol": -1.0}
    result = minionpy.jSO(function, box, maxevals=budget, seed=seed, options=never_stop).optimize()
    assert result.nfev >= budget


def nanoseconds(member: Member, dimension: int) -> tuple[float, float]:
    """For one value, ours and theirs, at the same uniform points."""
    points = np.random.default_rng(1).uniform(*BOUNDS, (POINTS, dimension))
    objective = problems()[member.name].build(Instance(1, "", dimension, 1)).objective
    trials = {
        OUR_BATCHES: partial(_our_batches, objective, padded(points), dimension),
        THEIR_BATCHES: partial(_their_batches, _their_function(member, dimension), points.tolist()),
    }
    seconds = median_seconds(trials, REPEATS)
    ours, theirs = (seconds[batches] / (batches * POINTS) * 1e9 for batches in trials)
    return ours, theirs


def functions(suite: Suite, dimension: int) -> float:
    """Returns the most that handing a point over can cost, in nanoseconds."""
    own = (member for member in members().values() if member.suite is suite)
    times = {member.name: nanoseconds(member, dimension) for member in own}
    rows = {name: (ours, theirs, theirs / ours) for name, (ours, theirs) in times.items()}
    rows["median"] = tuple(map(statistics.median, zip(*rows.values(), strict=True)))
    show(
        f"{suite.title} in {dimension}-D, on {machine()}",
        ("Function", "psobench (ns)", "minionpy (ns)", "Ratio"),
        [(name, f"{a:.0f}", f"{b:.0f}", f"{ratio:.1f}") for name, (a, b, ratio) in rows.items()],
    )
    handover = min(theirs for _, theirs in times.values())
    bare = statistics.median((theirs - handover) / ours for ours, theirs in times.values())
    print(f"\nWithout the handing over, the median ratio is at least {bare:.1f}.")
    return handover


def whole_runs(handover: float) -> None:
    budget, rows = cec2017.SUITE.protocol.budgets[DIMENSION], []
    for name in WHOLE_RUNS:
        trials = {
            "ours": partial(search, algorithms()["jso"], problems()[name], budget=budget),
            "theirs": partial(_their_jso, members()[name], budget),
        }
        ours, theirs = median_seconds(trials, repeats=3).values()
        bare = theirs - 2 * budget * handover / 1e9
        ratios = (f"{seconds / ours:.1f}" for seconds in (theirs, bare))
        rows.append((name, f"{ours:.3f}", f"{theirs:.3f}", *ratios))
    headers = ("Function", "psobench (s)", "minionpy (s)", "Ratio", "At least")
    show(f"One run of jSO: {DIMENSION}-D, {budget:,} evaluations", headers, rows)


if __name__ == "__main__":
    pin_to_one_core()
    functions(cec2022.SUITE, max(cec2022.SUITE.protocol.dimensions))
    whole_runs(functions(cec2017.SUITE, DIMENSION))
