"""numba on its own would read past the end of a point, and give a value."""

import pytest

from tests.support import exported, run_config, write

CONFIG = """
runs: 1
budget: 50
dimensions: [2, 3]
algorithms: [pso]
functions: [{name: mine.py:cost, bounds: [-5, 5]}]
"""


@pytest.mark.parametrize("decorator", ["numba.njit", "numba.njit('f8(f8[:])', fastmath=True)"])
def test_a_compiled_objective_that_wants_more_variables_fails_its_run(tmp_path, decorator):
    write(tmp_path / "mine.py", f"import numba\n@{decorator}\ndef cost(x): return x[2] ** 2")
    short, right = exported(run_config(tmp_path, CONFIG, status=1)).itertuples()
    assert (short.status, right.status) == ("failed", "ok")
    assert "IndexError" in short.message
