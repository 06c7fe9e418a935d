"""The base functions in slow, obvious NumPy."""

import numpy as np
from numpy import cos, exp, pi, sin, sqrt


def numbers(z):
    return np.arange(1, len(z) + 1)


def shares(z):
    return np.linspace(0, 1, len(z))


def rastrigin(z):
    return np.sum(z**2 - 10 * cos(2 * pi * z) + 10)


def penalty(z, a):
    return np.sum(np.select([z > a, z < -a], [100 * (z - a) ** 4, 100 * (-z - a) ** 4]))


def penalized_1(z):
    y = 1 + (z + 1) / 4
    chain = np.sum((y[:-1] - 1) ** 2 * (1 + 10 * sin(pi * y[1:]) ** 2))
    return pi * (10 * sin(pi * y[0]) ** 2 + chain + (y[-1] - 1) ** 2) / len(z) + penalty(z, 10)


def penalized_2(z, ripple=1):
    chain = np.sum((z[:-1] - 1) ** 2 * (1 + ripple * sin(3 * pi * z[1:]) ** 2))
    last = (z[-1] - 1) ** 2 * (1 + sin(2 * pi * z[-1]) ** 2)
    return (sin(3 * pi * z[0]) ** 2 + chain + last) / 10 + penalty(z, 5)


def schaffer(z):
    squares = z**2 + np.roll(z, -1) ** 2
    return np.sum(0.5 + (sin(sqrt(squares)) ** 2 - 0.5) / (1 + 0.001 * squares) ** 2)


def ackley(z):
    return -20 * exp(-0.2 * sqrt(np.mean(z**2))) - exp(np.mean(cos(2 * pi * z))) + 20 + np.e


FORMULAS = {
    "sphere": lambda z: np.sum(z**2),
    "schwefel-2.22": lambda z: np.sum(abs(z)) + np.prod(abs(z)),
    "schwefel-2.21": lambda z: np.max(abs(z)),
    "schwefel-1.2": lambda z: np.sum(np.cumsum(z) ** 2),
    "schwefel-1.2-separable": lambda z: np.sum(np.cumsum(z**2)),
    "tablet": lambda z: (1000 * z[0]) ** 2 + np.sum(z[1:] ** 2),
    "tablet-100": lambda z: (100 * z[0]) ** 2 + np.sum(z[1:] ** 2),
    "ellipse-10": lambda z: np.sum((10 ** shares(z) * z) ** 2),
    "ellipse": lambda z: np.sum((20 ** shares(z) * z) ** 2),
    "different-powers": lambda z: np.sum(abs(z) ** (2 + 10 ** shares(z))),
    "rosenbrock": lambda z: np.sum(100 * (z[1:] - z[:-1] ** 2) ** 2 + (z[:-1] - 1) ** 2),
    "rosenbrock-pairwise": lambda z: np.sum(100 * (z[1::2] - z[::2] ** 2) ** 2 + (1 - z[::2]) ** 2),
    "quartic": lambda z: np.sum(numbers(z) * z**4),
    "schwefel": lambda z: 418.9829 * len(z) - np.sum((z * sin(sqrt(abs(z))))[abs(z) <= 500]),
    "rastrigin": rastrigin,
    "rastrigin-noncontinuous": lambda z: rastrigin(np.where(abs(z) < 0.5, z, np.round(2 * z) / 2)),
    "rastrigin-truncated": lambda z: rastrigin(
        np.where(abs(z) < 0.5, z, np.trunc(np.round(2 * z) / 2))
    ),
    "expanded-schaffer": schaffer,
    "ackley": ackley,
    "griewank": lambda z: np.sum(z**2) / 4000 - np.prod(cos(z / sqrt(numbers(z)))) + 1,
    "penalized-1": penalized_1,
    "penalized-2": penalized_2,
    "penalized-2-10": lambda z: penalized_2(z, ripple=10),
}
