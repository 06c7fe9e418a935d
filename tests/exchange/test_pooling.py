"""Runs that differ in more than chance never make one sample in silence."""

import re

import pytest

from tests.exchange.theirs import HEADER, SPHERE, imported, refusal, report, run, table

LOG = [f"{seed},{step},{100 / step + seed}" for seed in (1, 2) for step in (1, 10, 25)]


def on_sphere(folder, columns, rows):
    lines = "".join(f"A,sphere,2,{row}\n" for row in rows)
    return table(folder, lines, f"algorithm,function,dimension,{columns}\n")


@pytest.mark.parametrize("identifier", ["seed", "run"])
def test_a_log_is_refused_with_the_key_that_takes_its_last_rows(tmp_path, identifier):
    path = on_sphere(tmp_path, f"{identifier},iteration,fitness", LOG)
    assert "'where: {iteration: 25}'" in refusal(tmp_path, path, SPHERE)
    keys = "where: {iteration: 25}"
    assert "4 that 'where' leaves out" in run(tmp_path, path, SPHERE, keys).stderr
    assert list(imported(tmp_path, path, SPHERE, keys)["error"]) == [5, 6]


@pytest.mark.parametrize(
    ("columns", "rows", "message"),
    [
        ("gen,error", [f"{n},{9 - n}" for n in range(8)], "fall along the rows, which differ"),
        ("evals,error", [f"{n + 93},{9 - n}" for n in range(8)], "fall as the evaluations rise"),
        ("run,evals,error", ["1,97,9", "1,100,5"], "with another result and other evaluations"),
        ("run,t,error", LOG, "The rows differ in 't'"),
        ("metric,value", ["loss,1", "memory,2"], "differ in 'metric'"),
        ("No,error", ["1,1", "2,3", "Mean,2"], "are numbered, but this one has 'Mean'"),
        ("suite,error", ["plain,1", "shifted,2"], "differ in 'suite'"),
        ("budget,error", ["100,1", ",2", "900,3"], "theirs.csv:3: the budget is empty here"),
        ("run,nfe,error", ["1,100,7", "2,100,8", "3,9000,1"], "look like different budgets"),
    ],
)
def test_a_sure_difference_is_refused(tmp_path, columns, rows, message):
    assert message in refusal(tmp_path, on_sphere(tmp_path, columns, rows), SPHERE)


@pytest.mark.parametrize(
    ("columns", "rows", "message"),
    [
        (
            "run,kappa,error",
            ["1,3,1", "2,3,2", "3,5,3"],
            "pooled, but differ in 'kappa' ('3', '5')",
        ),
        ("gen,error", ["1,9", "2,5", "3,5"], "differ in 'gen' ('1', '2', '3')"),
        ("evals,error", ["96,9", "98,5", "100,4"], "fall as the evaluations rise"),
        ("run,evals,error", ["1,100,1", "2,60,3", "3,60,2"], "may have had a smaller budget"),
        ("run,budget,error", ["1,100,1", "2,,2"], "is taken to be the 100 of other runs"),
        ("run,error", ["1,1", "2,3", "1-2,2"], "are numbered, but this one has '1-2'"),
        ("run,status,error", ["1,ok,1", "2,crashed,2"], "has the status 'crashed'"),
        ("run,experiment,error", ["1,a,1", "2,b,2"], "differ in 'experiment'"),
        ("run,instance,error", ["1,1,1", "1,2,2"], "pooled over their instances"),
        ("error", ["1\nWith restarts", "2"], "differ in 'heading' (nothing, 'With restarts')"),
        ("iteration,error", ["1,5", "2,7", "3,6"], "differ in 'iteration'"),
        ("run,nfe,error", ["1,100,1", "2,37,2"], "far from what they spent, such as the 37"),
        ("budget,nfe,error", ["100,100,1", "100,900,2"], "such as the 900 evaluations"),
        ("run,error", ["1,1\nA,Sphere,2,2,2"], "the runs on 'sphere', 'Sphere' are pooled"),
    ],
)
def test_a_possible_difference_gets_a_warning(tmp_path, columns, rows, message):
    assert message in run(tmp_path, on_sphere(tmp_path, columns, rows), SPHERE).stderr


