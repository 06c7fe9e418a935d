"""Once imported, runs are like any other, but marked, and with nothing invented."""

import json
import re
import shlex

import pytest

import psobench
from tests.exchange.theirs import CEC2022, HEADER, falling, imported, refusal, report, run, save
from tests.support import ROOT, cli, frame, run_config, write

ROWS = "".join(
    f"{name},{function},10,{run},{run + lag}\n"
    for name, lag in (("A", 0), ("B", 4))
    for function in (1, 5)
    for run in range(1, 4)
)
OURS = """
functions: [cec2017/f5, cec2017/f10, cec2022/f1, {name: sphere, target: 1e4, label: -x}]
dimensions: 10
budget: [700, 900]
"""


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "theirs.csv", HEADER + ROWS)
    run(tmp_path, "theirs.csv")
    return tmp_path


@pytest.fixture(scope="module")
def ours(tmp_path_factory):
    return run_config(tmp_path_factory.mktemp("ours"), f"algorithms: pso\nruns: 3{OURS}")


def test_what_the_file_lacks_is_absent(folder):
    runs = frame(cli("export", folder / "out").stdout)
    lacking = ["seed", "evaluations", "first_success", "seconds", "cpu_seconds", "inside", "point"]
    assert runs[lacking].isna().all(axis=None)
    assert runs["imported"].all()
    plot = cli("plot", folder / "out", "--out", folder, "--kind", "convergence", status=2)
    assert "needs a finished run with its curve" in plot.stderr


def test_every_table_marks_them_and_says_that_the_budget_is_trusted(folder):
    cells = frame(cli("report", folder / "out", "--format", "csv").stdout)
    assert len(set(cells["table"])) > 5
    for _, table in cells.groupby("table"):
        text = table.to_csv()
        assert "B (i)" in text
        assert "(i): imported runs" in text
        assert "The budget of the imported runs is taken on trust" in text


def test_they_are_scored(folder):
    cells = frame(cli("report", folder / "out", "--format", "csv", "--table", "score").stdout)
    [score] = cells.query("row == 'B (i)' and column == 'Score 1'")["value"]
    assert score == pytest.approx(50 * 2 / 6)


def test_figures_and_exports_mark_them(tmp_path):
    save(tmp_path / "files/A_5_10.txt", falling(14, 3))
    errors = list(imported(tmp_path, "files")["error"])
    figure = cli("plot", tmp_path / "out", "--out", tmp_path, "--kind", "convergence", "--no-notes")
    assert "(i): imported runs" in figure.stderr
    for style in ("cec", "ioh"):
        cli("export", tmp_path / "out", "--format", style, "--out", tmp_path / style)
    assert [path.name for path in tmp_path.glob("cec/*/*/*")] == ["A.imported_5_10.txt"]
    [index] = tmp_path.glob("ioh/*/*/*.json")
    assert json.loads(index.read_text())["algorithm"]["name"] == "A (i)"
    for style in ("cec", "ioh"):
        runs = imported(tmp_path, style)
        assert (set(runs["algorithm"]), list(runs["error"])) == ({"A"}, errors)


def test_a_success_of_unknown_cost_is_left_out_of_the_figure_of_costs(tmp_path):
    for name, costs in (("A", [[500]]), ("B", [[900]]), ("C", [])):
        save(tmp_path / f"files/{name}_1_10.txt", [*[[0]] * 16, *costs])
    run(tmp_path, "files", CEC2022)
    options = "--kind", "success-performance", "--no-notes"
    notes = cli("plot", tmp_path / "out", "--out", tmp_path, *options).stderr
    assert "lack of the evaluations to success: C (i)." in notes


def test_the_limit_of_1e_8_itself_counts_as_solved(tmp_path):
    write(tmp_path / "theirs.csv", f"{HEADER}A,5,10,1,1e-8\nA,5,10,2,0")
    run(tmp_path, "theirs.csv")
    assert "E-0" not in report(tmp_path, "--table", "ranges")


