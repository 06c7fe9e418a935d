"""A suite or an algorithm is one file. The two in `added/` must work in every command."""

import json
from pathlib import Path

import pytest

from psobench.algorithms import methods
from psobench.catalogue import registry
from psobench.problems import suites
from tests.support import cli, exported, frame, run_config, write

ADDED = Path(__file__).with_name("added")
STUDY = """
    algorithms: [de, dice]
    functions: toy
    dimensions: [3, 5]
    budget: 20000
    runs: 3
"""


def forget():
    for function in vars(registry).values():
        if hasattr(function, "cache_clear"):
            function.cache_clear()


@pytest.fixture(scope="module", autouse=True)
def added():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(suites, "__path__", [*suites.__path__, str(ADDED / "suites")])
        patch.setattr(methods, "__path__", [*methods.__path__, str(ADDED / "methods")])
        forget()
        yield
    forget()


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return run_config(tmp_path_factory.mktemp("toy"), STUDY)


def test_both_are_listed():
    assert "Uniform sampling" in cli("list", "algorithms").stdout
    assert "toy/f2" in cli("list", "functions").stdout


def test_a_function_with_a_range_for_each_variable_runs_once_in_its_own_dimension(results):
    runs = exported(results).query("function == 'toy/f1'")
    assert (len(runs), set(runs["dimension"])) == (6, {2})
    for first, second in map(json.loads, runs["point"]):
        assert (first, second) == pytest.approx((3, 150), abs=0.5)


def test_errors_are_measured_from_the_optimum_of_each_dimension(results):
    runs = exported(results).query("function == 'toy/f2' and algorithm == 'de'")
    assert runs["best"].tolist() == pytest.approx([-30] * 3 + [-50] * 3)
    assert runs["error"].tolist() == pytest.approx([0] * 6, abs=1e-6)


def test_the_report_has_their_titles_and_the_suites_rule_for_zero(results):
    text = " ".join(cli("report", results).stdout.split())
    for expected in ("DiCE", "F1 Lopsided", "F2 Sunken bowl", "Toy box", "below 0.001 count as 0"):
        assert expected in text


def test_a_paper_cites_both_and_gives_each_optimum(results, tmp_path):
    cli("report", results, "--format=paper", "--out", tmp_path)
    assert "{toy2000," in (database := (tmp_path / "references.bib").read_text())
    assert "{dice2001," in database
    optima = r"\ensuremath{-}30 in 3-D, \ensuremath{-}50 in 5-D"
    assert optima in (tmp_path / "main.tex").read_text()


def test_init_writes_the_suites_protocol(tmp_path):
    cli("init", tmp_path / "mine", "--suite", "toy")
    plan = cli("run", tmp_path / "mine/study.yaml", "--dry-run").stdout
    assert "toy/f1" in plan and "9,000" in plan


def test_imported_values_lose_the_optimum_of_their_dimension(tmp_path):
    write(tmp_path / "theirs.csv", "function,dimension,best\nF2,3,-29\nF2,5,-48\nF1,2,10")
    out = run_config(tmp_path, STUDY.replace("de, dice", "{name: imported, path: theirs.csv}"))
    errors = exported(out).set_index(["function", "dimension"])["error"].to_dict()
    assert errors == {("toy/f1", 2): 3, ("toy/f2", 3): 1, ("toy/f2", 5): 2}


def test_printed_values_are_held_against_the_optimum_of_their_dimension(results, tmp_path):
    table = write(tmp_path / "table.csv", "Function,D,DE\nF2,3,-30.0\nF2,5,-50.0")
    flags = ["--against", table, "--published-runs=3", "--format=csv"]
    assert frame(cli("verify", results, *flags).stdout)["verdict"].tolist() == ["match"] * 2


def test_another_dimension_than_its_own_is_refused(tmp_path):
    config = STUDY.replace("toy", "[{name: toy/f1, dimensions: 3}]")
    refusal = cli("run", write(tmp_path / "study.yaml", config), "--dry-run", status=2).stderr
    assert "it is for 2 dimensions, not 3" in refusal


def test_its_functions_also_go_by_their_own_names(tmp_path):
    out = run_config(tmp_path, STUDY.replace("toy", "lopsided"))
    assert exported(out)["best"].min() == pytest.approx(7)
    table = write(tmp_path / "table.csv", "Function,DE\nLopsided,6.5\nSphere,1.5")
    findings = frame(cli("check", table, "--runs=3", "--values=raw", "--format=csv").stdout)
    assert findings["problem"].tolist() == ["Lopsided"]
