"""numba's messages on things that ordinary files hold, in the user's terms."""

import copy
import math
import random
import re
import time

import numpy as np
import pytest
import scipy.special

from psobench import InputError
from tests.usercode.test_compiler import compiled

WEIGHTS, OPTIONS = [0.9, 0.4], {"w": 0.7}


@pytest.mark.parametrize(
    ("method", "cause"),
    [
        (lambda problem, rng: WEIGHTS[0], "the global 'WEIGHTS' is a list; make it a tuple"),
        (lambda problem, rng: OPTIONS["w"], "it cannot use the global 'OPTIONS', of type dict\n"),
        (lambda problem, rng: scipy.special.gamma(1.5), "it has no scipy.special.gamma\n"),
    ],
)
def test_the_cause_is_plain(method, cause):
    with pytest.raises(InputError, match=f"The cause: {cause}"):
        compiled(method)


def never_filled(problem, rng):
    return []


@pytest.mark.parametrize(
    ("method", "advice"),
    [
        (lambda problem, rng: np.array(problem.lower), "Write x.copy()"),
        (lambda problem, rng: random.sample(range(9), 3), "Write rng.choice("),
        (lambda problem, rng: np.clip([0.5], 0.0, 1.0), "Pass an array"),
        (lambda problem, rng: math.sqrt(problem.lower), "Write np.sqrt(x)"),
        (lambda problem, rng: problem.lower.sum(axis=0, keepdims=True), "Leave out keepdims"),
        (lambda problem, rng: np.std(problem.lower, ddof=1), "Leave out ddof"),
        (lambda problem, rng: np.array([problem.lower, problem.upper]), "fill its rows"),
        (lambda problem, rng: copy.deepcopy(problem.lower), "Write x.copy()"),
        (lambda problem, rng: time.time(), "psobench times each run"),
        (never_filled, "An empty list"),
    ],
)
def test_the_advice_fits_the_call(method, advice):
    with pytest.raises(InputError, match=re.escape(advice)):
        compiled(method)
