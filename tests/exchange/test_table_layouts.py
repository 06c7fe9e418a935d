"""Tables of runs in the layouts, locales and kinds of file that programs give them."""

import gzip
import pickle
import zipfile

import numpy as np
import openpyxl
import pytest
import scipy.io

from tests.exchange.theirs import HEADER, SPHERE, imported, refusal, report, run, table


def results(runs):
    return runs[["algorithm", "function", "error"]].values.tolist()


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("algorithm,func_id,dim,run_id,error_val\nA,sphere,2,1,24.25\nA,sphere,2,2,1250.75\n", ""),
        ("Optimizer,objfname,Iter1,Iter2\nA,Sphere,90,24.25\nA,Sphere,2e3,1250.75\n", ""),
        ("alg,function,Run 1,Run 2,Best,Mean\nA,sphere,24.25,1250.75,24.25,637.5\n", ""),
        ("alg,function,0,1\nA,sphere,24.25,1250.75\n", ""),
        ("alg,run,Sphere,Ackley\nA,2,1250.75,1\nA,1,24.25,2\n", ""),
        (
            "function,A,B\nsphere,24.25,\nsphere,1250.75,\n",
            "columns: {A: error, B: error}, algorithms: A",
        ),
        (
            "who,task,loss\nA,sphere,24.25\nA,sphere,1250.75\n",
            "columns: {who: algorithm, Task: function, loss: best}",
        ),
        ("alg;function;error;evals\nA;sphere;24,25;100\nA;sphere;1\xa0250,75;100\n", ""),
        ("alg\tfunction\terror\nA\tsphere\t24,25\nA\tsphere\t1\u202f250,75\n", ""),
        ("alg;function;error\nA;sphere;24.25\nA;sphere;1'250.75\n", ""),
        ('"alg" "function" "error"\n"1" "A" "sphere" 24.25\n"2" "A" "sphere" 1250.75\n', ""),
        ("# alg function error\nA sphere 24.25\nA sphere 1250.75\n", ""),
        ("alg function    error\n  A   sphere    24.25\n  A   sphere  1250.75\n", ""),
    ],
)
def test_each_gives_the_same_runs(tmp_path, text, keys):
    runs = imported(tmp_path, table(tmp_path, text, ""), SPHERE, f"dimension: 2, {keys}")
    assert results(runs) == [["A", "sphere", 24.25], ["A", "sphere", 1250.75]]


@pytest.mark.parametrize("header", ["F1: Bent Cigar,F2: Zakharov Function", "F12017,F22017"])
def test_numbers_with_titles_need_their_suite_and_numbering(tmp_path, header):
    path = tmp_path / "Otter_best_fit.csv"
    path.write_text(f"{header}\n101,305\n107,302\n")
    keys = "dimension: 10"
    for advice, key in [
        ("give 'suite'", "suite: cec2017"),
        ("'numbering: consecutive'", "numbering: consecutive"),
        ("'values: raw'", "values: raw"),
    ]:
        assert advice in refusal(tmp_path, path.name, keys=keys)
        keys += f", {key}"
    expected = [("f1", 1), ("f1", 7), ("f3", 5), ("f3", 2)]
    runs = imported(tmp_path, path.name, keys=keys)
    assert results(runs) == [["Otter", f"cec2017/{label}", error] for label, error in expected]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("columns: {error: loss}", "the file's name comes first"),
        ("columns: loss", "should be pairs"),
        ("columns: {loss: error}", "'columns' names 'loss', but the file has only algorithm, "),
        ("where: {metric: error}", "'where' names 'metric'"),
        ("where: {run: 9}", "has no runs; skipped 1 that 'where' leaves out"),
    ],
)
def test_a_wrong_key_is_explained(tmp_path, keys, message):
    assert message in refusal(tmp_path, table(tmp_path, "A,sphere,2,1,1\n"), SPHERE, keys)


def workbook(folder, rows, merged=()):
    book = openpyxl.Workbook()
    for row in [["algorithm", "function", "dimension", "run", "budget", "error"], *rows]:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(folder / "runs.xlsx")
    return "runs.xlsx"


