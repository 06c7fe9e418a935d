import pytest

from psobench.config.audit import shifted_floor
from psobench.stats.bias import advantage
from tests.support import cli, exported, frame, write

QUICK = ("--dimension", 5, "--budget", 200, "--runs", 10, "--jobs", 1)
GUESSER = """
    def optimize(problem, rng, tries_origin=False):
        if tries_origin:
            problem(problem.lower * 0)
        problem(rng.uniform(problem.lower, problem.upper, (problem.budget, problem.dimension)))
"""


@pytest.mark.parametrize(
    ("name", "finding"),
    [
        ("eps-pso-half-box", "Centre bias: YES"),
        ("hepso", "Centre bias: YES"),
        ("pso-w", "Centre bias: none found"),
        ("clpso", "Centre bias: none found.\nAxis bias: YES"),
    ],
)
def test_known_methods(name, finding):
    assert finding in cli("audit", name, "--jobs", 1).stdout


def test_an_own_algorithm_is_flagged_only_where_it_favours_the_origin(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "guess.py", GUESSER)
    entry = "{name: guess.py:optimize, label: Guess, tries_origin: [false, true]}"
    _, fair, biased = cli("audit", entry, *QUICK).stdout.split("Audit of Guess")
    assert "Centre bias: none found.\nAxis bias: none found." in fair
    assert "Centre bias: YES, on sphere, rastrigin, ackley, griewank." in biased
    assert [path.name for path in tmp_path.iterdir()] == ["guess.py"]


def test_the_table_shows_the_medians_of_the_kept_runs(tmp_path):
    cells = frame(cli("audit", "de", *QUICK, "--keep", tmp_path, "--format", "csv").stdout)
    [shown] = cells.query("row == 'ackley' and column == 'Median error / shifted'")["value"]
    runs = exported(tmp_path).query("function == 'ackley shifted'")
    assert len(runs) == 10
    assert "Centre bias: none found." in set(cells["text"])
    assert shown == pytest.approx(runs["error"].median())


def test_failed_runs_clear_nothing(tmp_path):
    file = write(tmp_path / "broken.py", "def optimize(problem, rng):\n    1 / 0")
    result = cli("audit", f"{file}:optimize", *QUICK, status=1)
    assert "120 runs failed" in result.stderr
    assert not result.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            ["half-box"],
            "ALGORITHM: unknown algorithm 'half-box'; the nearest is 'eps-pso-half-box'",
        ),
        (["{name: clpso, swarm: 3}"], "unknown key 'swarm'"),
        (["clpso", "--budget", "1.5"], "--budget: should be a valid integer"),
        (["clpso", "--budget", "[10, 20]"], "--budget: expected one number"),
        (["{name: clpso, only: sphere}"], "'only' is not allowed"),
        (["clpso", "--runs", "3"], "--runs"),
    ],
)
def test_bad_input(arguments, message):
    assert message in cli("audit", *arguments, status=2).stderr


def test_a_bias_is_both_large_and_significant():
    errors = [1 + run / 100 for run in range(20)]
    assert advantage([e / 1000 for e in errors], errors, floor=1e-20).is_bias
    assert not advantage([e / 10 for e in errors], errors, floor=1e-20).is_bias
    assert not advantage([1e-9, 1e-9, 2], errors[:3], floor=1e-20).is_bias


def test_a_difference_below_the_shifted_floor_is_none():
    floor = shifted_floor("sphere", 30)
    assert floor == pytest.approx(30 * (16 * 2**-46) ** 2, abs=0)
    assert advantage([1e-200] * 20, [1e-27] * 20, floor) == (1, 1)


@pytest.mark.parametrize("style", ["text", "markdown", "latex", "csv"])
def test_copies_of_one_run_are_warned_of(tmp_path, style):
    source = """
    import numpy as np

    def optimize(problem, rng):
        problem(np.random.default_rng(42).random((problem.budget, problem.dimension)))
    """
    file = write(tmp_path / "seeded.py", source)
    result = cli("audit", f"{file}:optimize", *QUICK, "--format", style)
    assert "identical copies of one run" in " ".join(result.stdout.split())
    assert ("identical copies" in result.stderr) == (style == "csv")


def test_compiled_code_that_was_run_regardless_is_warned_of(tmp_path):
    source = """
    import numba

    @numba.njit
    def optimize(problem, rng):
        x = rng.random(problem.dimension)
        costs = [0] * 2  # of integers, once compiled
        while True:
            costs[0] = problem(x)
            x[0] = rng.random() + (costs[0] - int(costs[0]))
    """
    file = write(tmp_path / "differs.py", source)
    text = cli("audit", f"{file}:optimize", *QUICK, "--allow-differences").stdout
    assert "does not do what its Python does" in " ".join(text.split())


def test_a_sound_method_has_no_warning_though_it_may_leave_the_box(tmp_path):
    options = ["--dimension", 2, "--budget", 300, "--runs", 10, "--jobs", 1, "--keep", tmp_path]
    assert "Warning" not in cli("audit", "pso-cf", *options).output
    assert not exported(tmp_path)["inside"].all()
