"""`psobench.run` with a dict, whose functions exist only in memory."""

import importlib
import io
import re
import sys
import textwrap
import time
from functools import partial
from types import ModuleType

import numpy as np
import pytest

import psobench
from psobench.usercode.loading import by_value
from psobench.usercode.loading.function import notebook_function
from tests.harness import run_files
from tests.support import write


class Notebook:
    """Runs cells in `__main__`, each under a file name of its own, as Jupyter does."""

    def __init__(self, out):
        self.module, self.out, self.cells = ModuleType("__main__"), out, 0

    def __call__(self, cell):
        self.cells += 1
        source = "\n" * self.cells + textwrap.dedent(cell)
        exec(compile(source, f"<cell {self.cells}>", "exec"), vars(self.module))

    def best(self, name=None, jobs=1):
        entry = {"name": name or self.module.cost, "bounds": (0, 1)}
        config = {"runs": 2, "budget": 3, "algorithms": "de", "functions": [entry]}
        runs = psobench.run(config, self.out, jobs=jobs)
        assert list(runs["status"]) == ["ok", "ok"], runs["message"][0]
        [value] = set(runs["best"])
        return value


@pytest.fixture
def notebook(tmp_path, monkeypatch):
    notebook = Notebook(tmp_path / "results")
    monkeypatch.setitem(sys.modules, "__main__", notebook.module)
    notebook("import dataclasses, functools, numba, numpy as np")
    return notebook


# A cell by which `cost` is 1, and one that makes it 2.
EDITS = {
    "redefined": ("def cost(x): return 1", "def cost(x): return 2"),
    "global": ("a = 1\ncost = lambda x: a", "a = 2"),
    "in place": ("a = np.ones(9999)\ncost = lambda x: a[5000]", "a[5000] = 2"),
    "closure": ("make = lambda a: lambda x: a\ncost = make(1)", "cost = make(2)"),
    "default": ("def cost(x, a=(1,)): return a[0]", "def cost(x, a=(2,)): return a[0]"),
    "helper": ("h = lambda: 1\ncost = lambda x: sum(h() for _ in 'a')", "h = lambda: 2"),
    "set": ("s = {'a'}\ncost = lambda x: len(s)", "s.add('b')"),
    "memoised": ("a = 1\nh = functools.cache(lambda: a)\ncost = lambda x: h()\nh()", "a = 2"),
    "method": (
        "a = 1\n@dataclasses.dataclass\nclass M:\n  b: int\n  def f(self, x): return a + self.b\n"
        "cost = M(0).f",
        "a = 2",
    ),
    "property": (
        "a = 1\nclass M:\n  @functools.cached_property\n  def b(self): return a\n"
        "cost = lambda x: M().b",
        "a = 2",
    ),
    "ufunc": ("a = 1\nh = numba.vectorize(lambda v: a)\ncost = lambda x: h(0)\nh(0)", "a = 2"),
    "callable": ("class M:\n  a = 1\n  __call__ = lambda self, x: self.a\ncost = M()", "M.a = 2"),
    "ours": ("import psobench\na = 1\ncost = lambda x: a * callable(psobench.minimize)", "a = 2"),
    "compiled": (
        "a = 1\nh = numba.njit('f8()')(lambda: a)\ncost = numba.njit(lambda x: h())\ncost(0)",
        "a = 2",
    ),
}


@pytest.mark.parametrize(("cell", "edit"), EDITS.values(), ids=EDITS)
def test_an_unchanged_function_is_reused_and_a_changed_one_never(notebook, cell, edit):
    notebook(cell)
    assert notebook.best() == notebook.best() == 1
    notebook(f"unrelated = 5\n{cell}")
    assert (notebook.best(), len(run_files(notebook.out))) == (1, 2)
    notebook(edit)
    assert notebook.best() == 2


def test_a_checksum_holds_only_the_released_names_of_our_modules(notebook):
    """Or else moving one of them would redo the runs of functions like this."""
    notebook("""
        import psobench, threading
        lock, memoised = threading.Lock(), functools.cache(lambda: 0)
        compiled = numba.njit(lambda: 1)
        def search(problem: psobench.Problem, rng): return lock, memoised, compiled
    """)
    by_value._Canonical(content := io.BytesIO()).dump_all(notebook.module.search)
    assert set(re.findall(rb"psobench\.[\w.]+", content.getvalue())) == {
        b"psobench.plugins.by_value",
        b"psobench.plugins.counted",
        b"psobench.compiler.copies",
    }