def rewrite(path, old, new):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    assert any(old in content for content in members.values())
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content.replace(old, new))


def test_a_merged_label_holds_for_all_its_rows_but_a_result_does_not(tmp_path):
    rows = [["A", "sphere", 2, n, budget, n] for n, budget in enumerate([100, 100, 900, 900])]
    path = workbook(tmp_path, rows, ["A2:A5", "E2:E3", "E4:E5"])
    assert list(imported(tmp_path, path, SPHERE)["error"]) == [0, 1]
    workbook(tmp_path, rows, ["F2:F3"])
    assert "runs.xlsx:3: this run has no number" in refusal(tmp_path, path, SPHERE)


def test_a_formula_counts_only_once_it_was_calculated(tmp_path):
    path = workbook(tmp_path, [["A", "sphere", 2, 1, 100, "=D2-1"]])
    message = "runs.xlsx:2: error: this is a formula that has not been calculated"
    assert message in refusal(tmp_path, path, SPHERE)
    rewrite(tmp_path / path, b"</f><v", b"</f><v>0</v><v")  # as XlsxWriter saves it
    assert message in refusal(tmp_path, path, SPHERE)
    rewrite(tmp_path / path, b'fullCalcOnLoad="1"', b"")  # as a spreadsheet does
    assert list(imported(tmp_path, path, SPHERE)["error"]) == [0]


def test_a_formula_that_is_not_needed_does_no_harm(tmp_path):
    rows = [["A", "sphere", 2, 1, 100, 5], ["A", "sphere", 2, "Mean", 100, "=AVERAGE(F2:F2)"]]
    assert list(imported(tmp_path, workbook(tmp_path, rows), SPHERE)["error"]) == [5]


@pytest.mark.parametrize("column", ["seconds", "best", "evaluations", "budget", "run"])
def test_a_formula_in_an_optional_column_counts_as_empty(tmp_path, column):
    book = openpyxl.Workbook()
    book.active.append(["function", "dimension", column, "error"])
    for cell, error in ((1 if column == "run" else "=1+1", 5), ("=C2+1", 7)):
        book.active.append(["sphere", 2, cell, error])
    book.save(tmp_path / "runs.xlsx")
    assert "count as empty" in run(tmp_path, "runs.xlsx", SPHERE).stderr
    assert list(imported(tmp_path, "runs.xlsx", SPHERE)["error"]) == [5, 7]


def test_a_workbook_is_not_told_of_delimiters(tmp_path):
    first = ["A", "sphere", 2, 1, 100, 5]
    path = workbook(tmp_path, [first, [None, None, "Second batch"], ["A b c", 1, 2, 3.5]])
    assert "runs.xlsx:4: " not in run(tmp_path, path, SPHERE).stderr
    workbook(tmp_path, [first, ["A,sphere,2,2,100,7"]])
    assert "runs.xlsx:3: one cell holds this whole row" in refusal(tmp_path, path, SPHERE)


@pytest.mark.parametrize(
    "names",
    [
        "checkpoint_0.25,checkpoint_1.0,checkpoint_0.5",
        "eval_5e1,eval_1e2,eval_75",
        "Iter 9,Iter 100,Iter 10",
    ],
)
def test_the_result_is_in_the_column_with_the_highest_number(tmp_path, names):
    path = table(tmp_path, "sphere,2,9,1,5\n", f"function,dimension,{names}\n")
    assert list(imported(tmp_path, path, SPHERE)["error"]) == [1]


def test_columns_that_count_evaluations_tell_of_the_budget(tmp_path):
    path = table(tmp_path, "sphere,2,9,5,1\n", "function,dimension,eval_10,eval_100,eval_9000\n")
    said, key = refusal(tmp_path, path, SPHERE), "columns: {eval_100: error}"
    assert "1 that spent more than the study's budget" in said and key in said
    assert list(imported(tmp_path, path, SPHERE, key)["error"]) == [5]


