"""A user's method with and without `numba.njit`, from a config to its run files."""

import re

import numpy as np
import pytest

from psobench.store.run_file import read_curve
from tests.harness import run_files
from tests.support import ROOT, cli, exported, run_config, write

STUDY = "runs: 2\nbudget: 300\ndimensions: 3\nfunctions: [{}]\nalgorithms: [{}]"
COSTS = """
    import numba

    def plain(x):
        return float(sum(x * x))

    @numba.njit
    def native(x):
        return abs(x[0])
"""
EVERY_KIND = """sphere, bbob/f8, {name: dispatch, dimensions: 10},
    {name: costs.py:plain, bounds: [-1, 1]}, {name: costs.py:native, bounds: [-1, 1]}"""


def run(folder, code, functions="sphere", entry="mine.py:optimize", status=0):
    folder.mkdir(exist_ok=True)
    write(folder / "mine.py", code)
    write(folder / "costs.py", COSTS)
    return run_config(folder, STUDY.format(functions, entry), status=status)


def test_the_walk_from_the_docs_gives_the_same_bits_compiled_on_every_kind_of_function(tmp_path):
    page = (ROOT / "docs/own-code.md").read_text(encoding="utf-8")
    [walk] = re.findall(r"```python\n# walk.py\n(.*?)```", page, re.DOTALL)
    walk += "        problem.record('value, now', value)\n"
    entry = "{name: mine.py:optimize, step: [0.1, 0.5]}"
    folders = [
        run(tmp_path / name, f"import numba\n{decorator}\n{walk}", EVERY_KIND, entry)
        for name, decorator in [("python", ""), ("compiled", "@numba.njit")]
    ]
    python, compiled = (sorted(repr(read_curve(f)) for f in run_files(out)) for out in folders)
    assert len(set(python)) == 20
    assert python == compiled
    assert set(exported(folders[1])["evaluations"]) == {300}


def test_a_checkpoint_has_the_last_value_recorded_before_it(tmp_path):
    code = """
        import numba

        @numba.njit
        def note(problem, rng):
            problem.record("größe", rng.integers(1) + problem.evaluations)

        def optimize(problem, rng):
            while True:
                problem(problem.lower)
                problem.record("half", problem.evaluations / 2)
                note(problem, rng)
    """
    curve = read_curve(run_files(run(tmp_path, code))[0])
    assert list(curve)[3:] == ["half", "größe"]
    assert np.isnan(curve["half"][0])
    assert curve["größe"][1:-1] == [count - 1 for count in curve["evaluations"][1:-1]]
    assert (curve["half"][-1], curve["größe"][-1]) == (150, 300)


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("problem.record('best', 1)", "cannot use 'best'"),
        ("problem.record('=A1', 1)", "begins as a word does"),
        ("problem.record('', 1)", "1 to 60 characters"),
        ("problem.record('x', problem.lower)", "takes one number"),
        ("problem.record('x', '1')", "takes one number"),
        ("[problem.record(f'x{k}', 1) for k in range(33)]", "up to 32 names"),
    ],
)
def test_a_bad_record_fails_its_run(tmp_path, statement, cause):
    out = run(tmp_path, f"def optimize(problem, rng):\n    {statement}", status=1)
    assert cause in exported(out)["message"][0]


@pytest.mark.parametrize(
    "body",
    [
        "try: problem(problem.lower)\nexcept: pass",
        "try: problem(problem.lower)\nexcept BaseException as error: errors.append(error)",
        "with suppress(BaseException): problem(problem.lower)",
        "try: problem(problem.lower)\nfinally: continue",
        "try:\n  while True:\n    try: problem(problem.lower)\n    except: pass\nexcept: pass",
    ],
)
def test_a_python_method_that_swallows_the_stop_ends_all_the_same(tmp_path, body):
    loop = "".join(f"\n    {line}" for line in body.splitlines())
    header = "from contextlib import suppress\nerrors = []\ndef optimize(problem, rng):"
    runs = exported(run(tmp_path, f"{header}\n  while True:{loop}"))
    assert runs[["evaluations", "status"]].values.tolist() == [[300, "ok"]] * 2


def test_code_that_cannot_be_compiled_stops_the_study_before_any_run(tmp_path):
    write(tmp_path / "mine.py", "import numba\n@numba.njit\ndef f(problem, rng):\n    open('a')")
    config = write(tmp_path / "study.yaml", STUDY.format("sphere", "mine.py:f"))
    message = cli("run", config, "--out", tmp_path / "out", status=2).stderr
    assert not (tmp_path / "out").exists()
    assert "mine.py, line 4: numba cannot compile this:\n    open('a')" in message
