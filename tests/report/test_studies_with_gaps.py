"""Studies with a gap or a trap in them, from the config to the report."""

import matplotlib.image
import pytest

from tests.report.made_up import paper_text, report
from tests.support import cli, run_config, write

METHODS = """
    import numpy as np

    def sample(problem, rng):
        while True:
            problem(rng.uniform(problem.lower, problem.upper, (50, problem.dimension)))

    def fragile(problem, rng):
        points = rng.uniform(problem.lower, problem.upper, (problem.budget, problem.dimension))
        if problem(points).min() > 1300:
            raise FloatingPointError("diverged")

    def near(problem, rng):
        while True:
            problem(np.full(problem.dimension, 0.05))

    def exact(problem, rng):
        problem(np.zeros(problem.dimension))
        while True:
            problem(problem.upper)
"""


def run(folder, algorithms, functions, runs, status=0):
    write(folder / "m.py", METHODS)
    entries = f"algorithms: [{algorithms}], functions: [{functions}]"
    config = f"{{runs: {runs}, budget: 300, dimensions: 5, {entries}}}"
    return run_config(folder, config, status=status)


def imported(folder, results, functions, column="error", entries=None):
    """Each algorithm has its results on every function. None is a run that failed."""
    rows = [
        f"{name},{function},10,{number},{'failed,' if result is None else f'ok,{result}'}"
        for name, own in results.items()
        for function in functions
        for number, result in enumerate(own, 1)
    ]
    header = f"algorithm,function,dimension,run,status,{column}"
    write(folder / "runs.csv", "\n".join([header, *rows]))
    source = "algorithms: {name: imported, path: runs.csv}"
    listed = entries or ", ".join(functions)
    return run_config(folder, f"{{budget: 1000, dimensions: 10, {source}, functions: [{listed}]}}")


def test_the_score_warns_of_results_below_the_optimum(tmp_path):
    results = {"Otter": [501, 502, 503], "Heron": [421, 422, 423]}
    text = report(imported(tmp_path, results, ["cec2017/f5"], "best"), "--table=score")
    assert "below the stated optimum" in text and "Heron (i) on F5 (3 of 3 runs)" in text


@pytest.mark.parametrize("failures", [6, 10])
def test_imported_failures_are_counted(tmp_path, failures):
    results = {"A": [*range(1, 11 - failures), *[None] * failures], "B": range(11, 21)}
    text = paper_text(imported(tmp_path, results, ["sphere"]), "--table=comparison")
    assert f"{20 - failures} of 20 runs finished; {failures} failed." in text
    assert f"A (i) on Sphere ({failures} of 10 runs)" in text
    again = cli("run", tmp_path / "study.yaml", "--out", tmp_path / "results")
    assert "0 runs done, 0 failed, 20 already" in again.stdout


def test_the_set_up_says_who_ran_on_what(tmp_path):
    results = run(tmp_path, "m.py:sample, {name: de, only: sphere}", "sphere, rastrigin, ackley", 4)
    text = paper_text(results, "--table=comparison")
    assert "DE has 4 independent runs on 1 of the 3 functions (Sphere)." in text
    assert "each algorithm has" not in text and "On each function" not in text


def test_a_win_by_crashing_stands_beside_the_crashes(tmp_path):
    results = run(tmp_path, "{name: m.py:fragile, label: Mine}, m.py:sample", "sphere", 30, 1)
    lines = paper_text(results, "--table=comparison", "--test=wilcoxon").splitlines()
    claim = lines.index("Against sample, Mine is significantly better on 1 function.")
    assert "may flatter the algorithm that failed: Mine on Sphere" in lines[claim + 1]


def test_two_runs_against_twelve_are_too_few_on_eight_functions(tmp_path):
    functions = [f"cec2017/f{number}" for number in range(3, 11)]
    results = imported(tmp_path, {"Mine": range(1, 13), "Rival": [1000, 1001]}, functions)
    text = report(results, "--table=comparison", "--test=wilcoxon")
    assert "0/8/0" in text and "With so few runs the rank-sum test" in text


def test_a_bar_joins_two_that_friedmans_test_does_not_part(tmp_path):
    functions = ["sphere", "rastrigin", "ackley", "griewank"]
    results = imported(tmp_path, {"Mine": [1, 2], "Rival": [3, 4]}, functions)
    path = cli("plot", results, "--kind=critical-difference", "--format=png", "--out", tmp_path)
    pixels = matplotlib.image.imread(path.stdout.strip())
    assert (pixels[..., 2] - pixels[..., 0] > 0.4).sum() > 1000


def test_a_win_by_noise_stands_beside_the_noise(tmp_path):
    results = run(tmp_path, "m.py:near, m.py:exact", "{name: sphere, added_noise: 1}", 12)
    claim, _, rest = paper_text(results, "--table=comparison").partition("There is noise in Sphere")
    assert claim.endswith("near is significantly better on 1 function.\n")
    assert "the lowest noisy value that it saw" in rest


def test_a_label_like_a_footer_hides_no_row(tmp_path):
    entries = "sphere, {name: ackley, label: Average rank}"
    results = imported(tmp_path, {"A": [1, 3], "B": [5, 7]}, ["sphere", "ackley"], entries=entries)
    text = report(results, "--table=comparison")
    assert "Average rank *2.00 ± 1.41* 6.00 ± 1.41" in text and "Average rank *1.00* 2.00" in text