def test_columns_of_runs_need_their_function(tmp_path):
    said = refusal(tmp_path, table(tmp_path, "9,8\n5,4\n", "trial_1,trial_2\n"), SPHERE)
    assert "add a column 'function'. If its rows are iterations" in said


def test_empty_cells_far_to_the_right_count_for_nothing(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(HEADER.strip().split(","))
    for number in range(1, 1501):  # padded to the last column, these would pass the limit of cells
        book.active.append(["A", "sphere", 2, number, number])
        book.active.cell(number + 1, 16_384).number_format = "0.0"
    book.save(tmp_path / "runs.xlsx")
    assert "found 1,500 runs" in run(tmp_path, "runs.xlsx", SPHERE, options=["--dry-run"]).stderr


def zipped(member):
    def save(path):
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr(member, "")

    return save


@pytest.mark.parametrize(
    ("name", "save", "message"),
    [
        ("a.mat", lambda path: scipy.io.savemat(path, {"a": [1.5]}), "a binary MATLAB file; load"),
        ("a.zip", zipped("runs.csv"), "a zip archive; unpack it"),
        ("a.xlsx", zipped("word/document.xml"), "a Word document; copy the table"),
        ("a.ods", zipped("content.xml"), "an OpenDocument file"),
        ("a.xlsx", lambda path: path.write_bytes(b"PK\x03\x04"), "a workbook or zip archive that"),
        ("a.npy", lambda path: np.save(path, [1.5]), "a NumPy array"),
        ("a.pkl", lambda path: path.write_bytes(pickle.dumps([1.5])), "a Python pickle"),
        ("a.gz", lambda path: path.write_bytes(gzip.compress(b"1")), "compressed with gzip"),
        ("a.bin", lambda path: np.array([1.5, 2.5]).tofile(path), "a binary file"),
        ("a.json", lambda path: path.write_text('{"error": [1]}'), "JSON"),
        ("a.jsonl", lambda path: path.write_text('{"error": 1}\n'), "JSON"),
    ],
)
def test_a_file_that_cannot_be_read_is_called_what_it_is(tmp_path, name, save, message):
    save(tmp_path / name)
    said = refusal(tmp_path, name, SPHERE)
    assert f"{name}: this is {message}" in said
    assert "UTF-8" not in said


def test_a_folder_of_such_files_names_one(tmp_path):
    (tmp_path / "files").mkdir()
    zipped("runs.csv")(tmp_path / "files/all.zip")
    assert "all.zip is a zip archive" in refusal(tmp_path, "files")


@pytest.mark.parametrize(
    ("names", "result"),
    [
        ("Iter.100,Iter.500,Iter.1000", 1),
        ("Iter.8,Iter.9,Iter.10", 1),
        ("eval.20,eval.50,eval.100", 1),
        ("checkpoint_.25,checkpoint_.5,checkpoint_1", 1),
        ("Iter.1000,Iter.500,Iter.100", 9),
    ],
)
def test_a_point_after_a_letter_is_no_decimal_mark(tmp_path, names, result):
    path = table(tmp_path, "sphere,2,9,5,1\n", f"function,dimension,{names}\n")
    assert list(imported(tmp_path, path, SPHERE)["error"]) == [result]
    assert "last iteration" not in report(tmp_path, "--table", "means")


@pytest.mark.parametrize(
    "names", ["Iter 100,Iter 500,Iter 1.000", "Iter 500,Iter 1.000,Iter 1.500"]
)
def test_a_last_iteration_that_is_out_of_place_is_a_doubt(tmp_path, names):
    path = table(tmp_path, "sphere,2,9,5,1\n", f"function,dimension,{names}\n")
    key = f"columns: {{{names.split(',')[-1]}: error}}"
    assert key in run(tmp_path, path, SPHERE).stderr
    assert "may not be those of the last iteration" in report(tmp_path, "--table", "means")
    assert list(imported(tmp_path, path, SPHERE, key)["error"]) == [1]
    assert "last iteration" not in report(tmp_path, "--table", "means")
