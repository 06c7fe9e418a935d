"""Our changes to numba load for a user's compiled code, and for nothing else."""

import os
import subprocess
import sys

import pytest

from tests.support import process, write

# numba alone has no `Generator.choice`. With our changes it has.
PROGRAM = """
    import sys
    import numba, numpy as np, psobench

    def python_method(problem, rng):
        while True:
            problem(rng.uniform(problem.lower, problem.upper))

    @numba.njit
    def pick(rng, values):
        return rng.choice(values)

    def with_a_compiled_helper(problem, rng):
        while True:
            problem(problem.lower * pick(rng, np.ones(3)))

    def study(algorithm):
        config = dict(algorithms=[algorithm], functions="sphere", dimensions=2, budget=50, runs=1)
        assert psobench.run(config, out="results", jobs=1)["status"].tolist() == ["ok"]

    {action}
    print("psobench.usercode.compiler.pipeline" in sys.modules)
"""
# Stands for a change that a new numba has broken.
BROKEN = "sys.modules['psobench.usercode.compiler.lowering'] = None; "


def changes_loaded(folder, action):
    script = write(folder / "script.py", PROGRAM.format(action=action))
    output = subprocess.check_output([sys.executable, script], cwd=folder, text=True, timeout=300)
    return output.split()[-1] == "True"


def test_built_in_methods_and_plain_python_need_no_change(tmp_path):
    actions = [
        "psobench.minimize(lambda x: x @ x, [(-1, 1)] * 2, budget=50)",
        "study('pso')",
        "study(python_method)",
        "numba.njit(lambda x: x + 1)(1)",
    ]
    assert not changes_loaded(tmp_path, BROKEN + "; ".join(actions))


@pytest.mark.parametrize("method", ["numba.njit(python_method)", "with_a_compiled_helper"])
def test_a_users_compiled_code_gets_them(tmp_path, method):
    assert changes_loaded(tmp_path, f"study({method})")


@pytest.mark.parametrize(
    "breaking",
    [BROKEN, "import psobench.usercode.compiler.lowering as ours; ours.MethodLower.leave = None; "],
    ids=["on import", "in compiling"],
)
def test_changes_that_do_not_fit_numba_are_not_blamed_on_the_user(tmp_path, breaking):
    script = write(
        tmp_path / "s.py", PROGRAM.format(action=breaking + "study(numba.njit(python_method))")
    )
    ended = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True)
    assert "InputError: psobench cannot compile your code with numba 0." in ended.stderr


def test_a_cached_helper_is_compiled_afresh_if_our_modules_have_moved(tmp_path):
    code = """
        import numba

        @numba.njit(cache=True)
        def draw(rng, lower):
            return lower * rng.random(len(lower))

        def optimize(problem, rng):
            while True:
                problem(draw(rng, problem.lower))
    """
    (library := tmp_path / "library").mkdir()
    write(library / "mine.py", code)
    write(tmp_path / "study.yaml", "{algorithms: 'mine:optimize', functions: sphere, budget: 9}")
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(library)}}
    process("run", "study.yaml", "--runs=1", "--jobs=1", **options)
    [index] = tmp_path.rglob("*.nbi")
    assert b"psobench.usercode" in index.read_bytes()
    index.write_bytes(index.read_bytes().replace(b"psobench.usercode", b"psobench.formerly"))
    assert (
        "1 runs done, 0 failed"
        in process("run", "study.yaml", "--runs=2", "--jobs=1", **options).stdout
    )
