import random
import threading

import numba
import numpy as np

from psobench.usercode.global_random import seeded_globals


def draws():
    return np.random.random(), np.random.normal(), random.random()


compiled_draws = numba.njit(draws)


@numba.njit
def seed_compiled(seed):
    np.random.seed(seed)
    random.seed(seed)


def seed_all():
    np.random.seed(5)
    random.seed(5)
    seed_compiled(5)


def all_draws():
    return (*draws(), *compiled_draws())


def test_each_generator_has_its_own_stream_that_follows_from_the_seed():
    found = []
    for seed in (1, 1, 2):
        with seeded_globals(seed):
            found.append(all_draws())
    assert found[0] == found[1]
    assert len({*found[1], *found[2]}) == 12


def test_code_draws_the_same_once_it_is_compiled():
    with seeded_globals(1):
        plain = draws()
    with seeded_globals(1, compiled=True):
        assert compiled_draws() == plain


def promised_draws():
    """Those that docs/own-code.md says are the same both ways."""
    return (
        *(np.random.rand(), np.random.randn(), np.random.random(), np.random.uniform(-1, 2)),
        *(np.random.normal(1, 2), np.random.randint(7), np.random.choice(5)),
        *(np.random.permutation(9)[0], random.random(), random.uniform(-1, 2)),
        *(random.randint(0, 9), random.randrange(8)),
    )


def test_the_usual_draws_are_the_same_both_ways():
    compiled = numba.njit(promised_draws)
    with seeded_globals(1):
        plain = [promised_draws() for _ in range(200)]
    with seeded_globals(1, compiled=True):
        assert [compiled() for _ in range(200)] == plain


def test_the_caller_goes_on_where_it_was():
    """Normal numbers come in pairs, so one is waiting after the first draws."""
    seed_all()
    expected = all_draws(), all_draws()
    seed_all()
    first = all_draws()
    with seeded_globals(1):
        all_draws()
    assert (first, all_draws()) == expected


def test_threads_that_overlap_leave_the_callers_state_as_it_was():
    entered, leave = threading.Event(), threading.Event()

    def stay():
        with seeded_globals(2):
            entered.set()
            leave.wait()

    seed_all()
    expected = all_draws()
    seed_all()
    with seeded_globals(1):
        (thread := threading.Thread(target=stay)).start()
        entered.wait()
    leave.set()
    thread.join()
    assert all_draws() == expected
