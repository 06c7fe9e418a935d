"""An algorithm in one file."""

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.engine.evaluator import evaluate, running
from psobench.engine.random import uniforms
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel
from psobench.references import Reference
from psobench.settings import Settings


class Parameters(Settings):
    pass


def search(evaluator, random, p):
    _sample(evaluator, random, np.zeros_like(evaluator.lower))


@kernel
def _sample(evaluator, random, x):
    while running(evaluator):
        for d in blocks(evaluator.dimension):
            x[d] = evaluator.lower[d] + uniforms(random) * (evaluator.upper[d] - evaluator.lower[d])
        evaluate(evaluator, x)


SOURCE = Reference("dice2001", "misc", author="Anonymous", title="Throwing dice", year=2001)
ALGORITHMS = [
    Algorithm("dice", "Uniform sampling", search, Parameters(), title="DiCE", sources=[SOURCE])
]
