"""The compile cache, in real processes over a copy of the package."""

import os
import resource
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import psobench
from tests.harness import bits, bits_of, started
from tests.support import process, write

PROBE = """
from psobench.probe import answer
print(answer({}), answer.dispatcher.stats.cache_hits.total())
"""


@pytest.fixture
def install(tmp_path):
    """A copy of psobench with one more kernel, which is quick to compile."""
    package = tmp_path / "install/psobench"
    shutil.copytree(
        Path(psobench.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__")
    )
    write(package / "inner.py", "from psobench.jit.decorators import step\nbase = step(lambda: 1)")
    write(package / "outer.py", "from psobench.inner import base")
    write(
        package / "probe.py",
        """
        from psobench.jit.decorators import kernel
        from psobench.outer import base

        @kernel
        def answer(x):
            return base() + x
        """,
    )
    return package


def environment(install, **variables):
    own = {"PYTHONPATH": install.parent, "PSOBENCH_CACHE_DIR": install.parent.parent / "cache"}
    return os.environ | {"PYTHONDONTWRITEBYTECODE": "1"} | own | variables


def ask(install, argument=10, **options):
    """The kernel's answer, and whether it came from the cache."""
    command = [sys.executable, "-c", PROBE.format(argument)]
    printed = subprocess.check_output(
        command, env=environment(install), cwd=install.parent, **options
    )
    value, hits = printed.split()
    return float(value), bool(int(hits))


def test_an_edit_to_a_distant_helper_is_never_served_stale(install):
    assert [ask(install), ask(install)] == [(11, False), (11, True)]
    helper = install / "inner.py"
    before = helper.stat()
    helper.write_text(helper.read_text().replace(": 1", ": 2"))
    os.utime(helper, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert ask(install) == (12, False)


@pytest.mark.parametrize("kind", ["nbi", "nbc"])
def test_a_truncated_cache_file_is_replaced(install, tmp_path, kind):
    ask(install)
    (file,) = tmp_path.glob(f"cache/*/*/*.{kind}")
    file.write_bytes(file.read_bytes()[:40])
    assert [ask(install), ask(install)] == [(11, False), (11, True)]


def test_code_for_other_types_is_not_served(install, tmp_path):
    """Two processes that compile at once can leave one's file under the other's name."""
    ask(install, 10)
    ask(install, 0.5)
    for_integers, for_floats = sorted(tmp_path.glob("cache/*/*/*.nbc"))
    shutil.copy(for_integers, for_floats)
    assert ask(install, 0.5) == (1.5, False)


def test_a_cache_that_cannot_be_saved_does_no_harm(install):
    def refuse_long_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    assert ask(install, preexec_fn=refuse_long_files) == (11, False)


TINY = "{runs: 2, budget: 50, dimensions: 2, algorithms: pso, functions: sphere}"


def test_several_first_runs_at_once_leave_a_sound_cache(install, tmp_path):
    expected = bits_of(tmp_path, TINY)
    arguments = ["run", tmp_path / "study.yaml", "--jobs", 1, "--out"]
    options = {"env": environment(install), "cwd": install.parent}
    with started(*arguments, "a", **options) as a, started(*arguments, "b", **options) as b:
        assert "Compiling" in a.stderr.read() + b.stderr.read()
        assert (a.wait(), b.wait()) == (0, 0)
    assert "Compiling" not in process(*arguments, "c", **options).stderr
    assert [bits(install.parent / name) for name in "abc"] == [expected] * 3


def test_with_no_writable_home_it_runs_and_leaves_the_install_alone(install, tmp_path):
    expected, files = bits_of(tmp_path, TINY), set(install.rglob("*"))
    home = write(tmp_path / "a-file", "") / "home"  # not even root can make a folder in a file
    variables = environment(install, PSOBENCH_CACHE_DIR="", HOME=home, XDG_CACHE_HOME="")
    result = process("run", "study.yaml", "--jobs", 1, "--out", "out", env=variables, cwd=tmp_path)
    assert "set PSOBENCH_CACHE_DIR" in result.stderr
    assert bits(tmp_path / "out") == expected
    assert set(install.rglob("*")) == files
