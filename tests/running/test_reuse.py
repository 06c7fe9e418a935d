"""A run is its resolved settings: what an edit reuses, and what fixes a run's bits."""

import re
from dataclasses import replace

import pytest

from psobench.catalogue.registry import algorithms, problems
from psobench.config import study as study_module
from psobench.problems.base_functions import BASE_FUNCTIONS
from psobench.problems.benchmark import benchmark
from tests.harness import SMALL, bits, bits_of, run_files
from tests.support import cli, exported, process, run_config, write

BASE = (
    "{runs: 2, budget: 100, dimensions: 3, algorithms: [pso, clpso], functions: [sphere, ackley]}"
)


def rerun(folder, text, *options):
    """How many runs were done, and how many reused. No stored file may change."""
    out = folder / "results"
    before = {path: path.read_bytes() for path in run_files(out)}
    config = write(folder / "study.yaml", text)
    summary = cli("run", config, "--out", out, "--jobs", 1, *options).stdout
    assert {path: path.read_bytes() for path in before} == before
    return tuple(map(int, re.match(r"(\d+) runs done, 0 failed, (\d+)", summary).groups()))


@pytest.mark.parametrize(
    ("old", "new", "done", "reused"),
    [
        ("", "", 0, 8),
        ("pso, clpso", "clpso, pso", 0, 8),
        ("sphere, ackley", "ackley, sphere", 0, 8),
        ("clpso", "{name: CLPSO, label: Other}", 0, 8),
        ("ackley", "{name: ackley, label: Other}", 0, 8),
        ("clpso", "{name: clpso, swarm_size: 40}", 0, 8),
        ("runs", "name: other, runs", 0, 8),
        ("runs: 2", "runs: 3", 4, 8),
        ("runs: 2", "runs: 1", 0, 4),
        ("clpso", "clpso, pso-cf", 4, 8),
        ("clpso", "{name: clpso, swarm_size: 10}", 4, 4),
        ("ackley", "{name: ackley, shift: 1}", 4, 4),
        ("ackley", "{name: ackley, target: 1}", 4, 4),
        ("100", "[100, 101]", 8, 8),
        ("dimensions: 3", "dimensions: 4", 8, 0),
        ("runs", "seed: 2, runs", 8, 0),
    ],
)
def test_an_edit_redoes_only_what_it_touches(tmp_path, old, new, done, reused):
    out = run_config(tmp_path, BASE)
    assert rerun(tmp_path, BASE.replace(old, new)) == (done, reused)
    runs = exported(out)
    assert set(runs.groupby("experiment").size()) == {done + reused}
    assert rerun(tmp_path, BASE) == (0, 8)


def test_a_raised_revision_makes_runs_stale(tmp_path, monkeypatch):
    out = run_config(tmp_path, BASE)
    monkeypatch.setitem(algorithms(), "pso", replace(algorithms()["pso"], revision=99))
    assert rerun(tmp_path, BASE) == (4, 4)
    revised = benchmark(replace(BASE_FUNCTIONS["ackley"], revision=99))
    monkeypatch.setitem(problems(), "ackley", revised)
    assert rerun(tmp_path, BASE) == (4, 4)
    monkeypatch.setattr(study_module, "ENGINE_REVISION", 99)
    assert rerun(tmp_path, BASE) == (8, 0)
    assert (len(exported(out)), len(run_files(out))) == (8, 24)


def test_two_labels_for_one_setting_share_their_runs(tmp_path):
    assert rerun(tmp_path, BASE.replace("clpso", "{name: pso, label: again}")) == (4, 0)
    assert len(exported(tmp_path / "results")) == 8


def test_the_runs_option_overrides_the_config(tmp_path):
    assert rerun(tmp_path, BASE.replace("clpso", "{name: clpso, runs: 7}"), "--runs", 1) == (4, 0)


def test_the_number_of_workers_changes_no_bit(tmp_path):
    process("run", write(tmp_path / "a.yaml", SMALL), "--out", tmp_path / "two", "--jobs", 2)
    assert len(bits(tmp_path / "two")) == 12
    assert bits(tmp_path / "two") == bits_of(tmp_path / "one", SMALL)


def test_the_rest_of_the_config_changes_no_bit(tmp_path):
    crowded = (
        SMALL.replace("[pso, clpso]", "[pso-cf, {name: clpso, label: x}, pso]")
        .replace("[sphere,", "[{name: ackley, rotate: haar}, sphere,")
        .replace("runs: 3", "runs: 4")
        .replace("300", "[50, 300]")
    )
    assert bits_of(tmp_path / "a", SMALL).items() < bits_of(tmp_path / "b", crowded).items()


def test_zero_is_a_seed_like_any_other(tmp_path):
    def bests(name, seed):
        (tmp_path / name).mkdir()
        runs = exported(run_config(tmp_path / name, BASE.replace("runs", f"seed: {seed}, runs")))
        assert set(runs["seed"]) == {seed}
        return set(runs["best"])

    zero = bests("a", 0)
    assert len(zero) == 8
    assert zero == bests("b", 0)
    assert not zero & bests("c", 1)