def test_only_the_cells_that_changed_are_stale(folder):
    assert "0 runs done, 0 failed, 12 already" in run(folder, "theirs.csv").stdout
    write(folder / "moved.csv", HEADER + ROWS.replace("B,5,10,3,7", "B,5,10,3,8"))
    assert "3 runs to do, 9 already" in run(folder, "moved.csv", options=["--dry-run"]).stdout
    assert "1 runs done" in run(folder, "moved.csv", options=["--shard", "1/3"]).stdout
    assert list(imported(folder, "moved.csv")["error"][-3:]) == [5, 6, 8]


def test_importing_needs_no_data_of_the_competition(folder, monkeypatch):
    monkeypatch.setenv("PSOBENCH_CEC_DATA", str(folder))
    assert len(imported(folder, "theirs.csv")) == 12
    assert "does not hold CEC 2017's data" in refusal(folder, "theirs.csv", ours="pso, ")


def test_they_are_no_evidence_on_a_paper(tmp_path):
    rows = "".join(f"clpso,eclpso/f1,30,{run},1e-14\n" for run in range(25))
    write(tmp_path / "theirs.csv", HEADER + rows)
    run(tmp_path, "theirs.csv", "functions: eclpso/f1\ndimensions: 30\nbudget: 2e5")
    verdicts = frame(cli("verify", tmp_path / "out", "--paper", "eclpso", "--format", "csv").stdout)
    assert verdicts["ours"].isna().all()


@pytest.mark.parametrize(
    ("style", "kept"),
    [
        ("csv", ["best", "evaluations", "first_success", "cpu_seconds", "inside", "point"]),
        ("ioh", ["evaluations", "point"]),
        ("cec", []),
    ],
)
def test_our_exports_import_back(tmp_path, ours, style, kept):
    cli("export", ours, "--format", style, "--out", tmp_path / "export")
    before, after = psobench.load(ours), imported(tmp_path, "export", OURS)
    if style == "cec":
        before = before[before["function"] != "-x"]
    columns = ["function", "dimension", "budget", "run", "error", *kept]
    assert after[columns].to_csv() == before[columns].to_csv()
    assert style == "csv" or after["first_success"].isna().all()


def test_an_export_of_several_studies_needs_one_chosen(tmp_path):
    header = f"experiment,status,{HEADER}"
    write(tmp_path / "a.csv", f"{header}x,ok,A,5,10,1,1\nx,failed,A,5,10,2,\ny,ok,A,5,10,1,2")
    assert "'experiment'" in refusal(tmp_path, "a.csv")
    runs = imported(tmp_path, "a.csv", keys="experiment: x")
    assert list(runs["status"]) == ["ok", "failed"] and runs["error"][0] == 1


def test_the_example_in_the_manual(tmp_path, monkeypatch):
    page = (ROOT / "docs/importing.md").read_text(encoding="utf-8")
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL))
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "theirs.csv", blocks["csv"])
    write(tmp_path / "study.yaml", blocks["yaml"])
    running, reporting = (shlex.split(line)[1:] for line in blocks["sh"].splitlines())
    cli(*running, "--jobs", 1)
    assert "Rival (i)" in cli(*reporting).stdout
    assert list(psobench.load("results")["imported"]) == [False] * 3 + [True] * 3


@pytest.mark.parametrize(
    ("second", "is_grid"), [("2,100", True), ("2,200", False), ("3,100", False)]
)
def test_names_are_a_grid_only_at_one_dimension_and_budget(tmp_path, second, is_grid):
    rows = f"de (n=1),sphere,2,100,1,5\nde (n=2),sphere,{second},1,6\n"
    path = write(tmp_path / "t.csv", f"algorithm,function,dimension,budget,run,error\n{rows}").name
    run(tmp_path, path, "functions: sphere\ndimensions: [2, 3]\nbudget: [100, 200]")
    assert ("best setting of a grid" in report(tmp_path, "--table", "means")) == is_grid
