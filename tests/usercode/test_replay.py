"""Compiled code is compared with its Python before a study uses it."""

import shutil
from pathlib import Path

import numba
import numpy as np
import pytest

import psobench
from psobench.usercode.replay import trace
from psobench.usercode.replay.comparison import Comparison
from tests.support import cli, exported, process, write

FAULTS = Path(__file__).with_name("faults")
METHOD = "algorithms: [mine.py:optimize]\nfunctions: [sphere]"
OBJECTIVE = "algorithms: [de]\nfunctions: [{name: mine.py:cost, bounds: [-2, 2]}]"
POWERS = """
    import numba

    @numba.njit
    def optimize(problem, rng, k=0):
        while True:
            problem(rng.random(problem.dimension) * pow(2, k))
"""


def study(folder, code, entries=METHOD, budget=400):
    """`code` is the text of a file, or the name of one in `faults/`."""
    if code.isidentifier():
        shutil.copy(FAULTS / f"{code}.py", folder / "mine.py")
    else:
        write(folder / "mine.py", code)
    config = write(folder / "study.yaml", f"runs: 2\nbudget: {budget}\ndimensions: 4\n{entries}")
    return "run", config, "--jobs", 1, "--out", folder / "out"


@pytest.mark.parametrize(
    ("fault", "entries", "line", "values"),
    [
        ("array_rule_differs", METHOD, 9, "holds 0.5 in Python, and 0 compiled"),
        ("float_into_int_list", METHOD, 10, "in Python, and 0 compiled"),
        ("sum_of_masks", METHOD, 13, "in Python, and -"),
        ("whole_number_powers", METHOD, 11, "pow(2, -stage) is 0.5 in Python, and 0 compiled"),
        ("python_error_becomes_number", METHOD, 12, "Python:   raises ValueError: cannot convert"),
        ("objective_unguarded", OBJECTIVE, 9, "2 ** (-i) is 0.5 in Python, and 0 compiled"),
    ],
)
def test_a_difference_stops_the_study_before_any_run(tmp_path, fault, entries, line, values):
    message = cli(*study(tmp_path, fault, entries), status=2).stderr
    assert not (tmp_path / "out").exists()
    assert "They differ at evaluation " in message
    assert f"mine.py, line {line}:" in message
    assert values in message
    assert "The usual causes" in message


def test_each_set_of_parameters_is_replayed_and_the_report_names_the_one_that_differs(tmp_path):
    entries = "algorithms: [{name: mine.py:optimize, k: [1, -1]}]\nfunctions: [sphere]"
    command = study(tmp_path, POWERS, entries)
    assert "Error: mine.py:optimize (k=-1): optimize, in " in cli(*command, status=2).stderr
    for _ in range(2):  # the second time, no run is left to do
        assert "Warning: " in cli(*command, "--allow-differences").stderr
        report = " ".join(cli("report", tmp_path / "out").stdout.split())
        assert "compiled code of mine (k=-1) does not do what its Python does" in report
    cli(*command, status=2)


def test_the_outcome_is_kept_until_the_code_changes(tmp_path, monkeypatch):
    cli(*study(tmp_path, POWERS))
    with monkeypatch.context() as patch:
        patch.setattr(Comparison, "outcome", lambda _: pytest.fail("it was replayed again"))
        cli(*study(tmp_path, POWERS), "--runs", 3)
    cli(*study(tmp_path, POWERS.replace("(2, k)", "(2, k - 1)")), status=2)


def test_a_replay_does_not_call_the_users_python_objective_and_prints_nothing(tmp_path):
    code = """
        import numba

        @numba.njit
        def optimize(problem, rng):
            print("method")
            while True:
                problem(rng.random(problem.dimension))

        def cost(x):
            print("objective")
            return x[0]
    """
    entries = "algorithms: [mine.py:optimize]\nfunctions: [{name: mine.py:cost, bounds: [0, 1]}]"
    printed = cli(*study(tmp_path, code, entries, budget=10)).stdout.split()
    assert (printed.count("method"), printed.count("objective")) == (2, 20)


