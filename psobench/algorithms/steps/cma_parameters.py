"""The parameters of CMA-ES, and the weights and learning rates that follow from them."""

import math
from dataclasses import dataclass

import numpy as np
from pydantic import Field

from psobench import limits
from psobench.jit import scalar
from psobench.jit.arrays import Floats
from psobench.settings import Positive, Settings


class StrategyParameters(Settings):
    swarm_size: int | None = Field(None, ge=4, le=limits.SWARM_SIZE)
    sigma: Positive = 0.25  # as a share of the range
    active: bool = False  # whether the worse half of the points shrink the covariance

    def first_size(self, dimension: int) -> int:
        return self.swarm_size or 4 + int(3 * scalar.log(float(dimension)))


@dataclass
class Rates:
    mu_eff: float
    c_sigma: float
    d_sigma: float
    c_c: float
    c_1: float
    c_mu: float
    expected_length: float  # of a standard normal vector
    longest_path: float  # beyond which p_c pauses
    factoring_gap: int  # generations, in which the covariance changes little


def rates_and_weights(n: int, size: int, active: bool) -> tuple[Rates, Floats]:
    raw = np.array([scalar.log((size + 1) / (2 * rank)) for rank in range(1, size + 1)])
    good, bad = raw[: size // 2], raw[size // 2 :]
    mu_eff = _effective_count(good)
    c_sigma = (mu_eff + 2) / (n + mu_eff + 3)
    c_1 = 2 / ((n + 1.3) * (n + 1.3) + mu_eff)
    c_mu = min(1 - c_1, 2 * (mu_eff - 1.75 + 1 / mu_eff) / ((n + 2) * (n + 2) + mu_eff))
    expected_length = math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n))
    rates = Rates(
        mu_eff,
        c_sigma,
        d_sigma=1 + 2 * max(0, math.sqrt((mu_eff - 1) / (n + 1)) - 1) + c_sigma,
        c_c=(4 + mu_eff / n) / (n + 4 + 2 * mu_eff / n),
        c_1=c_1,
        c_mu=c_mu,
        expected_length=expected_length,
        longest_path=(1.4 + 2 / (n + 1)) * expected_length,
        factoring_gap=max(1, int(1 / (10 * n * (c_1 + c_mu)))),
    )
    # The last of these keeps the covariance positive definite.
    caps = (
        1 + c_1 / c_mu,
        1 + 2 * _effective_count(bad) / (mu_eff + 2),
        (1 - c_1 - c_mu) / (n * c_mu),
    )
    penalty = min(caps) if active else 0.0
    return rates, np.concatenate([good / math.fsum(good), -penalty * bad / math.fsum(bad)])


def _effective_count(weights: Floats) -> float:
    return math.fsum(weights) * math.fsum(weights) / math.fsum(weights * weights)
