import copy
import os
import pickle
import shutil

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from psobench.engine.evaluator import new_evaluator
from psobench.problems.benchmark import benchmark
from psobench.problems.spec import Instance
from psobench.usercode.problem import BudgetSpent, Problem
from tests.harness import bits, bits_of, refusal, seeded, stored_runs
from tests.support import cli, exported, process, run_config, write

SAMPLER = """
    def optimize(problem, rng, batch=7, Spread=1.0):
        while True:
            problem(Spread * rng.uniform(problem.lower, problem.upper, (batch, problem.dimension)))
"""


def config(entry="mine.py:optimize"):
    return f"runs: 2\nbudget: 100\ndimensions: 3\nfunctions: sphere\nalgorithms: [{entry}]"


def run(folder, code, entry="mine.py:optimize", status=0):
    write(folder / "mine.py", code)
    return exported(run_config(folder, config(entry), status=status))


@seeded
@given(budget=st.integers(1, 300), sizes=st.lists(st.none() | st.integers(0, 90), max_size=6))
def test_any_mix_of_points_and_batches_stops_at_exactly_the_budget(budget, sizes):
    evaluator = new_evaluator(benchmark("sphere").build(Instance(0, "", 2, 1)), budget)
    problem, asked = Problem(evaluator), 0
    with pytest.raises(BudgetSpent):
        for size in [*sizes, None] * (budget + 1):
            count = 1 if size is None else size
            points = np.array([[1000 - asked - k, 0] for k in range(count)]).reshape(count, 2)
            asked += count
            values = problem(points[0] if size is None else points)
            assert np.array_equal(values, points[0, 0] ** 2 if size is None else points[:, 0] ** 2)
            assert problem.evaluations == asked <= budget
    assert asked > budget == problem.evaluations
    assert evaluator.tally.best == (1001 - budget) ** 2  # each point is better than the last


def test_the_problem_describes_itself(tmp_path):
    code = """
        import numpy as np

        def optimize(problem, rng):
            assert isinstance(rng, np.random.Generator)
            assert (problem.dimension, problem.budget, problem.evaluations) == (3, 100, 0)
            assert [*problem.lower, *problem.upper] == [-100] * 3 + [100] * 3
            assert [*problem.start_lower, *problem.start_upper] == [-100] * 3 + [50] * 3
            while problem.evaluations < problem.budget:
                assert problem([1, 2, 3]) == 14
    """
    write(tmp_path / "mine.py", code)
    runs = exported(run_config(tmp_path, config().replace("sphere", "eclpso/f1")))
    assert runs[["evaluations", "best", "status"]].values.tolist() == [[100, 14, "ok"]] * 2


def test_catching_every_exception_does_not_defeat_the_budget(tmp_path):
    code = """
        def optimize(problem, rng):
            for _ in range(1000):
                try:
                    problem(rng.random(3))
                except Exception:
                    pass
            raise AssertionError("it was never stopped")
    """
    assert list(run(tmp_path, code)["evaluations"]) == [100, 100]


def test_returning_early_is_recorded(tmp_path):
    runs = run(tmp_path, "def optimize(problem, rng): problem([1, 1, 1])")
    assert runs[["evaluations", "best", "status"]].values.tolist() == [[1, 3, "stalled"]] * 2


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("1 / 0", "ZeroDivisionError"),
        ("raise SystemExit(0)", "SystemExit"),
        ("problem([1, 2])", "problem(x) takes shape (3,) or (n, 3); got (2,)"),
        ("problem(1)", "problem(x) takes shape (3,) or (n, 3); got ()"),
    ],
)
def test_a_fault_fails_its_runs_with_the_users_traceback(tmp_path, statement, cause):
    code = f"def optimize(problem, rng):\n    {statement}"
    runs = run(tmp_path, code, "mine.py:optimize, pso", status=1)
    assert list(runs["status"]) == ["failed", "failed", "ok", "ok"]
    lines = runs["message"][0].splitlines()
    assert lines[1:3] == [
        f'  File "{tmp_path / "mine.py"}", line 2, in optimize',
        f"    {statement}",
    ]
    assert cause in lines[-1]


def test_a_failed_run_is_reported_and_tried_again(tmp_path):
    code = f"def optimize(problem, rng):\n    open({str(tmp_path / 'data')!r}).close()\n"
    write(tmp_path / "mine.py", code + "    while True: problem(rng.random(3))")
    arguments = [
        "run",
        write(tmp_path / "a.yaml", config()),
        "--out",
        tmp_path / "out",
        "--jobs",
        1,
    ]
    errors = cli(*arguments, status=1).stderr
    assert "run 1 of mine.py:optimize on sphere (3-D, 100 evaluations) failed" in errors
    assert errors.count("FileNotFoundError") == 1
    assert "0 of 2 runs finished; 2 failed" in cli("report", tmp_path / "out").stdout
    (tmp_path / "data").touch()
    assert "2 runs done, 0 failed" in cli(*arguments).stdout