def advice(said, key):
    return re.findall(rf"'({key}: {{.*?}})'", said)[-1]


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("pop_size", "4 4 5 4"),
        ("allowed_time", "10 600 10 600"),
        ("x0", "zeros zeros zeros random"),
        ("x0", "0 0 5 5"),
        ("note", "best worst - -"),
        ("improvement", "97% 99% 98% 100%"),
        ("stopped by", "time evals error evals"),
        ("mean_fitness", "4 5 6 7"),
        ("seed", "1 1 2 2"),
        ("generation", "120 120 100 100"),
        ("size [MB]", "1 1 2 2"),
    ],
)
def test_a_doubt_is_in_the_report_until_the_advice_is_taken(tmp_path, name, cells):
    rows = map("{},{}".format, cells.split(), [3, 1, 4, 2])
    path = on_sphere(tmp_path, f"{name},error", rows)
    said = run(tmp_path, path, SPHERE).stderr
    assert "found 4 runs" in said and "'where" not in said.replace("'where: {generation: 120}", "")
    warning = f"Imported runs are pooled, although they differ in '{name}': A (i) on Sphere."
    assert warning in report(tmp_path, "--table", "means")
    assert "Warning" not in run(tmp_path, path, SPHERE, advice(said, "columns")).stderr
    assert "pooled" not in report(tmp_path, "--table", "means")


@pytest.mark.parametrize("style", ["text", "markdown", "latex", "csv", "html", "paper"])
def test_every_format_carries_a_doubt_and_no_path(tmp_path, style):
    rows = [f"{tmp_path}/{error % 2},{error}" for error in (1, 3, 2)]
    run(tmp_path, on_sphere(tmp_path, "folder,error", rows), SPHERE)
    out = tmp_path / "pages" / "report"
    out.parent.mkdir()
    report(tmp_path, "--table", "means", "--format", style, "--out", out)
    files = [out] if out.is_file() else out.glob("*.tex")
    text = " ".join(word for file in files for word in file.read_text("utf-8").split())
    assert "Imported runs are pooled, although they differ in" in text
    assert tmp_path.name not in text


@pytest.mark.parametrize("order", [lambda row: row, lambda row: row[::-1]])
@pytest.mark.parametrize("name", ["milestone", "time"])
def test_a_log_shows_itself_whatever_its_column_is_called(tmp_path, name, order):
    lines = sorted(((n, step) for n in (1, 2, 3) for step in (1, 2, 5, 10, 100)), key=order)
    path = on_sphere(tmp_path, f"{name},error", [f"{step},{100 / step + n}" for n, step in lines])
    key = advice(refusal(tmp_path, path, SPHERE), "where")
    assert list(imported(tmp_path, path, SPHERE, key)["error"]) == [2, 3, 4]


def test_no_last_step_is_advised_if_some_runs_end_before_it(tmp_path):
    path = on_sphere(tmp_path, "iteration,error", [f"{n},{9 - n}" for n in (1, 2, 3, 1, 2, 3, 4)])
    said = refusal(tmp_path, path, SPHERE)
    assert "keep only the last row of each" in said and "where" not in said


def test_the_metric_that_is_advised_is_the_result(tmp_path):
    path = on_sphere(tmp_path, "metric,value", ["time,9", "error,2"])
    key = advice(refusal(tmp_path, path, SPHERE), "where")
    assert list(imported(tmp_path, path, SPHERE, key)["error"]) == [2]


@pytest.mark.parametrize(
    ("columns", "rows"),
    [
        ("evals,error", ["40,9e-9", "50,8e-9", "70,5e-9"]),
        ("Reached,error", ["True,0", "False,1", "True,0"]),
        ("time,error", ["1,3", "1,1", "2,4", "2,2"]),
        ("fit_time,x1,error", ["1.5,0,3", "1.25,0,1", "1.5,0.99,4"]),
    ],
)
def test_ordinary_runs_raise_no_doubt(tmp_path, columns, rows):
    path = on_sphere(tmp_path, columns, rows)
    assert "Warning" not in run(tmp_path, path, SPHERE, options=["--dry-run"]).stderr


def test_a_sorted_table_is_no_log(tmp_path):
    path = on_sphere(tmp_path, "id,error", [f"{n},{20 - n}" for n in range(12)])
    assert len(imported(tmp_path, path, SPHERE)) == 12
    assert "only ever fall" in report(tmp_path, "--table", "means")


