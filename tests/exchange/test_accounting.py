"""Every row and column of a table is used, or is counted in a message, or stops the import."""

import re
import tempfile
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from psobench.config.loader import load_study
from tests.exchange.theirs import HEADER, SPHERE, imported, refusal, report, run, table

COLUMNS = ["algorithm", "function", "dimension", "budget", "run", "error"]
# For each kind of row, how it differs from a run that the study takes.
RUNS = {
    "taken": {},
    "other function": {"function": "ackley"},
    "other dimension": {"dimension": 3},
    "other budget": {"budget": 700},
}
NO_RUNS = ["note", "header", "Mean", "Std. dev.", "25%", "Mean (6 runs)", "Std n=6", "Q1"]


def count(pattern, text):
    return int(found[1]) if (found := re.search(pattern, text)) else 0


@settings(max_examples=60, deadline=None)
@given(
    kinds=st.lists(st.sampled_from([*RUNS, *NO_RUNS, "twice", "blank"]), max_size=25),
    columns=st.sets(st.sampled_from(["seed", "host", "elapsed"])).flatmap(
        lambda extras: st.permutations([*COLUMNS, *sorted(extras)])
    ),
    delimiter=st.sampled_from(",;\t"),
    titles=st.integers(0, 2),
)
@example(kinds=[*RUNS, *NO_RUNS, "twice", "blank"], columns=COLUMNS, delimiter=",", titles=1)
@example(kinds=["note"], columns=COLUMNS[::-1], delimiter=",", titles=0)
def test_the_counts_add_up(kinds, columns, delimiter, titles):
    kinds = ["taken", *kinds]
    lines, errors = ["Our results"] * titles + [delimiter.join(columns)], []
    for number, kind in enumerate(kinds, 1):
        cells = {"algorithm": "A", "function": "sphere", "dimension": 2, "budget": 100}
        cells |= {"run": number, "error": number + 0.5} | RUNS.get(kind, {"run": kind})
        row = delimiter.join(str(cells.get(column, 7)) for column in columns)
        others = {"note": "Checked", "blank": "", "header": lines[titles]}
        lines.append(lines[titles + 1] if kind == "twice" else others.get(kind, row))
        errors += [number + 0.5] * (kind == "taken")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        said = run(
            folder, table(folder, "\n".join(lines) + "\n", ""), SPHERE, options=["--dry-run"]
        )
        [cell] = load_study(folder / "theirs.yaml").imported

    found, skipped = count(r"found (\d+)", said.stderr), count(r"skipped (\d+)", said.stderr)
    no_runs = count(r"left out (\d+) rows? with no run", said.stderr)
    assert [run.error for run in cell.found] == errors
    assert found == len(errors)
    assert no_runs == titles + sum(kind in NO_RUNS for kind in kinds)
    assert found + skipped + no_runs + 1 == sum(map(bool, lines))
    by_reason = re.search(r"skipped \d+: (.*)|$", said.stderr)[1] or ""
    assert sum(map(int, re.findall(r"(?:^|, )(\d+) ", by_reason))) == skipped
    unused = re.search(r"columns that are not used: (.*)|$", said.stderr)[1] or ""
    assert re.findall(r"\w+", unused) == [column for column in columns if column not in COLUMNS]


@settings(max_examples=40, deadline=None)
@given(st.data())
def test_a_file_that_is_cut_anywhere_gives_no_wrong_result_in_silence(data):
    rows = "A,sphere,2,1,5.2e-09\nA,sphere,2,2,3.1e-09\nA,sphere,2,3,4.4e-09\n"
    kept = rows[: data.draw(st.integers(rows.index("\n") + 1, len(rows)))]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # Until its result begins, a row of several cells is plainly no whole run.
        is_whole = re.search(r"\n(A,sphere,2,\d,\d\.?\d?(e-\d+)?)?\Z", kept)
        said = run(folder, table(folder, kept), SPHERE, status=0 if is_whole else 2).stderr
    last_line = kept.count("\n") + 2
    assert (f"theirs.csv:{last_line}:" in said) != kept.endswith("\n")


def test_rows_that_sum_runs_up_are_counted_and_no_runs(tmp_path):
    runs = "".join(f"A,sphere,2,{label},{error}\n" for label, error in enumerate([10, 20, 60]))
    path = table(tmp_path, f"{runs}A,sphere,2,Mean,30\nA,sphere,2,Std,26.46\nAverage,,,,30\n")
    assert "3 with a summary of runs (line 5, 6, 7)" in run(tmp_path, path, SPHERE).stderr
    assert list(imported(tmp_path, path, SPHERE)["error"]) == [10, 20, 60]


def test_an_algorithm_may_have_the_name_of_a_statistic(tmp_path):
    path = table(tmp_path, "SD,sphere,2,1,1\nBest,sphere,2,1,2\n")
    assert list(imported(tmp_path, path, SPHERE)["algorithm"]) == ["SD", "Best"]