def test_the_replay_of_a_python_method_leaves_its_globals_as_they_were(tmp_path):
    code = """
        import numba
        import numpy as np

        CALLS, OWN = [], np.random.default_rng(1)
        twice = numba.njit(lambda x: 2 * x)

        def optimize(problem, rng):
            CALLS.append(1)
            problem(twice(problem.lower * 0 + len(CALLS) + OWN.integers(99)))
    """
    cli(*study(tmp_path, code, budget=1))
    own = np.random.default_rng(1)
    expected = [4 * (2 * (run + own.integers(99))) ** 2 for run in (1, 2)]
    assert exported(tmp_path / "out")["best"].tolist() == expected


def test_a_method_that_is_stuck_is_left_to_the_timeout(tmp_path, monkeypatch):
    monkeypatch.setattr(trace, "_SECONDS_TO_WAIT", 0.5)
    code = "import numba\n@numba.njit\ndef optimize(problem, rng):\n while rng.random() < 2: pass"
    said = cli(*study(tmp_path, code), "--timeout", 0.5, "--runs", 1, status=1).stderr
    assert "its Python did not come to evaluation 1" in said
    assert "longer than the timeout" in said


def test_compiled_code_that_alone_is_stuck_differs(tmp_path):
    """In a process of its own, since the compiled loop never ends."""
    code = """
        import numba

        @numba.njit
        def optimize(problem, rng, digits=6):
            low, high = 0.0, rng.random()
            while high - low >= pow(10, -digits):
                high /= 2
            problem(problem.lower * high)
    """
    assert "endless loop" in process(*study(tmp_path, code), status=2).stderr


def test_a_slow_python_is_compared_as_far_as_it_comes(tmp_path, monkeypatch):
    monkeypatch.setattr(trace, "CPU_SECONDS", 0)
    assert "compared with its Python for only" in cli(*study(tmp_path, POWERS)).stderr


def without_source(body):
    names = {"np": np}
    exec(f"def method(problem, rng):\n while True: problem({body})", names)
    return {"algorithms": [numba.njit(names["method"])], "functions": "sphere", "dimensions": 4}


def test_code_without_a_file_is_stopped_only_if_it_has_no_right_to_differ(tmp_path, caplog):
    sizes = {"runs": 1, "budget": 50}
    with pytest.raises(psobench.InputError, match="evaluation 1 "):
        psobench.run(without_source("problem.lower * pow(2, -problem.dimension)") | sizes, tmp_path)
    draws = without_source("problem.lower * np.random.gamma(2.0, 1.0)")
    assert psobench.run(draws | sizes, tmp_path, jobs=1)["status"].tolist() == ["ok"]
    assert "method could not be compared" in caplog.text


def test_minimize_compares_a_compiled_function_too():
    halves = numba.njit(lambda x: (x * x).sum() * 2 ** -len(x))
    with pytest.raises(psobench.InputError, match=r"is 0\.25 in Python, and 0 compiled"):
        psobench.minimize(halves, [(1, 2)] * 2, budget=50)
    assert psobench.minimize(halves, [(1, 2)] * 2, budget=50, allow_differences=True).fun == 0


def test_minimize_replays_a_function_once(monkeypatch):
    bowl = numba.njit(lambda x: (x * x).sum() + 7)
    psobench.minimize(bowl, [(1, 2)] * 2, budget=50)
    monkeypatch.setattr(Comparison, "outcome", lambda _: pytest.fail("it was replayed again"))
    assert psobench.minimize(bowl, [(1, 2)] * 2, budget=50).fun >= 9


def test_an_objective_is_compared_near_its_optimum_too(tmp_path):
    code = """
        import numba

        @numba.njit
        def cost(x):
            if (x * x).sum() > 0.1:
                return 100 + (x * x).sum()
            parts = [0]
            parts[0] = abs(x[0])
            return parts[0]
    """
    assert "mine.py, line 8:" in cli(*study(tmp_path, code, OBJECTIVE), status=2).stderr


