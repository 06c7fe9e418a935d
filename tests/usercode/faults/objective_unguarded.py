import numba
import numpy as np


@numba.njit
def cost(x):
    total = 0.0
    for i in range(len(x)):
        total += 2**-i * (x[i] - 1.0) * (x[i] - 1.0)
    return total
