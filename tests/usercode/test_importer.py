"""A user's files behave as they would in a program of their own."""

import importlib
import pickle
import subprocess
import sys

import pytest

from psobench.usercode.loading.function import find_function
from tests.harness import study_of
from tests.support import cli, exported, run_config, write

STUDY = "runs: 2\nbudget: 3\nalgorithms: de\nfunctions: {name: f.py:cost, bounds: [0, 1]}"
MODEL = """
    class Model:
        def __init__(self, c): self.c = c
        def predict(self): return self.c + {}
"""
PICKLE = r'b"cmodel\nModel\n(F0.5\ntR."'


def best(folder):
    return set(exported(run_config(folder, STUDY))["best"])


@pytest.mark.parametrize("read", [f"pickle.loads({PICKLE})", f"joblib.load(io.BytesIO({PICKLE}))"])
@pytest.mark.parametrize(
    "body",
    ["fitted = {}\ndef cost(x): return fitted.predict()", "def cost(x): return {}.predict()"],
    ids=["on import", "in the run"],
)
def test_a_pickle_finds_its_class_in_a_sibling_and_sees_each_edit(tmp_path, read, body):
    write(tmp_path / "f.py", "import io, joblib, pickle\nimport model\n" + body.format(read))
    for offset in (1, 2):
        write(tmp_path / "model.py", MODEL.format(offset))
        assert best(tmp_path) == {offset + 0.5}
    assert "model" not in sys.modules


def test_a_sibling_that_only_the_pickle_names_is_found_with_a_warning(tmp_path):
    write(tmp_path / "model.py", MODEL.format(1))
    write(tmp_path / "f.py", f"import pickle\ncost = lambda x: pickle.loads({PICKLE}).predict()")
    said = cli("run", write(tmp_path / "s.yaml", STUDY), "--out", tmp_path / "out", "--jobs", 1)
    assert set(exported(tmp_path / "out")["best"]) == {1.5}
    assert "model.py, which is not watched" in said.stderr


def test_the_callers_own_import_of_the_sibling_is_neither_used_nor_lost(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    write(tmp_path / "model.py", MODEL.format(1))
    callers = importlib.import_module("model")
    write(tmp_path / "model.py", MODEL.format(20))
    code = f"import pickle, model\ncost = lambda x: pickle.loads({PICKLE}).predict()"
    write(tmp_path / "f.py", code)
    try:
        assert best(tmp_path) == {20.5}
    finally:
        assert sys.modules.pop("model") is callers


def test_a_sibling_does_not_hide_a_library_from_other_code(tmp_path):
    write(tmp_path / "colorsys.py", "ONE_THIRD = 7")
    code = "import importlib\ncost = lambda x: importlib.import_module('colorsys').ONE_THIRD"
    write(tmp_path / "f.py", code)
    assert best(tmp_path) == {1 / 3}


def test_a_fresh_interpreter_gets_the_snapshot_and_not_the_edited_file(tmp_path):
    write(tmp_path / "model.py", MODEL.format(1))
    code = f"import pickle, model\ndef cost(x): return pickle.loads({PICKLE}).predict()"
    write(tmp_path / "f.py", code)
    sent = pickle.dumps(find_function("f.py:cost", tmp_path).load())
    write(tmp_path / "model.py", MODEL.format(2))
    child = f"import pickle, sys; sys.path = {sys.path}; print(pickle.loads({sent})(0))"
    assert subprocess.check_output([sys.executable, "-c", child]).strip() == b"1.5"


def test_changing_directory_on_import_moves_only_that_code(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sim").mkdir()
    write(tmp_path / "sim/input.txt", "4")
    code = "import os, pathlib\nos.chdir('sim')\n"
    write(tmp_path / "f.py", code + "cost = lambda x: int(pathlib.Path('input.txt').read_text())")
    write(tmp_path / "g.py", "cost = lambda x: 5")
    write(tmp_path / "a.yaml", STUDY)
    write(tmp_path / "b.yaml", STUDY.replace("f.py", "g.py"))
    cli("run", "a.yaml", "b.yaml", "--jobs", 1)
    assert list(exported("results")["best"]) == [4, 4, 5, 5]
    assert tmp_path.samefile(".")


def test_what_is_drawn_on_import_is_the_same_in_every_process(tmp_path):
    code = "import numpy as np\nshift = np.random.rand()\ncost = lambda x: shift"
    for folder in (tmp_path / "a", tmp_path / "b"):
        folder.mkdir()
        write(folder / "f.py", code)
    assert best(tmp_path / "a") == best(tmp_path / "b")


def test_paths_may_have_backslashes(tmp_path):
    (tmp_path / "my").mkdir()
    write(tmp_path / "my/f.py", "cost = sum")
    write(tmp_path / "my/units.csv", "pmin,pmax,a,b,c\n10,90,100,5,0.01\n10,90,100,6,0.01")
    units = r"{name: dispatch, table: .\my\units.csv, demand: 99}"
    functions = rf"[{{name: my\f.py:cost, bounds: [0, 1]}}, {units}]"
    assert len(study_of(tmp_path, f"algorithms: de\nfunctions: {functions}").cells) == 2
    cli("run", rf"{tmp_path}\study.yaml", "--dry-run", "--out", tmp_path / "out")
