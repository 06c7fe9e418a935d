"""One parser and one matcher serve `import`, `verify` and `check`, so they agree on every name."""

import pytest

from psobench.catalogue.labels import FunctionLabel, competition_named_in, parse_label
from tests.exchange.theirs import HEADER, imported, refusal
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


@pytest.mark.parametrize("name", ["CEC2014-F7", "cec2014/f7", "F7-rotated"])
def test_another_function_of_that_number_is_neither_imported_nor_paired(tmp_path, name):
    write(tmp_path / "runs.csv", f"{HEADER}Rival,{name},10,1,3.5\nRival,F8,10,1,3.5")
    assert imported(tmp_path, "runs.csv", STUDY)["function"].tolist() == ["cec2017/f8"]
    assert f"The paper's functions with no partner: {name}." in verified(tmp_path, name)


def test_two_series_with_the_same_numbers_are_never_pooled(tmp_path):
    write(tmp_path / "runs.csv", f"{HEADER}Rival,TF7,10,1,3.5\nRival,BF7,10,2,9.5")
    assert "TF7" in refusal(tmp_path, "runs.csv", STUDY)