def test_a_function_named_in_main_is_taken_as_it_is_now(notebook):
    for value in (1, 2):
        notebook(f"def cost(x): return {value}")
        assert notebook.best("__main__:cost") == value


@pytest.mark.parametrize(
    "cell",
    [
        "import tool\ncost = lambda x: tool.value()",
        "from tool import value\ncost = lambda x: value()",
        "def cost(x):\n  from tool import value\n  return value()",
    ],
)
def test_the_users_own_modules_count_as_they_are_in_memory(notebook, tmp_path, monkeypatch, cell):
    write(tmp_path / "tool.py", "level = 1\ndef value(): return level")
    monkeypatch.syspath_prepend(tmp_path)
    try:
        notebook(cell)
        assert notebook.best() == 1
        importlib.import_module("tool").level = 2
        assert notebook.best() == 2
    finally:
        del sys.modules["tool"]


def test_a_function_may_hand_its_helpers_to_other_processes(notebook):
    notebook("""
        import multiprocessing
        def part(v): return 2 * v
        def cost(x):
            with multiprocessing.get_context("fork").Pool(1) as pool:
                return sum(pool.map(part, [1, 2]))
    """)
    part = notebook.module.part
    assert notebook.best() == 6
    assert notebook.module.part is part


def test_closures_give_the_same_runs_with_several_jobs(tmp_path):
    def search(problem, rng, step=0.1):
        while True:
            problem(rng.normal(centre, step))

    centre = np.array([0.25, 0.5])
    config = {
        "runs": np.int64(2),
        "budget": "10 D",
        "algorithms": ["de", {"name": search, "step": np.array([0.5, 1])}],
        "functions": {"name": lambda x: abs(x - centre).sum(), "bounds": [(0, 1)] * 2},
    }
    alone, shared = (psobench.run(config, tmp_path / str(jobs), jobs=jobs) for jobs in (1, 2))
    assert list(alone["algorithm"].unique()) == ["de", "search (step=0.5)", "search (step=1)"]
    assert list(alone["best"]) == list(shared["best"])
    assert list(alone["best"]) == [abs(point - centre).sum() for point in alone["point"]]


def test_a_function_is_not_taken_for_the_built_in_of_its_name(tmp_path):
    def sphere(x, level):
        return level

    entry = {"name": partial(sphere, level=-3), "bounds": [0, 1]}
    runs = psobench.run({"budget": 2, "algorithms": "de", "functions": entry}, tmp_path, jobs=1)
    assert set(zip(runs["function"], runs["best"], strict=True)) == {("sphere", -3)}


def test_a_run_that_passes_the_timeout_fails(tmp_path):
    entry = {"name": lambda x: time.sleep(600), "bounds": [0, 1]}
    config = {"runs": 1, "algorithms": "de", "functions": entry}
    assert list(psobench.run(config, tmp_path, jobs=1, timeout=0.1)["status"]) == ["failed"]


def test_what_cannot_be_copied_is_refused():
    values = (value for value in range(9))
    with pytest.raises(psobench.InputError, match=r"cannot be copied .*generator"):
        notebook_function(lambda x: next(values))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"buget": 3}, "config: unknown key 'buget'; the nearest is 'budget'"),
        ({"budget": {30: 0}}, "config: budget for 30 dimensions: should be greater"),
        ({"functions": [sum]}, "sum needs 'bounds'"),
        ({"algorithms": {"name": "de", "f": {1, 2}}}, "f: expected a number, a text, a list or"),
        ({"functions": {"name": sum, "bounds": (0, np.inf)}}, "bounds: should be a finite number"),
    ],
)
def test_a_bad_dict_gets_the_message_of_a_bad_file(tmp_path, change, message):
    with pytest.raises(psobench.InputError, match=message):
        psobench.run({"algorithms": "de", "functions": "sphere"} | change, tmp_path / "out")
    assert not (tmp_path / "out").exists()
