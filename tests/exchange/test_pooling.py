"""Runs that differ in more than chance never make one sample in silence."""

import pytest

from tests.exchange.theirs import HEADER, SPHERE, imported, refusal, run, table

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
        ("gen,error", ["1,9", "2,5", "3,5"], "differ in 'gen' ('1', '2', '3')"),
        ("evals,error", ["10,9", "50,5", "100,4"], "the results fall as the evaluations rise"),
        ("run,evals,error", ["1,97,9", "1,100,5"], "with another result and other evaluations"),
        ("seed,t,error", LOG, "The rows differ in 't'"),
        ("run,pop_size,error", ["1,20,1", "2,20,2", "3,40,3"], "differ in 'pop_size' ('20', '40')"),
        ("metric,value", ["loss,1", "memory,2"], "differ in 'metric'"),
        ("what,value", ["error,1", "time,2"], "differ in 'what'"),
        ("No,error", ["1,1", "2,3", "Mean,2"], "differ in 'No' ('1', '2', 'Mean')"),
        ("suite,error", ["plain,1", "shifted,2"], "differ in 'suite'"),
        ("run,budget,error", ["1,100,1", "2,,2"], "theirs.csv:3: the budget is empty here"),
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
        ("run,status,error", ["1,ok,1", "2,crashed,2"], "differ in 'status'"),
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
    assert "found 1 runs of Otter; skipped 1: 1 that spent more than the study's budget" in said


def test_runs_that_reached_the_target_may_stop_early(tmp_path):
    path = on_sphere(tmp_path, "run,nfe,error", ["1,40,0", "2,40,0", "3,100,2"])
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
