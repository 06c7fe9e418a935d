"""A table with a row for each run."""

import math

import openpyxl
import pytest

from tests.exchange.theirs import CEC2017, HEADER, SPHERE, imported, refusal, run, table
from tests.support import write


def test_every_algorithm_has_the_runs_of_the_file_and_the_rest_are_counted(tmp_path):
    inside = "A,5,10,2,2.5\nA,F05,10,1,1.5\nA,cec2017/f5,10,10,3\nB,f30,30,0,7\n"
    path = table(tmp_path, f"{inside}B,5,50,1,1\nB,31,10,1,N/A")
    result = run(tmp_path, path, f"{CEC2017}\nruns: 1", options=["--runs", 2])
    assert "skipped 2: 1 in other dimensions, 1 on other functions (such as 31)" in result.stderr
    assert "4 runs done" in result.stdout
    runs = imported(tmp_path, path)
    assert runs[["algorithm", "function", "budget", "run", "error", "best"]].values.tolist() == [
        ["A", "cec2017/f5", 100_000, 1, 1.5, 501.5],
        ["A", "cec2017/f5", 100_000, 2, 2.5, 502.5],
        ["A", "cec2017/f5", 100_000, 3, 3, 503],
        ["B", "cec2017/f30", 300_000, 1, 7, 3007],
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Algorithm;Function;Dim;Run;Error\nA;F5;10;1;1,25E-3\nA;F5;10;2;2,5\n",
        "Our results\n\nproblem\tD\ttrial\tbest\n5\t10D\t1\t500.00125\n5\t10D\t2\t502.5\n",
        "algorithm function dimension error\nA 5 10 0.00125\nA 5 10 2.5\n",
        f"{HEADER}A,5.0,10.0,1,1.25e-3\n{HEADER}A,5.0,10.0,2,2.5\nMade in MATLAB\n",
        "function,dimension,best,error\n5,10,500,0.00125\n5,10,502,2.5\n",
    ],
)
def test_tables_as_people_have_them(tmp_path, text):
    runs = imported(tmp_path, table(tmp_path, "", text))
    assert list(runs["error"]) == pytest.approx([0.00125, 2.5])


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for sheet, error in ((book.active, 1), (book.create_sheet("2024"), 0.375)):
        sheet.append(["algorithm", "function", "run", "error"])
        sheet.append(["A", 5, 1, error])
    book.save(tmp_path / "a.xlsx")
    assert "choose one with 'sheet'" in refusal(tmp_path, "a.xlsx")
    assert "the key 'dimension'" in refusal(tmp_path, "a.xlsx", keys="sheet: 2024")
    assert list(imported(tmp_path, "a.xlsx", keys="sheet: 2024, dimension: 10")["error"]) == [0.375]


def test_a_suite_column_filters_and_a_number_needs_one_suite(tmp_path):
    rows = "2017,A,5,10,1,1\nCEC 2022,A,5,10,1,2\ncec2014,A,5,10,1,3"
    path = table(tmp_path, rows, f"suite,{HEADER}")
    assert list(imported(tmp_path, path)["error"]) == [1]
    both = "functions: [cec2017/f5, cec2022/f5]\ndimensions: 10"
    assert list(imported(tmp_path, path, both)["best"]) == [501, 902]
    assert "give the key 'suite'" in refusal(tmp_path, table(tmp_path, "A,5,10,1,2"), both)
    assert list(imported(tmp_path, path, both, "suite: 2022")["best"]) == [902]


def test_a_label_comes_before_a_name(tmp_path):
    shifted = "{name: ackley, shift: random, label: Moved}"
    study = f"functions: [{shifted}]\ndimensions: 2"
    path = table(tmp_path, "A,ackley,2,1,1\nA,moved,2,1,2")
    assert list(imported(tmp_path, path, study)["error"]) == [2]
    study = f"functions: [{shifted}, {{name: ackley, label: Plain}}]\ndimensions: 2"
    assert "fits both 'Moved' and 'Plain'; choose one with 'only'" in refusal(tmp_path, path, study)


def test_instances_of_bbob_go_by_their_label_or_their_column(tmp_path):
    study = "functions: [bbob/f1, {name: bbob/f1, instance: 2}]\ndimensions: 2"
    path = table(tmp_path, "A,bbob/f1,2,1,1\nA,bbob/f1 (instance=2),2,1,2")
    assert list(imported(tmp_path, path, study)["error"]) == [1, 2]
    table(tmp_path, "2,A,bbob/f1,2,1,4\n1,A,1,2,1,3\n3,A,1,2,1,5", f"instance,{HEADER}")
    assert list(imported(tmp_path, path, study)["error"]) == [3, 4]