def test_early_stops_are_taken_if_other_functions_show_the_budget(tmp_path):
    study = "functions: [sphere, ackley, rastrigin]\ndimensions: 2\nbudget: 5000"
    spent = {"A,sphere": (5010, 900), "A,ackley": (310, 420), "A,rastrigin": (1000, 1000)}
    spent |= {"B,ackley": (310, 420)}
    rows = "".join(f"{cell},2,{n},{n}\n" for cell, counts in spent.items() for n in counts)
    path = table(tmp_path, rows, "algorithm,function,dimension,nfe,error\n")
    assert "found 4 runs of A; skipped 4: 4 that spent less" in run(tmp_path, path, study).stderr
    doubt = "may have had a smaller one: A (i) on Sphere, Ackley."
    assert doubt in report(tmp_path, "--table", "means")
    run(tmp_path, path, study, "budget: 5000")
    assert "smaller one" not in report(tmp_path, "--table", "means")


def test_runs_at_a_round_sliver_of_the_budget_are_refused(tmp_path):
    path = on_sphere(tmp_path, "run,evals,error", ["1,1000,7", "2,1000,8", "3,100000,1"])
    assert "look like different budgets" in refusal(tmp_path, path, SPHERE.replace("100", "1e5"))


def test_a_setting_makes_algorithms_or_is_ignored(tmp_path):
    path = on_sphere(tmp_path, "w,error", ["0.4,1", "0.4,2", "0.7,3"])
    runs = imported(tmp_path, path, SPHERE, "columns: {w: setting}")
    assert list(runs["algorithm"]) == ["A (w=0.4)", "A (w=0.4)", "A (w=0.7)"]
    assert list(imported(tmp_path, path, SPHERE, "where: {W: [0.70]}")["error"]) == [3]
    said = run(tmp_path, path, SPHERE, "columns: {w: ignore}").stderr
    assert "found 3 runs of A" in said and "Warning" not in said


def test_runs_that_spent_nearly_twice_the_budget_are_skipped(tmp_path):
    rows = "Otter,sphere,2,1,0.52,100\nHeron,sphere,2,1,0.11,195\n"
    path = table(tmp_path, rows, "alg,fid,dim,run,err,nfe\n")
    said = run(tmp_path, path, SPHERE).stderr
    assert "found 1 run of Otter; skipped 1: 1 that spent more than the study's budget" in said


def test_runs_that_reached_the_target_may_stop_early(tmp_path):
    path = on_sphere(tmp_path, "run,evals,error", ["1,40,0", "2,40,0", "3,100,2"])
    said = run(tmp_path, path, SPHERE, options=["--dry-run"]).stderr
    assert said.splitlines() == [f"{tmp_path / path}: found 3 runs of A"]


@pytest.mark.parametrize(
    ("names", "are_alike"),
    [(("L-SHADE", "LShade"), True), (("jSO", "JSO."), True), (("PSO 1.5", "PSO 15"), False)],
)
def test_names_that_differ_only_in_case_or_punctuation(tmp_path, names, are_alike):
    path = table(tmp_path, "".join(f"{name},sphere,2,1,1\n" for name in names), HEADER)
    warning = f"'{names[0]}' and '{names[1]}' differ only in case or punctuation"
    assert (warning in run(tmp_path, path, SPHERE).stderr) == are_alike


@pytest.mark.parametrize(
    ("statuses", "is_doubted"),
    [("crashed crashed", True), ("ok timeout", True), ("Success done", False), ("ok -", False)],
)
def test_a_status_that_is_no_success_is_a_doubt(tmp_path, statuses, is_doubted):
    path = on_sphere(tmp_path, "status,error", map("{},{}".format, statuses.split(), [1, 2]))
    assert ("Warning" in run(tmp_path, path, SPHERE).stderr) == is_doubted
    assert ("count as finished" in report(tmp_path, "--table", "means")) == is_doubted
    assert "Warning" not in run(tmp_path, path, SPHERE, "columns: {status: ignore}").stderr


@pytest.mark.parametrize(
    ("name", "cells", "is_doubted"),
    [
        ("nit", "523 413 306 413", False),
        ("log10_error", "0.48 0 nan 0.3", False),
        ("FEterm", "100 100 100 70", False),
        ("kappa", "1 1 2 2", True),
        ("host", "a b c d", True),
        ("pop_size", "10 20 30 40", True),
        ("time_limit", "10 20 30 40", True),
        ("iteration", "10 20 30 40", True),
        ("seed", "1 2 3 3", True),
        ("final", "0.3 0.1 0.4 0.2", True),
    ],
)
def test_numbered_runs_may_differ_in_what_was_measured(tmp_path, name, cells, is_doubted):
    rows = map("{},{},{}".format, range(4), cells.split(), [3, 1, 4, 2])
    run(tmp_path, on_sphere(tmp_path, f"run,{name},error", rows), SPHERE)
    assert ("pooled" in report(tmp_path, "--table", "means")) == is_doubted
