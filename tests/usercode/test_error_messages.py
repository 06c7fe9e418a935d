"""numba's messages on things that ordinary files hold, in the user's terms."""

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