def test_an_objective_too_long_for_the_probes_is_not_stopped(tmp_path, monkeypatch):
    monkeypatch.setattr("psobench.usercode.replay.following._MOST_NUMBERS", 100)
    code = """
        import numba
        import numpy as np

        @numba.njit
        def cost(x):
            z = np.full(1000, x[0] / 1000).sum() % 1
            for _ in range(200):
                z = 4 * z * (1 - z)
            return z
    """
    assert "could not be traced" in cli(*study(tmp_path, code, OBJECTIVE)).stderr


def test_an_objective_may_have_noise_and_rounding_of_its_own(tmp_path):
    code = """
        import random
        import numba

        @numba.njit
        def cost(x):
            return (x - x.mean()).sum() + 1e-9 * random.gauss(0, 1)
    """
    assert "Warning" not in cli(*study(tmp_path, code, OBJECTIVE)).stderr


@pytest.mark.parametrize("read", ["x[4]", "x.flat[4]"])
def test_the_helpers_of_an_objective_have_their_indices_checked(tmp_path, read):
    """The fault lies where no trial is likely to come."""
    code = f"""
        import numba

        @numba.njit
        def helper(x):
            return {read} if (x * x).sum() < 0.01 else 0.0

        @numba.njit
        def cost(x):
            return (x * x).sum() + helper(x)
    """
    cli(*study(tmp_path, code, OBJECTIVE, budget=5000), status=1)
    message = exported(tmp_path / "out")["message"][0]
    assert "IndexError" in message
    assert "line 5" in message


@pytest.mark.parametrize("value", ["abs(x)", "np.array([[3, 1], [0.1, 1]])"])
def test_an_objective_that_cannot_be_compiled_stops_the_study(tmp_path, value):
    code = f"import numba, numpy as np\n@numba.njit\ndef cost(x):\n    return {value}.sum()"
    message = cli(*study(tmp_path, code, OBJECTIVE), status=2).stderr
    assert "mine.py, line 4: numba cannot compile this" in message


def test_a_list_as_a_default_does_not_keep_a_method_from_the_cache(tmp_path):
    command = study(tmp_path, "compiled_every_time")
    process(*command)
    assert "Compiling" not in process(*command, "--runs", 3).stderr


def test_a_finished_study_compiles_nothing_for_its_replays(tmp_path):
    cli("init", tmp_path)
    command = "run", tmp_path / "study.yaml", "--out", tmp_path / "out", "--runs", 1, "--jobs", 1
    assert "Python" not in process(*command).stderr
    assert process(*command).stderr == ""


def test_the_problem_has_a_name_as_a_function_does(tmp_path):
    cli(*study(tmp_path, "problem_has_no_name"))
    assert exported(tmp_path / "out")["evaluations"].tolist() == [400, 400]


def test_a_handler_on_the_root_logger_does_not_double_the_progress(tmp_path):
    assert process(*study(tmp_path, "progress_printed_twice")).stderr.count("2/2 runs") == 1


def test_a_draw_that_numba_makes_in_its_own_way_is_no_fault(tmp_path):
    assert "Warning" not in cli(*study(tmp_path, "scalar_bits_and_stream")).stderr


def test_a_call_into_another_package_is_found_at_the_users_line(tmp_path):
    message = cli(*study(tmp_path, "useless_message"), status=2).stderr
    assert "mine.py, line 11: numba cannot compile this:\n    plt.plot(curve)" in message
    assert "it cannot call matplotlib" in message


def test_each_call_that_numba_lacks_is_told_what_to_write(tmp_path):
    code = (FAULTS / "common_call_refused.py").read_text()
    mends = [
        ("as a tuple", "[n, problem.dimension]", "(n, problem.dimension)"),
        ("Write rng.uniform(", "np.random.uniform", "rng.uniform"),
        ("Write np.abs(x)", "abs(", "np.abs("),
    ]
    for advice, old, new in mends:
        message = cli(*study(tmp_path, code), status=2).stderr
        assert old in message
        assert advice in message
        code = code.replace(old, new)
    cli(*study(tmp_path, code))