def test_parameters_form_grids_and_keep_their_letter_case(tmp_path):
    runs = run(tmp_path, SAMPLER, "{name: mine.py:optimize, label: M, spread: [0, 1]}")
    assert list(runs["algorithm"][::2]) == ["M (Spread=0)", "M (Spread=1)"]
    assert list(runs["best"] == 0) == [True, True, False, False]
    assert runs["best"][2] != runs["best"][3]


def test_any_keyword_reaches_a_function_that_takes_them_all(tmp_path):
    code = """
        def optimize(problem, rng, needed, shape=(1, 2), **rest):
            assert (needed, shape) == ("a", (1, 2))
            assert rest == {"F": 1, "f": [2], "copy": {"k": None}, "model_x": True, "_y": 0}
            rest["f"].append("changed")
            problem(problem.lower)
    """
    keywords = "needed: a, F: 1, f: [[2]], copy: {k: null}, model_x: true, _y: 0"
    assert len(run(tmp_path, code, f"{{name: mine.py:optimize, {keywords}}}")) == 2


def test_giving_a_default_changes_nothing(tmp_path):
    run(tmp_path, SAMPLER)
    run(tmp_path, SAMPLER, "{name: mine.py:optimize, batch: 7}")
    assert len(bits(tmp_path / "results")) == 2


@pytest.mark.parametrize(
    "statement",
    [
        "from helper import VALUE",
        "from .helper import VALUE",
        "from . import helper; VALUE = helper.VALUE",
        "import tools.deep.relay; VALUE = tools.deep.relay.VALUE",
        "import tools.deep.relay as relay; VALUE = relay.VALUE",
        "from tools.deep import relay; VALUE = relay.VALUE",
    ],
)
def test_editing_an_imported_file_makes_runs_stale(tmp_path, statement):
    (tmp_path / "tools/deep").mkdir(parents=True)
    write(tmp_path / "tools/deep/relay.py", "from ..near import VALUE")
    write(tmp_path / "tools/near.py", "from helper import VALUE")
    code = f"def optimize(problem, rng):\n    {statement}\n    problem([VALUE, 0, 0])"
    for value in (2, 3):
        write(tmp_path / "helper.py", f"VALUE = {value}")
        assert list(run(tmp_path, code)["best"]) == [value**2] * 2
    write(tmp_path / "unrelated.py", "")
    run(tmp_path, code)
    assert len(bits(tmp_path / "results")) == 4


def test_editing_the_file_makes_its_runs_stale_and_keeps_them(tmp_path):
    before = run(tmp_path, SAMPLER, "mine.py:optimize, pso")
    after = run(tmp_path, SAMPLER.replace("Spread * ", "0 * Spread * "), "mine.py:optimize, pso")
    assert list(after["best"][:2]) == [0, 0]
    assert list(after["file"] == before["file"]) == [False, False, True, True]
    assert len(stored_runs(tmp_path / "results")) == 6


def test_moving_the_study_or_saving_it_on_windows_keeps_its_runs(tmp_path):
    (tmp_path / "a").mkdir()
    run(tmp_path / "a", SAMPLER)
    moved = shutil.move(tmp_path / "a", tmp_path / "b") / "mine.py"
    moved.write_bytes(moved.read_text().replace("\n", "\r\n").encode("utf-8-sig"))
    arguments = ["run", tmp_path / "b/study.yaml", "--out", tmp_path / "b/results"]
    assert "0 runs done, 0 failed, 2 already" in cli(*arguments).stdout


def test_spawned_workers_give_the_same_bits_from_any_folder(tmp_path):
    (tmp_path / "my code").mkdir()
    write(tmp_path / "my code/my-pso.v2.py", SAMPLER)
    expected = bits_of(tmp_path, config("my code/my-pso.v2.py:optimize"))
    process("run", "../study.yaml", "--jobs", 2, cwd=tmp_path / "my code")
    assert len(expected) == 2
    assert bits(tmp_path / "my code/results") == expected


def test_a_module_beside_the_config_may_be_named_as_one(tmp_path):
    (tmp_path / "lab").mkdir()
    write(tmp_path / "lab/__init__.py", "from .search import optimize")
    write(tmp_path / "lab/search.py", SAMPLER)
    runs = exported(run_config(tmp_path, config("lab:optimize, lab.search:optimize")))
    assert list(runs["status"]) == ["ok"] * 4


def test_an_installed_package_is_followed_too(tmp_path, monkeypatch):
    package = tmp_path / "site/installed_lab"
    package.mkdir(parents=True)
    write(package / "__init__.py", "")
    write(package / "search.py", SAMPLER)
    monkeypatch.syspath_prepend(package.parent)
    text = config("installed_lab.search:optimize")
    out = run_config(tmp_path, text)
    write(package / "__init__.py", "# edited")
    assert "restart Python after an edit" in refusal(tmp_path, text)
    path = os.pathsep.join([str(package.parent), os.environ.get("PYTHONPATH", "")])
    arguments = ["run", tmp_path / "study.yaml", "--out", out, "--jobs", 1]
    assert "2 runs done" in process(*arguments, env=os.environ | {"PYTHONPATH": path}).stdout


