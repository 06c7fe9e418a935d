"""Short runs whose results stand for each algorithm's and problem's behaviour.

Run this module to record them. It refuses to change one whose revision was not raised.
"""

import json
import sys
from pathlib import Path

from psobench.catalogue.registry import algorithms, problems
from psobench.config.study import Job, Task
from psobench.engine.evaluator import new_evaluator

RECORDED = Path(__file__).with_suffix(".json")


def tasks():
    shifted = problems()["rosenbrock"].changed(shift="random")
    for name, algorithm in algorithms().items():
        yield name, Task(algorithm, shifted, 9, 12_000, seed=0)
    for name, problem in problems().items():
        if not name.startswith("bbob/"):  # those are another package's
            dimension = problem.own_dimension() or 10
            yield name, Task(algorithms()["pso-w"], problem, dimension, 400, seed=0)


def best_value(task):
    instance, algorithm = Job(task, 1).instance, task.algorithm
    evaluator = new_evaluator(task.problem.build(instance), task.budget, len(algorithm.gauges))
    algorithm.search(evaluator, instance.stream(algorithm.stream_name()), algorithm.parameters)
    return float(evaluator.tally.best)


def current():
    """For each name, the folder that its runs would be stored in, and its result."""
    return {name: [task.folder, best_value(task)] for name, task in tasks()}


if __name__ == "__main__":
    before, now = json.loads(RECORDED.read_text()), current()
    for name, (folder, best) in now.items():
        if name in before and before[name][0] == folder and before[name][1] != best:
            sys.exit(f"{name} gives other results under the same identity; raise its revision")
    lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in now.items())
    RECORDED.write_text("{\n" + ",\n".join(lines) + "\n}\n")
