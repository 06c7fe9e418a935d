"""A column whose name may mean something else is ours only if its cells bear that out."""

import pytest

from tests.exchange.theirs import SPHERE, imported, refusal, report, run, table


def with_columns(folder, names, first, second):
    rows = f"sphere,1,{first}\nsphere,2,{second}\n"
    return table(folder, rows, f"function,error,{names}\n")


@pytest.mark.parametrize(
    ("names", "first", "second", "reason"),
    [
        ("nfe", "30", "-1", "'nfe' as 'evaluations', since '-1' is no count"),
        ("NFE", "30", "", "'NFE' as 'evaluations', since only some runs of a sample have it"),
        ("NFE", "30", "inf", "since only some runs of a sample have it"),
        ("nfe,FE", "100,91", "100,91", "'nfe' or 'FE' as 'evaluations', since each of them"),
        ("max_nfe", "50*D", "50*D", "'max_nfe' as 'budget', since '50*D' is no count"),
        ("ndim", "2 vars", "2 vars", "'ndim' as 'dimension', since '2 vars' is no count"),
        ("repeat", "2", "2", "'repeat' as 'run', since different runs have the same number"),
        ("method_name", "x", "x", "'method_name' as 'algorithm', since it tells no rows apart"),
        ("FC,calls", "0.5,33", "0.5,33", "columns that are not used: FC, calls"),
    ],
)
def test_one_that_does_not_fit_is_left_unused(tmp_path, names, first, second, reason):
    arguments = tmp_path, with_columns(tmp_path, names, first, second), SPHERE, "dimension: 2"
    assert reason in run(*arguments).stderr
    runs = imported(*arguments)
    assert runs[["algorithm", "error"]].values.tolist() == [["theirs", 1], ["theirs", 2]]
    assert runs["evaluations"].isna().all()


def test_those_that_fit_are_used(tmp_path):
    path = with_columns(tmp_path, "method_name,ndim,repeat,nfe", "A,2,1,99", "B,2,1,100")
    runs = imported(tmp_path, path, SPHERE)
    assert runs[["algorithm", "evaluations"]].values.tolist() == [["A", 99], ["B", 100]]


def test_one_that_has_runs_skipped_is_named_with_the_key_that_undoes_it(tmp_path):
    path, key = with_columns(tmp_path, "D,max_nfe", "2,50", "2,50"), "columns: {max_nfe: ignore}"
    assert key in refusal(tmp_path, path, SPHERE)
    assert len(imported(tmp_path, path, SPHERE, key)) == 2


def test_one_empty_count_leaves_the_others_checked(tmp_path):
    rows = "A,sphere,2,1,\nA,sphere,2,2,100\nB,sphere,2,3,9000\nB,sphere,2,4,9000\n"
    path = table(tmp_path, rows, "algorithm,function,dimension,error,nfe\n")
    assert "found 2 runs of A; skipped 2: 2 that spent more" in run(tmp_path, path, SPHERE).stderr


@pytest.mark.parametrize(("name", "second"), [("nfe", ""), ("nfe", "-1"), ("max_nfe", "50*D")])
def test_a_budget_that_was_not_read_is_a_doubt_for_the_whole_file(tmp_path, name, second):
    rows = f"A,sphere,2,1,100\nA,sphere,2,2,{second}\nB,sphere,2,3,9000\nB,sphere,2,4,9000\n"
    path = table(tmp_path, rows, f"algorithm,function,dimension,error,{name}\n")
    run(tmp_path, path, SPHERE)
    doubt = f"another budget, since '{name}' was not read: A (i), B (i) on Sphere."
    assert doubt in report(tmp_path, "--table", "means")
    assert "Warning" not in run(tmp_path, path, SPHERE, f"columns: {{{name}: ignore}}").stderr