@pytest.mark.parametrize(
    "text",
    [
        "algorithm,function,error\nA,sphere,1\nA,sphere,3\nMean,sphere,2\nStd,sphere,1.4\n",
        "algorithm,Sphere,Ackley\nA,1,2\nA,3,4\nMean,2,3\nStd,1.4,1.4\n",
    ],
)
def test_a_summary_is_no_algorithm(tmp_path, text):
    arguments = tmp_path, table(tmp_path, text, ""), SPHERE, "dimension: 2"
    assert "named 'Mean', as a summary is" in run(*arguments).stderr
    assert list(imported(*arguments)["algorithm"]) == ["A", "A"]


@pytest.mark.parametrize(
    ("column", "rows", "keys"),
    [
        ("note", "A,sphere,2,1,1,\nA,sphere,2,2,2\n", ""),
        ("status", "A,sphere,2,1,1,ok\nA,sphere,2,2,2,ok\nA,sphere,,,,failed\n", ""),
        ("instance", "A,sphere,2,1,1,\nA,sphere,2,2,2,\nA,ackley,2,1,1,1\nA,ackley,2,2,1,\n", ""),
        ("", "A,sphere,2,1,1\nA,sphere,2,2,2\nB,sphere,2,1,3\nB,sphere,2,x,4\n", "algorithms: A"),
    ],
)
def test_an_odd_row_that_harms_no_sample_stops_nothing(tmp_path, column, rows, keys):
    path = table(tmp_path, rows, f"{HEADER[:-1]},{column}\n")
    assert list(imported(tmp_path, path, SPHERE, keys)["error"]) == [1, 2]


@pytest.mark.parametrize("cells", ["5,failed", "inf,ok"])
def test_runs_without_a_result_are_not_called_identical(tmp_path, cells):
    rows = "".join(f"A,sphere,2,{number},{cells}\n" for number in range(3))
    path = table(tmp_path, rows, f"{HEADER[:-1]},status\n")
    run(tmp_path, path, SPHERE)
    assert "copies" not in report(tmp_path, "--table", "means")


def test_a_name_may_begin_as_a_comment_does(tmp_path):
    path = table(tmp_path, "#A,sphere,2,1,1,\n#A,sphere,2,2,2,x\n", f"{HEADER[:-1]},note\n")
    assert list(imported(tmp_path, path, SPHERE)["error"]) == [1, 2]


TWO = "A,sphere,2,1,0.5\nA,sphere,2,2,0.25\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEADER}{TWO}A,sphere,2,Moyenne,0.4\n", ":4: the other runs are numbered"),
        (f"{HEADER}{TWO}A,sphere,2,,0.4\n", ":4: the other runs are numbered"),
        ("function,dimension,0.1,0.2\nsphere,2,5,4\n", "but no 'error' or 'best'"),
        (f"{HEADER}{TWO}A;sphere;2;3;1,5\n", ":4: semicolons part the cells of this row"),
        (f"{HEADER}{TWO}A\tsphere\t2\t3\t1.5\n", ":4: blanks or tabs part the cells of this row"),
        (f"{HEADER}{TWO}A;sphere;2;3;inf\n", ":4: semicolons part the cells of this row"),
        (f'{HEADER}{TWO}"A,sphere,2,3,7.5"\n', ":4: quotes make one cell of this whole row"),
        (f"{HEADER[:-1]},note\n{TWO * 2}A;sphere;2;3;7\n", ":6: semicolons part the cells"),
        (f"{HEADER[:-1]},note\n{TWO}{TWO.replace(',', ';')}", ":1: commas part the cells"),
        (",D,Sphere\n0,2,1.5\n1,2,3.5\n2,2,1\nPromedio,2,2\nDesv,2,1.3\n", ":5: the other runs"),
        (f"{HEADER[:-1]},evals\nA,sphere,2,1,1,many\n", "give 'columns: {evals: ignore}'"),
        (HEADER + TWO + (HEADER + TWO).replace(",", ";"), ":1: commas part the cells of this row"),
        (TWO + HEADER + TWO, ":1: this row looks like a run, but stands above the header"),
        (f"{HEADER}{TWO}algorithm,function,run,dimension,error\n", ":4: this header differs"),
        (
            f"{HEADER[:-1]},evals\nA,sphere,2,1,1,100\nA,sphere,2,2,4.4",
            ":3: this last row has fewer",
        ),
        (f"{HEADER}A,sphere,2,1,#DIV/0!\n", "no number as its result, but '#DIV/0!'"),
        (
            "task,loss\nsphere,1\n",
            "it has 'task', 'loss', but no 'function' and no 'error' or 'best'",
        ),
        ("A,sphere,2,1,0.5\n", "this file seems to have none"),
    ],
)
def test_a_row_that_is_not_understood_stops_the_import(tmp_path, text, message):
    assert message in refusal(tmp_path, table(tmp_path, text, ""), SPHERE)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEADER}{TWO}A,sphere,2,3,4.4", "theirs.csv:4: no line end follows '4.4'"),
        (f"{HEADER[:-1]},seconds\n{TWO}", "may be cut short (line 2, 3)"),
        (f"{HEADER[:-1]},seconds\nA,sphere,2,1,1,0:01\n", "seconds: '0:01' is no number"),
        (f"{HEADER[:-1]},point\nA,sphere,2,1,1,[1]\n", "points of another dimension are left out"),
        (
            f"{HEADER[:-1]},first_success\nA,sphere,2,1,1,50\n",
            "times of success on sphere are left",
        ),
        ("function;dimension;error\nsphere;2;1.250\n", "the point in '1.250' is read as a decimal"),
        ("alg,dim,Sphere\nA,2,1\nA,2,3\nSD,2,2\nSD,2,4\n", "'SD' is read as an algorithm"),
        ("alg,dim,Sphere\nA,2,1.5\nB,2,2.5\n", "check that these are runs, not means"),
        (f"{HEADER}A,sphere,2,1,-3\n", "results on sphere lie below the optimum"),
        (f"{HEADER}{TWO}B,ackley,2,1,1\n", "all runs of B are among those skipped"),
        (HEADER + "".join(f"A,sphere,2,{n},{9 - n}\n" for n in range(6)), "only ever fall"),
    ],
)
def test_what_is_doubtful_gets_a_warning(tmp_path, text, message):
    assert message in run(tmp_path, table(tmp_path, text, ""), SPHERE).stderr


