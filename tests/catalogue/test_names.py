"""One parser and one matcher serve `import`, `verify` and `check`, so they agree on every name."""

import pytest

import psobench
from psobench.catalogue.labels import FunctionLabel, competition_named_in, parse_label
from tests.exchange.theirs import HEADER, imported, refusal, run
from tests.report.made_up import Runs, write_study
from tests.support import cli, frame, write

SEVENS = ["F7", "f_07", "f_{7}", "Fun7", "Func 7", "Function 7", "F7(x)", "#7", "7", "TF7"]
SEVENS += ["CEC17-F7", "CEC2017_F7", "cec2017/f7"]
STUDY = "functions: [cec2017/f7, cec2017/f8]\ndimensions: 10\nbudget: 100"


def verified(folder, name):
    cells = [Runs("de", f"cec2017/f{number}", [1.0, 2.0, 3.0], 10) for number in (7, 8)]
    table = write(folder / "table.csv", f"Function,DE\n{name},2.0\nF8,2.0")
    flags = ["--against", table, "--published-runs=3", "--format=csv"]
    return cli("verify", write_study(folder / "results", cells), *flags).stderr


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("7.0", FunctionLabel(7)),
        ("\uff267", FunctionLabel(7, "f")),
        ("F7 Ackley", FunctionLabel(7, "f", rest=" ackley")),
        ("epspso/f3-rotated", FunctionLabel(3, "f", "epspso", "-rotated")),
        ("CEC 2014 F7", FunctionLabel(7, "f", "cec2014")),
        ("7.5", None),
        ("F1234", None),
        ("FIPS", None),
        ("", None),
    ],
)
def test_a_label_is_taken_apart(text, expected):
    assert parse_label(text) == expected


def test_a_caption_names_a_competition_only_if_it_has_one_year():
    captions = ["on CEC'17", "CEC 2017 (cec17)", "CEC2014", "CEC 2017 and CEC 2022", "in 2017"]
    found = list(map(competition_named_in, captions))
    assert found == ["cec2017", "cec2017", "cec2014", None, None]


@pytest.mark.parametrize("name", SEVENS)
def test_every_spelling_is_imported(tmp_path, name):
    write(tmp_path / "runs.csv", f"{HEADER}Rival,{name},10,1,3.5")
    assert imported(tmp_path, "runs.csv", STUDY)["function"].tolist() == ["cec2017/f7"]


@pytest.mark.parametrize("name", SEVENS)
def test_every_spelling_is_paired(tmp_path, name):
    assert f"Paired functions: {name} = cec2017/f7" in verified(tmp_path, name)


@pytest.mark.parametrize("name", SEVENS)
def test_every_spelling_is_checked_against_the_same_optimum(tmp_path, name):
    table = write(tmp_path / "table.csv", f"Function,DE\n{name},650.0\nF8,850.0")
    flags = ["--runs=30", "--suite=cec2017", "--values=raw", "--format=csv"]
    findings = frame(cli("check", table, *flags).stdout)
    assert findings["problem"].astype(str).tolist() == [name]


@pytest.mark.parametrize(
    "name", ["CEC2014-F7", "cec2014/f7", "F7-rotated", "F_7-rotated", "F7-Sphere"]
)
def test_another_function_of_that_number_is_neither_imported_nor_paired(tmp_path, name):
    write(tmp_path / "runs.csv", f"{HEADER}Rival,{name},10,1,3.5\nRival,F8,10,1,3.5")
    assert imported(tmp_path, "runs.csv", STUDY)["function"].tolist() == ["cec2017/f8"]
    assert f"The paper's functions with no partner: {name}." in verified(tmp_path, name)


@pytest.mark.parametrize("other", ["TF7", "TF8", "CEC2017_F7", "Problem 8"])
def test_a_second_series_of_numbers_is_skipped_by_name(tmp_path, other):
    write(tmp_path / "runs.csv", f"function,dimension,error\nF7,10,3.5\n{other},10,9.5")
    assert f"(such as {other})" in run(tmp_path, "runs.csv", STUDY).stderr
    assert psobench.load(tmp_path / "out")["error"].tolist() == [3.5]


def test_of_two_unusual_series_neither_is_taken_for_the_suite(tmp_path):
    write(tmp_path / "runs.csv", f"{HEADER}Rival,TF7,10,1,3.5\nRival,BF8,10,2,9.5")
    assert "(such as TF7, BF8)" in refusal(tmp_path, "runs.csv", STUDY)


@pytest.mark.parametrize(
    ("functions", "name", "expected"),
    [
        ("rastrigin", "Rastrigin's function", "rastrigin"),
        ("rastrigin", "Rastrigin (R)", None),
        ("{name: ackley, label: F1}, cec2017/f1", "f_1", "cec2017/f1"),
        ("{name: cec2017/f5, label: F1}", "f_1", None),
        ("cec2017/f1, cec2022/f1", "CEC22-F1", "cec2022/f1"),
        ("cec2017/f1, cec2022/f1", "TF1", None),
        ("{name: ackley, shift: random}, {name: ackley, rotate: haar}", "Ackley's", None),
    ],
)
def test_a_loose_spelling_counts_last_and_only_if_it_is_clear(tmp_path, functions, name, expected):
    write(tmp_path / "runs.csv", f"{HEADER}Rival,sphere,10,1,1\nRival,{name},10,1,2")
    study = f"functions: [sphere, {functions}]\ndimensions: 10\nbudget: 100"
    runs = imported(tmp_path, "runs.csv", study)
    assert dict(zip(runs["error"], runs["function"], strict=True)).get(2) == expected


def test_two_loose_spellings_are_never_pooled(tmp_path):
    write(tmp_path / "runs.csv", f"{HEADER}A,Penalized 1,10,1,3.5\nA,Penalized1,10,2,9.5")
    study = "functions: penalized-1\ndimensions: 10\nbudget: 100"
    assert "both 'Penalized 1' and 'Penalized1' fit" in refusal(tmp_path, "runs.csv", study)


def test_numbered_variants_of_an_algorithm_are_not_taken_for_functions(tmp_path):
    table = write(
        tmp_path / "table.csv", "Setting,Sphere,Ackley,Step2\n#1,1.5,2.5,3.5\n#2,4.5,5.5,6.5"
    )
    assert "Algorithms (2): #1, #2" in cli("check", table, "--runs=30").stderr


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Function,,DE\nF1,7.5,1.5\nF2,8.5,2.5", "Paired algorithms: DE = de."),
        ("Function,DE (r)\nF1,7.5\nF2,8.5", "Paired algorithms: DE (r) = de."),
        ("Function,DE\nTF1-Sphere,7.5\nTF2-Step,8.5", "Paired functions: TF1-Sphere = slpso/f1."),
    ],
)
def test_what_a_table_pairs_with(tmp_path, table, expected):
    root = write_study(tmp_path / "results", [Runs("de", "slpso/f1", [1.0, 2.0, 3.0], 10)])
    flags = ["--against", write(tmp_path / "table.csv", table), "--published-runs=3"]
    assert expected in cli("verify", root, *flags).stderr


def test_a_variant_from_another_suite_leaves_the_numbers_clear(tmp_path):
    cells = [Runs("de", name, [1.0, 2.0, 3.0], 10) for name in ("cec2017/f1", "epspso/f1-rotated")]
    flags = [
        "--against",
        write(tmp_path / "table.csv", "Function,DE\nF1,1.5"),
        "--published-runs=3",
    ]
    notes = cli("verify", write_study(tmp_path / "results", cells), *flags).stderr
    assert "Paired functions: F1 = cec2017/f1." in notes