def test_functions_counted_from_1_to_29_are_moved_past_the_withdrawn_one(tmp_path):
    path = table(tmp_path, "".join(f"A,{number},10,1,{number}\n" for number in range(1, 30)))
    assert imported(tmp_path, path).set_index("function")["error"]["cec2017/f5"] == 4
    runs = imported(tmp_path, path, keys="numbering: official")
    assert runs.set_index("function")["error"]["cec2017/f5"] == 5


def test_budgets_are_never_pooled(tmp_path):
    header = "function,dimension,budget,error\n"
    path = table(tmp_path, 'sphere,2,100,1\nsphere,2,"1,000",2', header)
    assert "1 with a budget of 1,000" in run(tmp_path, path, SPHERE).stderr
    two = SPHERE.replace("100", "[100, 1000]")
    assert list(imported(tmp_path, path, two)["budget"]) == [100, 1000]
    table(tmp_path, "A,sphere,2,1,1")
    assert "give the file's with the key 'budget'" in refusal(tmp_path, path, two)
    assert list(imported(tmp_path, path, two, "budget: 500 D")["budget"]) == [1000]
    assert "has no run for this study" in refusal(tmp_path, path, two, "budget: 7")


def test_the_evaluations_spent_tell_of_the_budget(tmp_path):
    header = "function,dimension,evaluations,error\n"
    assert "spent more" in refusal(tmp_path, table(tmp_path, "sphere,2,200,1", header), SPHERE)
    path = table(tmp_path, "sphere,2,50,1", header)
    assert "spent less" in refusal(tmp_path, path, SPHERE)
    assert list(imported(tmp_path, path, SPHERE, "budget: 100")["status"]) == ["stalled"]


def test_a_run_without_a_finite_value_counts_as_the_worst(tmp_path):
    runs = imported(tmp_path, table(tmp_path, "A,5,10,1,Inf"))
    assert runs[["status", "error"]].values.tolist() == [["infeasible", math.inf]]


def test_algorithms_can_be_chosen_and_labelled(tmp_path):
    path = table(tmp_path, "pso,5,10,1,1\nB,5,10,1,2")
    for keys, labels in {
        "algorithms: b, label: Theirs": ["Theirs"],
        "label: 2017": ["pso (2017)", "B (2017)"],
        "label: {PSO: Old}": ["Old", "B"],
    }.items():
        assert list(imported(tmp_path, path, keys=keys)["algorithm"]) == labels
    assert "'pso' is listed twice" in refusal(tmp_path, path, ours="pso, ")
    assert "unknown algorithm of this file 'C'" in refusal(tmp_path, path, keys="algorithms: C")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEADER}A,5,10,1,NaN", "theirs.csv:2: this run has no number"),
        (f"{HEADER}A,5,10,1,1\nA,5,10,2,", "theirs.csv:3: this run has no number"),
        (f"{HEADER}A,5,10,1,1\nA,F5,10,1,2", "theirs.csv:2, with another result"),
        (f"{HEADER}A,5,10,1,1,5", "theirs.csv:2: this row has more cells"),
        (f"{HEADER}A,5,ten,1,1", "dimension: expected a whole number; got 'ten'"),
        (f"{HEADER},5,10,1,1", "the algorithm is missing"),
        (f'{HEADER}A,5,10,1,"1,250"', "give the key decimal"),
        (f"{HEADER}A,5,20,1,1", "no run for this study; skipped 1: 1 in other dimensions"),
        (HEADER, "has no runs"),
        ("function,dimension,best,error\n5,10,603,3", "the optimum of cec2017/f5 is 500"),
        ("function,dimension,value,fitness\n5,10,1,2", "could both be 'best'"),
        ("function,dimension,best,mean\n5,10,501,502", "this table sums runs up"),
        ("function,mean,sd\n5,1,2", "expected a header with the columns"),
    ],
)
def test_a_bad_table_is_refused_before_anything_is_written(tmp_path, text, message):
    assert message in refusal(tmp_path, table(tmp_path, "", text))
    assert not (tmp_path / "out").exists()


def test_an_error_gives_no_value_where_no_optimum_is_known(tmp_path):
    write(tmp_path / "own.py", "def cost(x): return 1.0")
    study = "functions: [{name: own.py:cost, bounds: [0, 1], label: cost}]\ndimensions: 2"
    path = table(tmp_path, "A,cost,2,1,7")
    assert "'values: raw'" in refusal(tmp_path, path, study)
    runs = imported(tmp_path, path, study, "values: raw")
    assert runs["best"][0] == 7
    assert math.isnan(runs["error"][0])