def test_a_sound_table_gets_no_warning(tmp_path):
    rows = "0,A,sphere,2,1,0,11,1.5,True\n1,A,sphere,2,2,0.5,12,1.25,False\n"
    path = table(tmp_path, rows, f"Table 3\n,{HEADER[:-1]},seed,time,success\n")
    assert "Warning" not in run(tmp_path, path, SPHERE).stderr


def test_a_run_that_fills_two_cells_is_counted_once(tmp_path):
    path = table(tmp_path, "1,A,1,2,1,3\n2,A,1,2,1,4\n", f"instance,{HEADER}")
    study = "functions: [bbob/f1, {name: bbob/f1, instance: per-run}]\ndimensions: 2"
    assert "found 2 runs of A\n" in run(tmp_path, path, study).stderr


def test_too_many_rows_are_refused_before_any_is_parsed(tmp_path):
    path = table(tmp_path, '"an open quote\n' + "A\n" * 1_000_000)
    assert "more than the limit of 1,000,000 rows" in refusal(tmp_path, path, SPHERE)


def test_a_short_last_row_may_not_end_within_its_result(tmp_path):
    header, rows = f"{HEADER[:-1]},time,host\n", "A,sphere,2,1,2e-05,0.7,x\nA,sphere,2,2,3.41"
    assert "seems to be cut short" in refusal(tmp_path, table(tmp_path, rows, header), SPHERE)
    for end in ("\n", ",", ",0.6"):
        path = table(tmp_path, rows + end, header)
        assert list(imported(tmp_path, path, SPHERE)["error"]) == [2e-05, 3.41]


@pytest.mark.parametrize(
    "text",
    [
        "function,error\nsphere,1.5\nsphere,\nsphere,0.5\n",
        "function,error\nackley,1.5\nsphere,\n",
        "function,Run1,Run2\nackley,1.5,2.5\nsphere,,\n",
        "algorithm,Sphere\nA,1.5\nA,\nA,0.5\n",
        "run,Sphere\n1,1.5\n2,\n3,0.5\n",
    ],
)
def test_a_run_with_only_its_label_is_no_note(tmp_path, text):
    said = refusal(tmp_path, table(tmp_path, text, ""), SPHERE, "dimension: 2")
    assert "theirs.csv:3" in said and "no number as its result" in said


def test_a_table_of_two_columns_may_have_a_note(tmp_path):
    path = table(tmp_path, "sphere,1.5\nsphere,2.5\nMade in May,\n", "function,error\n")
    assert "1 with a note" in run(tmp_path, path, SPHERE, "dimension: 2").stderr


@pytest.mark.parametrize(("functions", "warnings"), [("sphere", 0), ("[sphere, ackley]", 1)])
def test_equal_results_on_one_function_are_no_copies(tmp_path, functions, warnings):
    rows = "".join(f"A,{name},2,{n},5\n" for name in ("sphere", "ackley") for n in range(3))
    run(tmp_path, table(tmp_path, rows), SPHERE.replace("sphere", functions))
    assert report(tmp_path, "--table", "means").count("copies of one") == warnings
