"""Indices that numba's own bounds checks let through."""

import numpy as np
import pytest

from tests.usercode.test_compiler import compiled


def indexing(problem, rng, written=3, read=3, flat=5):
    x = np.zeros((2, 3))
    x[1, np.ones(written, bool)] = 2.0
    return x[..., np.ones(read, bool)].sum() + x.flat[flat]


def test_indices_that_fit_give_what_numpy_gives():
    assert compiled(indexing)() == indexing(None, None) == 8


@pytest.mark.parametrize("slip", [{"written": 2}, {"read": 2}, {"flat": 6}, {"flat": -7}], ids=str)
def test_a_short_mask_or_a_flat_index_out_of_range_fails_the_run(slip):
    with pytest.raises(IndexError):
        compiled(indexing, **slip)()
