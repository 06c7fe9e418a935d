"""From a table's file to its findings, through the command."""

import re
import shlex
import subprocess
import sys

import pytest

from psobench.catalogue.registry import members, problems
from psobench.printed.functions import in_suite
from tests.support import ROOT, cli, frame, write


@pytest.fixture
def check(tmp_path):
    def findings(text, *flags):
        path = write(tmp_path / "table.txt", text)
        found = frame(cli("check", path, "--runs", 30, "--format", "csv", *flags).stdout)
        assert list(found) == ["problem", "algorithm", "statistic", "published", "flag", "why"]
        return found

    return findings


def cells(found):
    return [
        " ".join(row) for row in found[["problem", "algorithm", "statistic", "flag"]].to_numpy()
    ]


def test_the_referees_page_shows_what_the_command_prints(tmp_path, monkeypatch):
    page = (ROOT / "docs/referees.md").read_text(encoding="utf-8")
    table, command, notes, findings = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)[:4]
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    write(tmp_path / "table.txt", table)
    result = cli(*shlex.split(command)[1:])
    assert (result.stderr, result.stdout) == (notes, findings)


def test_it_starts_without_the_heavy_libraries(tmp_path):
    table = write(tmp_path / "table.csv", "f,A\nSphere,1.0 ± 9.0")
    command = [sys.executable, "-X", "importtime", "-m", "psobench", "check", table, "--runs", "5"]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    assert "impossible" in result.stdout
    assert not re.findall(r"\| +(numba|scipy|pandas|matplotlib)$", result.stderr, re.MULTILINE)


def test_a_proof_says_when_it_assumes_errors(check):
    table = "f,A\nF1,1.0E-3 ± 9.0E-3"
    assert "read as errors" in check(table).why[0]
    assert "read as errors" not in check(table, "--values", "errors").why[0]
    assert check(table, "--values", "raw").empty
    assert check(table + "\nF2,-450 ± 1").empty


def test_the_spread_may_be_another(check):
    table = "f,A\nF1,1.00 ± 1.50"
    assert check(table).empty and check(table, "--spread", "ci95").empty
    assert cells(check(table, "--spread", "se")) == ["F1 A se impossible"]


RAW = "f,A\nF1,100.0 ± 0\nF3,301.5 ± 20.0\nF4,404.1 ± 2.0\nF5,480.2 ± 3.0\nF6,600.0 ± 0.0"


def test_raw_values_are_held_against_known_optima(check):
    assert check(RAW).empty
    mistakes = ["F3 A sd impossible", "F5 A mean impossible"]
    assert cells(check(RAW, "--suite", "CEC2017")) == mistakes
    assert cells(check(f"Results on CEC 2017\n{RAW}")) == mistakes
    assert cells(check("f,f*,A\nF1,-450,-452.0\nF2,3,3.0")) == ["F1 A mean impossible"]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Ackley's,52.3,1.5", ["Ackley's A mean impossible"]),
        ("Griewank,-0.52,1.5", ["Griewank A mean impossible"]),
        ("Rastrigin,-329.5,12.5", []),
        ("Ackley,520.3,520.9", []),
        ("Shifted Ackley,52.3,1.5", []),
        ("Schwefel,-12569.5,1.5", []),
    ],
)
def test_a_classical_name_counts_unless_there_may_be_an_offset(check, rows, expected):
    assert cells(check(f"f,A,B\n{rows}")) == expected


def test_what_is_known_of_functions_agrees_with_the_registry():
    known = {name: found for name in members() if (found := in_suite(name, None))}
    assert {"cec2017/f5", "eclpso/f1", "slpso/f22"} <= known.keys()
    for name, found in known.items():
        assert found.optimum == problems()[name].optimal_value(10), name


@pytest.mark.parametrize(
    ("rates", "expected"),
    [
        ("56.00,100", ["F1 A sr impossible"]),
        ("0.55,1.00", ["F1 A sr impossible"]),
        ("86.66,100", ["F1 A sr suspect"]),
        ("0.57,1.00", []),
        ("17/30,30/30", []),
        ("57%,3%", []),
    ],
)
def test_rates_come_in_any_scale(check, rates, expected):
    assert cells(check(f"f,,A,B\nF1,SR,{rates}")) == expected


def test_repeated_numbers_are_suspect_unless_runs_end_in_one_optimum(check):
    table = """
        f,A,B
        F1,1.23E+01 ± 4.56E+00,2.00E+00 ± 1.10E+00
        F2,5.00E+00 ± 1.00E+00,1.23E+01 ± 4.56E+00
        F3,1.00E+02 ± 1.44E-14,1.00E+02 ± 1.44E-14
        F4,1.33E-01 ± 7.28E-01,1.33E-01 ± 7.28E-01
        F5,0 ± 0,0 ± 0
    """
    assert cells(check(table)) == ["F1 A mean suspect", "F2 B mean suspect"]


MARKED = """
    f,A,B
    F1,10.00 ± 4.00 +,9.90 ± 4.10
    F2,20.00 ± 1.00 =,10.00 ± 1.00
    F3,11.00 ± 3.00 +,10.00 ± 3.00
    F4,12.00 ± 2.00 +,9.00 ± 2.00
    F5,13.00 ± 2.00 +,8.00 ± 2.00
    F6,3.00 ± 2.00 -,7.00 ± 2.00
    F7,2.00 ± 2.00 +,6.00 ± 2.00
    F8,5.10 ± 2.00 ≈,5.00 ± 2.00
"""


@pytest.mark.parametrize(
    ("note", "doubted"),
    [("Marks: t-test", "1237"), ("", "127"), ("Marks: Wilcoxon's test", "")],
)
def test_marks_are_doubted_as_far_as_the_test_is_known(check, note, doubted):
    assert cells(check(f"{MARKED}    {note}")) == [f"F{n} A mark suspect" for n in doubted]


@pytest.mark.parametrize(("p", "fits"), [("0.058", 1), ("0.029", 1), ("0.001", 0), ("0.5", 0)])
def test_a_p_value_may_be_of_either_sidedness(check, p, fits):
    # t = 1 / sqrt(8 / 30) = 1.94, which gives 0.058 on both sides.
    table = f"f,A,B,p (t-test)\nF1,10.00 ± 2.00,11.00 ± 2.00,{p}"
    assert cells(check(table)) == ([] if fits else ["F1 B p suspect"])