def test_a_file_with_dataclasses_and_a_main_block(tmp_path):
    code = """
        from __future__ import annotations
        import pickle
        from dataclasses import dataclass

        @dataclass
        class Particle:
            x: list

        def optimize(problem, rng):
            problem(pickle.loads(pickle.dumps(Particle([1, 0, 0]))).x)

        if __name__ == "__main__":
            raise SystemExit
    """
    assert list(run(tmp_path, code)["best"]) == [1, 1]


@pytest.mark.parametrize(
    ("entry", "code", "message"),
    [
        ("mine.py", SAMPLER, "name a function, as in my_code.py:function"),
        ("other.py:optimize", SAMPLER, "other.py: no such file"),
        ("mine.py:optimise", SAMPLER, "unknown function 'optimise'; the nearest is 'optimize'"),
        ("{name: mine.py:optimize, bach: 1}", SAMPLER, "key 'bach'; the nearest is 'batch'"),
        ("mine.py:optimize", "def optimize(problem): ...", "must take (problem, rng)"),
        ("mine.py:optimize", "def optimize(problem, rng, w): ...", "needs a value for 'w'"),
        ("mine.py:optimize", "\ndef optimize(:", 'File "mine.py", line 1'),
        ("mine.py:optimize", "import not_there", "No module named 'not_there'"),
        ("mine.py:optimize", "raise SystemExit(1)", "mine.py could not be loaded"),
        ("not_there.pso:optimize", "", "No module named 'not_there'"),
        ("a/b:optimize", "", "neither a .py file nor the name of a module"),
    ],
)
def test_mistakes_are_found_before_any_run(tmp_path, entry, code, message):
    write(tmp_path / "mine.py", code)
    shown = refusal(tmp_path, config(entry))
    assert shown.startswith("Error: bad.yaml:5: ")
    assert message in shown
    assert "psobench/" not in shown


def test_reading_results_runs_no_user_code(tmp_path):
    mark = tmp_path / "imported"
    run(tmp_path, f"    open({str(mark)!r}, 'w').close()\n{SAMPLER}")
    mark.unlink()
    process("report", tmp_path / "results", cwd=tmp_path)
    assert not mark.exists()


def test_threads_get_the_values_of_their_own_points(tmp_path):
    code = """
        import time
        from concurrent.futures import ThreadPoolExecutor

        def optimize(problem, rng):
            points = rng.uniform(problem.lower, problem.upper, (problem.budget, problem.dimension))
            with ThreadPoolExecutor(4) as pool:
                assert list(pool.map(problem, points)) == [1 + x[0] ** 2 for x in points]

        def slow(x):
            time.sleep(1e-4)
            return 1 + x[0] ** 2
    """
    write(tmp_path / "mine.py", code)
    study = config().replace("sphere", "{name: mine.py:slow, bounds: [-1, 1]}")
    assert exported(run_config(tmp_path, study))["best"].between(1, 1.1).all()


def test_a_copy_of_the_problem_counts_too_and_another_process_gets_none():
    problem = Problem(new_evaluator(benchmark("sphere").build(Instance(0, "", 2, 1)), 9))
    assert [clone(problem)([3, 4]) for clone in (copy.copy, copy.deepcopy)] == [25, 25]
    assert problem.evaluations == 2
    with pytest.raises(TypeError, match="its calls would not count"):
        pickle.dumps(problem)


def test_a_whole_number_stays_one_however_it_is_written(tmp_path):
    runs = run(tmp_path, SAMPLER, "{name: mine.py:optimize, batch: 1e1}")
    assert set(runs["status"]) == {"ok"}


@pytest.mark.parametrize("number", ["1e999", "-.inf", "[[1, .nan]]"])
def test_a_parameter_that_is_not_finite_is_refused(tmp_path, number):
    write(tmp_path / "mine.py", SAMPLER)
    entry = f"{{name: mine.py:optimize, Spread: {number}}}"
    assert "Spread should be a finite number" in refusal(tmp_path, config(entry))


def test_an_algorithm_that_never_evaluates_is_told_so(tmp_path):
    runs = run(tmp_path, "def optimize(problem, rng): yield", status=1)
    assert set(runs["message"]) == {
        "RuntimeError: the algorithm returned without calling problem(x)"
    }


def test_a_file_that_is_not_watched_is_named(tmp_path):
    (tmp_path / "lib").mkdir()
    helper = write(tmp_path / "lib/elsewhere.py", "")
    imports = (
        f"import sys; sys.path.append({str(helper.parent)!r}); import elsewhere, wave, rich.tree"
    )
    write(tmp_path / "mine.py", f"{imports}\ndef optimize(problem, rng): pass")
    warnings = process(
        "run", write(tmp_path / "study.yaml", config()), "--dry-run", cwd=tmp_path
    ).stderr
    assert warnings.startswith(f"Warning: mine.py imports {helper}, which is not watched")
    assert len(warnings.splitlines()) == 1
