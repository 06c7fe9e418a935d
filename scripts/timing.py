"""What the benchmarks share: one pinned core, interleaved repeats, and the machine's name."""

import os
import statistics
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

import llvmlite.binding
from tabulate import tabulate

from psobench.algorithms.algorithm import Algorithm
from psobench.engine.evaluator import new_evaluator
from psobench.problems.spec import Instance, ProblemSpec

Key = TypeVar("Key")

DIMENSION, PARTICLES, BUDGET = 30, 40, 200_000


def pin_to_one_core() -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})


def machine() -> str:
    wide = llvmlite.binding.get_host_cpu_features().get("avx512f")
    return f"{llvmlite.binding.get_host_cpu_name()}, {'with' if wide else 'WITHOUT'} AVX-512"


def search(algorithm: Algorithm, spec: ProblemSpec, run: int, budget: int = BUDGET) -> float:
    """One whole run, with the making of its problem and its first swarm."""
    instance = Instance(1, spec.family(), spec.own_dimension() or DIMENSION, run)
    evaluator = new_evaluator(spec.build(instance), budget, len(algorithm.gauges))
    algorithm.search(evaluator, instance.stream(algorithm.stream_name()), algorithm.parameters)
    assert evaluator.tally.evaluations == budget
    return evaluator.tally.best


def median_seconds(trials: Mapping[Key, Callable[[int], object]], repeats: int) -> dict[Key, float]:
    """CPU time of each trial, given a seed. They take turns, after a round that warms them up."""
    seconds: dict[Key, list[float]] = {key: [] for key in trials}
    for seed in range(1, repeats + 2):
        for key, trial in trials.items():
            started = time.process_time()
            trial(seed)
            seconds[key].append(time.process_time() - started)
    return {key: statistics.median(times[1:]) for key, times in seconds.items()}


def show(title: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n\n{tabulate(rows, headers, 'github', disable_numparse=True)}", flush=True)
